import { arrangeClips, piecesOf, reserveLength } from '../clips/clip-arranger.js';
import { ClipLayout } from '../clips/clip-layout.js';
import { addSteerer, type Draft } from '../core/link/steerers.js';
import type { PlayerModel } from '../core/player-model.js';
import type { Track } from '../core/track.js';
import type { Clip } from '../timeline/arrangement.js';
import type { Range } from '../timeline/ranges.js';

/** Of the fades between a take and what it replaces. */
export const SEAM_SECONDS = 0.004;
/** The timeline is made longer when the playhead is this near its end, so a page may be busy for this long. */
const MARGIN_SECONDS = 5;
/** It grows in steps, since each one redraws every waveform. */
const LEAST_GROWTH_SECONDS = 20;

/** What lies before and after `hole`. All are in frames. */
export function clipsAround(clips: readonly Clip[], hole: Range, fadeFrames: number): Clip[] {
  return clips.flatMap((clip) => {
    const end = clip.start + clip.frameCount;
    if (end <= hole.from || clip.start >= hole.to) return [clip];
    const part = (from: number, to: number, fadeFrom: number, out: boolean): Clip[] => (to <= from ? [] : [{
      ...clip, start: from, frameCount: to - from, cueIn: clip.cueIn + (clip.reversed ? end - to : from - clip.start),
      fades: [...clip.fades ?? [], { from: fadeFrom, to: fadeFrom + fadeFrames, shape: 'linear', out }],
    }]);
    return [...part(clip.start, hole.from, hole.from - fadeFrames, true), ...part(hole.to, end, hole.to, false)];
  });
}

/** Makes room for a take, without a change to the project: the track's old sound is left out, and the timeline does not end. */
export class TakeRoom {
  readonly #model: PlayerModel;
  readonly #track: Track;
  /** In seconds. */
  readonly #punch: Range;
  readonly #hadLength: boolean;
  readonly #stopSteering: () => void;
  #endSeconds: number = 0;
  /** Stands in on a track that plays its whole source, since giving it clips would be an edit. */
  #layout: ClipLayout | undefined;

  constructor(model: PlayerModel, track: Track, punch: Range) {
    this.#model = model;
    this.#track = track;
    this.#punch = punch;
    this.#hadLength = model.transport.duration > 0;
    this.#stopSteering = addSteerer(model, (draft, graph) => (graph && track.owner ? this.#silence(draft, graph.stripOf(track).slot) : draft));
    this.keepAhead();
  }

  keepAhead(): void {
    const [model, track] = [this.#model, this.#track];
    const { isLoopOn, duration, playhead } = model.transport;
    const now = playhead.rendered.seconds;
    const needed = Math.min(now + MARGIN_SECONDS, this.#punch.to);
    if ((isLoopOn && this.#hadLength) || needed <= Math.max(duration || 0, this.#endSeconds)) return;
    this.#endSeconds = Math.min(now + Math.max(LEAST_GROWTH_SECONDS, now / 4), this.#punch.to);
    const reserved = this.#endSeconds - track.offset;
    reserveLength(model, track, reserved);
    if (track.clips) arrangeClips(model);
    else if (track.media.info) track.arranged = this.#layout = new ClipLayout(track, piecesOf(track), reserved);
    // Its source is still being opened, so it is tried again.
    else this.#endSeconds = 0;
  }

  close(): void {
    this.#stopSteering();
    if (this.#track.arranged === this.#layout) this.#track.arranged = undefined;
    reserveLength(this.#model, this.#track, 0);
  }

  #silence(draft: Draft, slot: number): Draft {
    const { sampleRate, lanes } = draft.arrangement;
    const hole = { from: Math.round(this.#punch.from * sampleRate), to: Math.round(this.#punch.to * sampleRate) };
    const steered = lanes.map((lane) => (lane.slot === slot ? { ...lane, clips: clipsAround(lane.clips, hole, Math.round(SEAM_SECONDS * sampleRate)) } : lane));
    return { ...draft, arrangement: { ...draft.arrangement, lanes: steered } };
  }
}
