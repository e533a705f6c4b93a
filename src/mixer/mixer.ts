import type { Arrangement, Clip, Plan, Signal } from '../timeline/arrangement.js';
import { isAtEnd } from '../timeline/route.js';
import { BlockStore } from './block-store.js';
import { FADE_FRAMES, LaneRenderer, QUANTUM_FRAMES } from './lane-renderer.js';
import { Needle } from './needle.js';
import { startFrames, type MixerState } from './protocol.js';
import { ClickSource } from './signals/click-source.js';
import { CurveSource } from './signals/curve-source.js';
import type { SignalSource } from './signals/signal-source.js';
import { MAX_SPARSE_SPEED, Stretcher } from './voices/stretcher.js';
import { readAheadFrames, voiceKindFor } from './voices/voice.js';

/** How long the others play on while a track that was just added or moved fetches its audio. */
const GRACE_SECONDS = 2;
/** A stretching voice follows a smaller change of speed than this. After a larger one it would lag for too long. */
const MAX_FOLLOWED_SPEED_RATIO = 1.6;
/** Stretching takes about 2 % of a core for each lane, and the cheaper setting half of that. */
const MAX_LANES_AT_BEST_QUALITY = 12;

/** A length that was an estimate changes as the file is read, which moves no sample. */
function placedAlike(a: readonly Clip[], b: readonly Clip[]): boolean {
  return a.length === b.length && a.every((clip, i) => {
    const { stream, start, cueIn, frameCount, reversed, gain, fades } = b[i];
    return clip.stream === stream && clip.start === start && clip.cueIn === cueIn && clip.reversed === reversed && clip.gain === gain
      && (!reversed || clip.frameCount === frameCount) && JSON.stringify(clip.fades) === JSON.stringify(fades);
  });
}

/** A source goes on through a change of its signal, so that it can glide or ring out. */
function sourceFor(signal: Signal | undefined, before: SignalSource | undefined, sampleRate: number): SignalSource | undefined {
  if (signal && before?.signal.kind === signal.kind) return Object.assign(before, { signal });
  return signal && (signal.kind === 'curve' ? new CurveSource(signal) : new ClickSource(signal, sampleRate));
}

function needsNewVoices(before: Arrangement, after: Arrangement): boolean {
  const kind = voiceKindFor(after.pace);
  if (before.route.direction !== after.route.direction || voiceKindFor(before.pace) !== kind) return true;
  const [slower, faster] = [before.pace.speed, after.pace.speed].sort((a, b) => a - b);
  return kind === 'stretch' && (faster / slower > MAX_FOLLOWED_SPEED_RATIO || (slower <= MAX_SPARSE_SPEED && faster > MAX_SPARSE_SPEED));
}

/** The one clock. It turns blocks into each lane's output, and stops all lanes when an audible one runs dry. */
export class Mixer {
  readonly store: BlockStore = new BlockStore();
  readonly needle: Needle = new Needle();
  /** By slot. After `render`, each holds its output. */
  readonly lanes: Map<number, LaneRenderer> = new Map();
  plan: Plan = {
    revision: -1,
    cue: { epoch: -1, ...this.needle.position },
    playing: false,
    arrangement: { sampleRate: 0, frameCount: 0, lanes: [], route: this.needle.route, pace: this.needle.pace },
  };
  state: MixerState = 'paused';
  /** While it is `playing` but has not started: the frames until the needle moves. */
  leadFrames: number = 0;
  #hasStarted: boolean = false;
  #stretcherModule: WebAssembly.Module | undefined;
  #startFrames: number = 0;
  #readAheadFrames: number = 0;

  /** Whether a lane still plays clips of an earlier plan. */
  get changing(): boolean {
    return [...this.lanes.values()].some((lane) => lane.nextClips);
  }

  follow(plan: Plan): void {
    const { arrangement, cue, playing, stretcherCode } = plan;
    const { route, pace, sampleRate } = arrangement;
    const moved = cue.epoch !== this.plan.cue.epoch;
    if (moved) this.#hasStarted = false;
    if (moved || !playing) this.#halt(playing ? 'waiting' : 'paused');
    else if (this.state === 'paused') this.state = 'waiting';
    if (this.state !== 'playing' || needsNewVoices(this.plan.arrangement, arrangement)) for (const lane of this.lanes.values()) lane.stop();
    this.#arrange(arrangement);
    this.needle.set(route, pace, moved ? cue : this.needle.position);
    this.plan = plan;
    this.#startFrames = startFrames(arrangement);
    this.#readAheadFrames = readAheadFrames(pace, sampleRate);
    if (stretcherCode) this.#stretcherModule ??= new WebAssembly.Module(stretcherCode);
    else for (const lane of this.lanes.values()) lane.stretcher = undefined;
    if (this.state === 'playing' && isAtEnd(route, this.needle.position)) this.#halt('ended');
  }

