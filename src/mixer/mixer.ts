import type { Clip, Plan } from '../timeline/arrangement.js';
import { advance, runLength } from '../timeline/route.js';
import { BlockStore } from './block-store.js';
import { FADE_FRAMES, LaneRenderer } from './lane-renderer.js';
import { startFrames, type MixerState } from './protocol.js';

/** How long the others play on while a track that was just added or moved fetches its audio. */
const GRACE_SECONDS = 2;

const NO_PLAN: Plan = { revision: -1, cue: { epoch: -1, frame: 0 }, playing: false, arrangement: { sampleRate: 0, lanes: [], route: { end: 0 } } };

/** A length that was an estimate changes as the file is read, which moves no sample. */
function placedAlike(a: readonly Clip[], b: readonly Clip[]): boolean {
  return a.length === b.length && a.every((clip, i) => clip.stream === b[i].stream && clip.start === b[i].start && clip.cueIn === b[i].cueIn);
}

/** The one clock. It turns blocks into each lane's output, and stops all lanes when an audible one runs dry. */
export class Mixer {
  readonly store: BlockStore = new BlockStore();
  /** By slot. After `render`, each holds its output. */
  readonly lanes: Map<number, LaneRenderer> = new Map();
  plan: Plan = NO_PLAN;
  state: MixerState = 'paused';
  /** The timeline frame that is rendered next. */
  frame: number = 0;

  /** Whether a lane still plays clips of an earlier plan. */
  get changing(): boolean {
    return [...this.lanes.values()].some((lane) => lane.nextClips);
  }

  follow(plan: Plan): void {
    const moved = plan.cue.epoch !== this.plan.cue.epoch;
    if (moved || !plan.playing) this.#halt(plan.playing ? 'waiting' : 'paused');
    else if (this.state === 'paused') this.state = 'waiting';
    if (moved) this.frame = plan.cue.frame;
    this.#arrange(plan);
    this.plan = plan;
    if (this.state === 'playing' && !runLength(plan.arrangement.route, this.frame)) this.#halt('ended');
  }

  /** Whether the next `count` frames would play without a wait. */
  canPlay(count: number): boolean {
    const needed = this.state === 'playing' ? count + FADE_FRAMES : Math.max(count + FADE_FRAMES, startFrames(this.plan.arrangement));
    return [...this.lanes.values()].every(({ audible, graceFrames, clips }) => !audible || graceFrames > count || this.#holds(clips, needed));
  }

  /** Decides whether the next `count` frames play. Call it before each `render`. */
  prepare(count: number): void {
    const { arrangement } = this.plan;
    if (this.state !== 'playing' && this.state !== 'waiting') return;
    if (!runLength(arrangement.route, this.frame)) return this.#halt('ended');
    let ready = true;
    for (const lane of this.lanes.values()) ready = this.#prepareLane(lane, count) && ready;
    if (!ready) return this.#halt('waiting');
    this.state = 'playing';
    for (const lane of this.lanes.values()) {
      if (!lane.sounding && this.#holds(lane.clips, startFrames(arrangement))) lane.start(this.frame);
    }
  }

  /** Renders `count` frames, at most `QUANTUM_FRAMES`, into each lane. */
  render(count: number): void {
    const { route } = this.plan.arrangement;
    for (const lane of this.lanes.values()) lane.render(route, this.frame, count);
    if (this.state === 'playing') this.frame = advance(route, this.frame, count);
  }

  /** Whether the lane lets playback go on. */
  #prepareLane(lane: LaneRenderer, count: number): boolean {
    const { arrangement } = this.plan;
    lane.graceFrames = Math.max(0, lane.graceFrames - count);
    // The fade-out needs its frames too, so a lane counts as dry a little before it is.
    const dry = lane.sounding && !this.#holds(lane.clips, count + FADE_FRAMES);
    if (dry) lane.stop(arrangement.route, this.frame);
    if (lane.nextClips && (!lane.sounding || !lane.graceFrames || this.#holds(lane.nextClips, startFrames(arrangement)))) {
      lane.takeNextClips(arrangement.route, this.frame);
    }
    return lane.sounding || !lane.audible || lane.graceFrames > 0 || this.#holds(lane.clips, startFrames(arrangement));
  }

  #holds(clips: readonly Clip[], count: number): boolean {
    return this.store.holds(clips, this.plan.arrangement.route, this.frame, count);
  }

  #halt(state: MixerState): void {
    this.state = state;
    for (const lane of this.lanes.values()) {
      lane.stop(this.plan.arrangement.route, this.frame);
      lane.takeNextClips(this.plan.arrangement.route, this.frame);
      lane.graceFrames = 0;
    }
  }

  #arrange({ arrangement }: Plan): void {
    const { route } = this.plan.arrangement;
    const slots = new Set(arrangement.lanes.map(({ slot }) => slot));
    for (const [slot, lane] of this.lanes) {
      if (slots.has(slot)) continue;
      // A removed lane stays until it has faded out.
      lane.nextClips = [];
      lane.takeNextClips(route, this.frame);
      if (lane.silent) this.lanes.delete(slot);
    }
    for (const { slot, audible, clips } of arrangement.lanes) {
      const lane = this.lanes.get(slot) ?? new LaneRenderer(this.store);
      this.lanes.set(slot, lane);
      lane.audible = audible;
      if (placedAlike(clips, lane.clips)) {
        [lane.clips, lane.nextClips] = [clips, undefined];
        continue;
      }
      const alreadyComing = lane.nextClips && placedAlike(clips, lane.nextClips);
      lane.nextClips = clips;
      if (this.state !== 'playing') lane.takeNextClips(route, this.frame);
      else if (!alreadyComing) lane.graceFrames = GRACE_SECONDS * arrangement.sampleRate;
    }
  }
}
