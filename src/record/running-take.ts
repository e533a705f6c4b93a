import type { PlayerModel } from '../core/player-model.js';
import type { Track } from '../core/track.js';
import type { Editor } from '../edit/editor.js';
import type { Range } from '../timeline/ranges.js';
import type { Quantum } from './capture-protocol.js';
import type { PassFollower } from './follow-passes.js';
import { landTake, type Take } from './land-take.js';
import type { LiveInput } from './live-input.js';
import { placementsOf, uppermostOf, type Placement } from './passes.js';
import { TakeAutosave } from './take-autosave.js';
import { TakeFile } from './take-file.js';
import { TakeRoom } from './take-room.js';

const PROGRESS_SECONDS = 0.05;
const SAVE_SECONDS = 0.5;
/** The end of a take is waited for in so many steps. They are counted, since a busy page still has that input coming. */
const WAIT_STEP_MS = 20;
const MAX_WAIT_STEPS = 250;

export interface TakePlan {
  readonly track: Track;
  readonly editor: Editor;
  readonly input: LiveInput;
  readonly follower: PassFollower;
  /** In seconds of the timeline. */
  readonly punch: Range;
  readonly correction: number;
  /** Called some twenty times a second. */
  progressed(): void;
}

/** A name that sorts by time, and that every file system takes. */
function nameAt(date: Date): string {
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString();
  return `${local.slice(0, 10)} ${local.slice(11, 19).replaceAll(':', '.')}.wav`;
}

/** One take, from the press of record until it lies on its track. */
export class RunningTake {
  readonly track: Track;
  readonly file: TakeFile;
  /** What will be heard of it so far. */
  placements: readonly Placement[] = [];
  readonly #model: PlayerModel;
  readonly #plan: TakePlan;
  readonly #name: string = nameAt(new Date());
  readonly #room: TakeRoom;
  readonly #autosave: TakeAutosave;
  /** Taken once sound flows, when the reports are true, and then kept, so that the take stays in one piece. */
  #latencyFrames: number | undefined;
  readonly #lengths: Map<string, number> = new Map();
  #endFrame: number = Infinity;
  #shownFrames: number = 0;
  #savedFrames: number = 0;

  constructor(model: PlayerModel, plan: TakePlan) {
    this.#model = model;
    this.#plan = plan;
    this.track = plan.track;
    this.file = new TakeFile(plan.input.graph.context.sampleRate, plan.input.channels);
    this.#room = new TakeRoom(model, plan.track, plan.punch);
    this.#autosave = new TakeAutosave(model, plan.track, this.file, this.#name);
    this.#noteLengths();
  }

  /** Whether the playhead has left the punch range behind, and no loop brings it back. */
  get isPunchedOut(): boolean {
    const { isLoopOn, loopRange, sounding, currentTime } = this.#model.transport;
    const { to } = this.#plan.punch;
    return sounding && currentTime >= to && !(isLoopOn && loopRange.from < to);
  }

  hear(quantum: Quantum): void {
    const { file } = this;
    file.write(quantum);
    if (file.frameCount - this.#shownFrames < PROGRESS_SECONDS * file.sampleRate) return;
    this.#shownFrames = file.frameCount;
    const placements = this.#place();
    if (file.frameCount - this.#savedFrames >= SAVE_SECONDS * file.sampleRate) {
      this.#savedFrames = file.frameCount;
      this.#autosave.save(placements);
      this.#noteLengths();
    }
    if (this.#endFrame === Infinity) this.#room.keepAhead();
    this.#plan.progressed();
  }

  /** Ends it with what is being rendered now, waits for the input that goes with that, and puts it on its track. */
  async finish(): Promise<Take | null> {
    const { file } = this;
    const { context } = this.#plan.input.graph;
    this.#endFrame = Math.round(context.currentTime * file.sampleRate);
    const isComplete = (): boolean => file.firstFrame + file.frameCount >= this.#endFrame + (this.#latencyFrames ?? 0);
    for (let step = 0; step < MAX_WAIT_STEPS && !isComplete() && (context.state === 'running' || !step); step++) {
      await new Promise((resolve) => setTimeout(resolve, WAIT_STEP_MS));
    }
    this.#plan.follower.catchUp(this.#endFrame);
    this.#autosave.save(this.#place());
    this.#room.close();
    if (!this.placements.length) return null;
    const { track: armed, placements } = this;
    const isRemoved = !this.#model.tracks.all.includes(armed);
    const take = landTake(this.#plan.editor, { armed, isRemoved, file: file.toFile(this.#name), sampleRate: file.sampleRate, placements, lengths: this.#lengths });
    this.#autosave.finish();
    return take;
  }

  #noteLengths(): void {
    if (!this.#model.tracks.all.includes(this.track)) return;
    for (const { id, start, end } of this.#plan.editor.clipsOf(this.track)) if (end > start) this.#lengths.set(id, end - start);
  }

  /** Gives the placements in the order of recording, also those that later ones cover. */
  #place(): Placement[] {
    const { input, follower: { log: { passes } }, punch, correction } = this.#plan;
    const { sampleRate, firstFrame, frameCount } = this.file;
    if (!passes.length || !frameCount) return [];
    const from = firstFrame - (this.#latencyFrames ??= Math.round((input.latency + correction) * sampleRate));
    const heard = { from, to: Math.min(from + frameCount, this.#endFrame) };
    const all = placementsOf(passes, heard, { from: Math.round(punch.from * sampleRate), to: Math.round(punch.to * sampleRate) });
    this.placements = uppermostOf(all);
    return all;
  }
}