  /** Whether the next `count` frames would play without a wait. */
  canPlay(count: number): boolean {
    const needed = Math.max(this.#framesReadFor(count), this.state === 'playing' ? 0 : this.#startFrames);
    return [...this.lanes.values()].every(({ audible, graceFrames, clips }) => !audible || graceFrames > count || this.#holds(clips, needed));
  }

  /** Decides whether the next `count` frames play. Call it before each `render`. */
  prepare(count: number, contextFrame: number = 0): void {
    if (this.state !== 'playing' && this.state !== 'waiting') return;
    if (isAtEnd(this.needle.route, this.needle.position)) return this.#halt('ended');
    let ready = true;
    for (const lane of this.lanes.values()) ready = this.#prepareLane(lane, count) && ready;
    if (!ready) return this.#halt('waiting');
    // A start waits until every lane can stretch. While playing, those not yet reached run as a tape for a few milliseconds.
    if (this.#primeOneLane() && this.state === 'waiting') return;
    if (this.state === 'waiting') this.#lead(contextFrame);
    this.state = 'playing';
    if (this.leadFrames > 0) return;
    for (const lane of this.lanes.values()) if (!lane.sounding && this.#holds(lane.clips, this.#startFrames)) lane.start();
  }

  /** Renders `count` frames, at most `QUANTUM_FRAMES`, into each lane. */
  render(count: number): void {
    const isMoving = this.state === 'playing' && this.leadFrames <= 0;
    for (const lane of this.lanes.values()) {
      lane.render(count);
      if (!lane.source) continue;
      lane.source.render(this.needle, isMoving, lane.left, count);
      lane.right.set(lane.left);
    }
    if (isMoving) this.needle.move(count);
    this.leadFrames = Math.max(0, this.leadFrames - count);
  }

  /** Works out the wait before a start. The needle starts with a quantum, so on a grid it is set back by what that is early. */
  #lead(contextFrame: number): void {
    const { noticeFrames = 0, countIn = [], grid } = (this.#hasStarted ? { noticeFrames: this.plan.lead?.noticeFrames } : this.plan.lead) ?? {};
    const least = Math.ceil(Math.max(noticeFrames, ...countIn.map(({ before }) => before)) / QUANTUM_FRAMES) * QUANTUM_FRAMES;
    const wait = grid ? Math.round(grid.originFrame + Math.ceil((contextFrame + least - grid.originFrame) / grid.intervalFrames) * grid.intervalFrames) - contextFrame : least;
    const { route, pace, position: { frame, laps } } = this.needle;
    this.#hasStarted = true;
    this.leadFrames = wait - (wait % QUANTUM_FRAMES);
    if (wait > this.leadFrames) this.needle.set(route, pace, { frame: frame - Math.round((wait - this.leadFrames) * pace.speed) * route.direction, laps });
    const clicks = [...this.lanes.values()].find(({ source }) => source instanceof ClickSource)?.source as ClickSource | undefined;
    for (const click of countIn) clicks?.sound(click, wait - Math.round(click.before));
  }

  /** Whether the lane lets playback go on. */
  #prepareLane(lane: LaneRenderer, count: number): boolean {
    lane.graceFrames = Math.max(0, lane.graceFrames - count);
    if (lane.sounding && !this.#holds(lane.clips, this.#framesReadFor(count))) lane.stop();
    if (lane.nextClips && (!lane.sounding || !lane.graceFrames || this.#holds(lane.nextClips, this.#startFrames))) lane.takeNextClips();
    return lane.sounding || !lane.audible || lane.graceFrames > 0 || this.#holds(lane.clips, this.#startFrames);
  }

  /** More than one in a quantum would take longer than the quantum lasts. Tells whether there was one. */
  #primeOneLane(): boolean {
    const { pace, sampleRate, lanes } = this.plan.arrangement;
    if (!this.#stretcherModule || voiceKindFor(pace) !== 'stretch') return false;
    for (const lane of this.lanes.values()) {
      if (lane.voice?.kind === 'stretch' || !lane.clips.length || !this.#holds(lane.clips, this.#startFrames)) continue;
      lane.prime(lane.stretcher ?? new Stretcher(this.#stretcherModule, sampleRate, lanes.length > MAX_LANES_AT_BEST_QUALITY));
      return true;
    }
    return false;
  }

  /** The fade-out needs its frames too, so a lane counts as dry a little before it is. */
  #framesReadFor(count: number): number {
    return this.needle.stepFor(count + FADE_FRAMES) + this.#readAheadFrames;
  }

  #holds(clips: readonly Clip[], count: number): boolean {
    return this.store.holds(clips, this.needle.stretches(0, count, true));
  }

  #halt(state: MixerState): void {
    this.state = state;
    this.leadFrames = 0;
    for (const lane of this.lanes.values()) {
      if (lane.source instanceof ClickSource) lane.source.cancel();
      lane.stop();
      lane.takeNextClips();
      lane.graceFrames = 0;
    }
  }

  #arrange(arrangement: Arrangement): void {
    const slots = new Set(arrangement.lanes.map(({ slot }) => slot));
    for (const [slot, lane] of this.lanes) {
      if (slots.has(slot)) continue;
      // A removed lane stays until it has faded out.
      lane.nextClips = [];
      lane.source = undefined;
      lane.takeNextClips();
      if (lane.silent) this.lanes.delete(slot);
    }
    for (const { slot, audible, clips, signal } of arrangement.lanes) {
      const lane = this.lanes.get(slot) ?? new LaneRenderer(this.store, this.needle);
      this.lanes.set(slot, lane);
      lane.audible = audible;
      lane.source = sourceFor(signal, lane.source, arrangement.sampleRate);
      if (placedAlike(clips, lane.clips)) {
        [lane.clips, lane.nextClips] = [clips, undefined];
        continue;
      }
      const alreadyComing = lane.nextClips && placedAlike(clips, lane.nextClips);
      lane.nextClips = clips;
      if (this.state !== 'playing') lane.takeNextClips();
      else if (!alreadyComing) lane.graceFrames = GRACE_SECONDS * arrangement.sampleRate;
    }
  }
}
