import { BLOCK_FRAMES, startFrames, type MixerNews } from '../mixer/protocol.js';
import { readAheadFrames } from '../mixer/voices/voice.js';
import type { Arrangement, Plan } from '../timeline/arrangement.js';
import { gapsIn, type Range } from '../timeline/ranges.js';
import type { Position } from '../timeline/route.js';
import { BlockFeeder } from './block-feeder.js';
import { BlockPool } from './block-pool.js';
import { blocksOf, demandsOf, fetchesFor } from './demands.js';
import { Prefetcher } from './prefetcher.js';
import { StartGate } from './start-gate.js';
import { isGrowing, type Stream } from './stream.js';

/** Decoded audio is kept this far ahead and behind, or less where the tracks are so many that the budget says so. */
const DECODE_AHEAD_SECONDS = 2;
const KEEP_BEHIND_SECONDS = 0.4;
const DECODED_BUDGET_BYTES = 48 * 2 ** 20;
/** Below this, the mixer's reports come too seldom. It overrides the budget from about 130 stereo tracks on. */
const MIN_DECODE_AHEAD_SECONDS = 0.75;
/** One player's share of the byte cache. */
const READAHEAD_BUDGET_BYTES = 12 * 2 ** 20;
/** Fetched before sound starts; more after running dry, so that a slow link gives a few long waits and no stutter. */
const START_SECONDS = 0.6;
const RESTART_SECONDS = 2;
/** The link and the worker take longer to come round to each of many tracks. */
const START_SECONDS_PER_STREAM = 0.02;
const FEW_STREAMS = 8;
/** Audio that is played as it is made starts at once. Each time that it runs dry, it gathers twice the lead. */
const GROWING_START_SECONDS = 0.09;
const GROWING_RESTART_SECONDS = 0.25;
const MUTED_SLACK_SECONDS = 1;

export interface SchedulerOwner {
  ready(epoch: number): void;
  /** More of `stream` has been fetched or decoded. */
  advanced(stream: Stream): void;
  decoded(stream: Stream, channels: readonly Float32Array[], frame: number): void;
  failed(stream: Stream, thrown: unknown): void;
}

interface Supply {
  readonly stream: Stream;
  readonly prefetcher: Prefetcher;
  feeder?: BlockFeeder;
  failed?: boolean;
  /** No plan has placed it yet. */
  isNew?: boolean;
  /** It is kept only until the mixer has faded it out. */
  removed?: boolean;
}

/** Decides what one player's streams fetch and decode next, from the plan and from where the mixer is. */
export class Scheduler {
  readonly #owner: SchedulerOwner;
  readonly #supplies: Map<number, Supply> = new Map();
  readonly #pool: BlockPool = new BlockPool();
  readonly #gate: StartGate = new StartGate();
  #plan: Plan | undefined;
  #readaheadSeconds: number = 0;
  #mixerPort: MessagePort | undefined;
  #news: MixerNews | undefined;
  #position: Position = { frame: 0, laps: 0 };
  #flowing: boolean = false;
  /** How often it has run dry since the cue. */
  #dryCount: number = 0;

  constructor(owner: SchedulerOwner) {
    this.#owner = owner;
  }

  get decodedBytes(): number {
    return [...this.#supplies.values()].reduce((sum, { feeder }) => sum + (feeder?.heldBytes ?? 0), 0);
  }

  get playing(): boolean {
    return this.#plan?.playing ?? false;
  }

  /** Whether playback needs the worker's time now. */
  get pressed(): boolean {
    if (!this.#plan?.playing) return false;
    const { arrangement } = this.#plan;
    return !this.#flowing || this.#audible(arrangement).some(({ feeder }) => (feeder?.framesAhead ?? 0) < this.#decodeFrames(arrangement) / 2);
  }

  /** The times, in seconds, for which every stream has been fetched. */
  get buffered(): Range[] {
    if (!this.#plan) return [];
    const { lanes, frameCount: length, sampleRate } = this.#plan.arrangement;
    const missing = lanes.flatMap((lane) => lane.clips).flatMap(({ stream, start, cueIn, frameCount, reversed }) => {
      const [range, shift] = [{ from: cueIn / sampleRate, to: (cueIn + frameCount) / sampleRate }, (start - cueIn) / sampleRate];
      const mirror = range.from + range.to + shift;
      return (this.#supplies.get(stream)?.prefetcher.missing(range) ?? []).map(({ from, to }) => (reversed ? { from: mirror - to, to: mirror - from } : { from: from + shift, to: to + shift }));
    });
    return gapsIn({ from: 0, to: length / sampleRate }, missing).filter(({ from, to }) => (to - from) * sampleRate >= 1);
  }

  add(stream: Stream): void {
    const fetched = (): void => {
      this.#owner.advanced(stream);
      if (!this.#flowing) this.#update(false);
    };
    const prefetcher = new Prefetcher(stream, { fetched, fail: (thrown) => this.#fail(stream, thrown) });
    this.#supplies.set(stream.id, { stream, prefetcher, isNew: true });
    // The plan that places it waits for the main thread, which is busy drawing new strips. Most tracks have no offset.
    const from = this.#position.frame / (this.#plan?.arrangement.sampleRate ?? 1);
    if (!stream.track.growth) prefetcher.want([{ from, to: from + START_SECONDS, due: 0 }], START_SECONDS, false);
  }

  /** More of `stream` has arrived, or the last of it. */
  grew(stream: Stream): void {
    const failure = stream.track.growth?.failure;
    if (failure) this.#fail(stream, failure);
    else this.#update(false);
  }

  remove(streamId: number): void {
    const supply = this.#supplies.get(streamId);
    if (!supply) return;
    supply.removed = true;
    supply.prefetcher.close();
    supply.feeder?.close();
    if (!supply.feeder) this.#supplies.delete(streamId);
  }

  follow(plan: Plan, readaheadSeconds: number): void {
    if (plan.cue.epoch !== this.#plan?.cue.epoch) {
      this.#position = plan.cue;
      this.#flowing = false;
      this.#dryCount = 0;
      this.#gate.shut();
    }
    this.#plan = plan;
    this.#readaheadSeconds = readaheadSeconds;
    this.#hearMixer();
    this.#update(true);
  }

  /** A new mixer has no blocks, and may run at another rate. It is linked after the plan that has that rate. */
  linkMixer(port: MessagePort): void {
    this.#unlinkMixer();
    this.#mixerPort = port;
    this.#gate.connect(port);
    port.onmessage = ({ data }: MessageEvent<MixerNews>) => {
      for (const block of data.spentBlocks) this.#pool.give(block);
      this.#news = data;
      this.#hearMixer();
      this.#update(false);
    };
    this.#update(true);
  }

  close(): void {
    for (const id of this.#supplies.keys()) this.remove(id);
    this.#unlinkMixer();
    this.#plan = undefined;
  }

  #unlinkMixer(): void {
    this.#mixerPort?.close();
    this.#mixerPort = this.#news = undefined;
    this.#gate.connect(undefined);
    for (const supply of this.#supplies.values()) {
      supply.feeder?.close();
      supply.feeder = undefined;
    }
  }

  /** The mixer's report may come before or after the plan that it answers. */
  #hearMixer(): void {
    const report = this.#news?.report;
    if (!this.#plan || report?.epoch !== this.#plan.cue.epoch) return;
    if (this.#flowing && report.state === 'waiting') {
      this.#dryCount++;
      this.#gate.shut();
    }
    this.#flowing = report.state === 'playing';
    this.#position = report.position;
    for (const { prefetcher } of this.#supplies.values()) prefetcher.review();
    // Until the mixer has this plan, it may still need the last one's blocks to fade out.
    if (report.revision === this.#plan.revision && !report.changing) this.#dropUnwanted(this.#plan.arrangement);
  }

  #dropUnwanted(arrangement: Arrangement): void {
    // What lies behind serves a step back, and a change of direction.
    const direction = arrangement.route.direction > 0 ? -1 : 1;
    const route = { ...arrangement.route, direction, end: direction * Infinity, jumps: [] } as const;
    const behind = demandsOf({ ...arrangement, route }, this.#position, this.#framesFor(arrangement, KEEP_BEHIND_SECONDS));
    const ahead = demandsOf(arrangement, this.#position, this.#decodeFrames(arrangement));
    for (const [id, { feeder, removed }] of this.#supplies) {
      const kept = blocksOf(removed ? [] : [...(ahead.get(id) ?? []), ...(behind.get(id) ?? [])]);
      feeder?.keepOnly((index) => kept.has(index));
      if (removed) this.#supplies.delete(id);
    }
  }

  #update(jumped: boolean): void {
    if (!this.#plan) return;
    const { arrangement, cue, playing, opening } = this.#plan;
    const { sampleRate } = arrangement;
    const audible = this.#audible(arrangement);
    const active = [...this.#supplies.values()].filter(({ removed }) => !removed);
    const affordableSeconds = READAHEAD_BUDGET_BYTES / active.reduce((sum, { prefetcher }) => sum + prefetcher.bytesPerSecond, 0);
    // A machine that took over half the usual lead to decode it would run dry on it.
    const isSlow = this.#mixerPort && this.#gate.isFetched && !this.#gate.isOpen && this.#gate.leadSeconds > 2 * START_SECONDS;
    const startSeconds = Math.min(affordableSeconds, this.#framesFor(arrangement, this.#leadSeconds(audible, Boolean(isSlow))) / sampleRate);

    // Whole blocks and the resampler reach a little further, and must not wait for more bytes than the start has.
    const fetchedFrames = Math.round(Math.max(startSeconds, arrangement.growing ? START_SECONDS : 0) * sampleRate - 1.25 * BLOCK_FRAMES);
    const maxLeadFrames = Math.max(startFrames(arrangement), Math.min(this.#decodeFrames(arrangement), fetchedFrames));
    if (!opening && !this.#gate.isFetched && (this.#flowing || this.#hasFetched(arrangement, audible, startSeconds))) {
      this.#gate.markFetched();
      this.#owner.ready(cue.epoch);
    }
    if (!this.#gate.isOpen && this.#gate.isFetched && this.#mixerPort) {
      const leadFrames = Math.min(maxLeadFrames, Math.max(startFrames(arrangement), this.#framesFor(arrangement, this.#gate.leadSeconds)));
      if (this.#flowing || this.#hasDecoded(arrangement, audible, leadFrames)) this.#gate.open();
    }

    // Until sound has started, the link and the processor serve the start and what directly follows it.
    const isUnderWay = playing ? this.#gate.isOpen : this.#gate.isFetched;
    const wishedSeconds = isUnderWay ? this.#readaheadSeconds : this.#gate.isFetched ? RESTART_SECONDS : 0;
    const fetchSeconds = Math.max(startSeconds, Math.min(affordableSeconds, wishedSeconds));
    const toFetch = demandsOf(arrangement, this.#position, Math.round(fetchSeconds * sampleRate));
    const decodeFrames = playing && isUnderWay ? this.#decodeFrames(arrangement) : maxLeadFrames;
    const toDecode = demandsOf(arrangement, this.#position, decodeFrames);
    for (const supply of active) {
      const { stream, prefetcher, failed } = supply;
      prefetcher.slackSeconds = audible.includes(supply) ? 0 : MUTED_SLACK_SECONDS;
      supply.isNew &&= !arrangement.lanes.some(({ clips }) => clips.some((clip) => clip.stream === stream.id));
      if (supply.isNew) continue;
      stream.track.growth?.playAt?.((toDecode.get(stream.id)?.[0].from ?? 0) / sampleRate);
      if (!failed) prefetcher.want(fetchesFor(toFetch.get(stream.id), sampleRate), fetchSeconds, jumped);
      if (!this.#mixerPort) continue;
      supply.feeder ??= this.#makeFeeder(supply, sampleRate);
      supply.feeder.slackSeconds = prefetcher.slackSeconds;
      supply.feeder.want(blocksOf(toDecode.get(stream.id)), this.#flowing ? decodeFrames : Infinity, jumped);
    }
  }

  #leadSeconds(supplies: readonly Supply[], isSlow: boolean): number {
    if (!supplies.some(({ stream }) => isGrowing(stream) && !stream.source.remote)) {
      return this.#dryCount || isSlow ? RESTART_SECONDS : Math.min(RESTART_SECONDS, START_SECONDS + START_SECONDS_PER_STREAM * Math.max(0, supplies.length - FEW_STREAMS));
    }
    // A broadcast never catches up, so it needs its lead from the start.
    const liveSeconds = Math.min(START_SECONDS, Math.max(...supplies.map(({ stream }) => 0.9 * (stream.track.growth?.liveDelaySeconds ?? 0))));
    return Math.max(liveSeconds, this.#dryCount ? Math.min(RESTART_SECONDS, GROWING_RESTART_SECONDS * 2 ** (this.#dryCount - 1)) : GROWING_START_SECONDS);
  }

  #hasFetched(arrangement: Arrangement, supplies: readonly Supply[], seconds: number): boolean {
    const { sampleRate } = arrangement;
    const demands = demandsOf(arrangement, this.#position, Math.round(seconds * sampleRate));
    return supplies.every(({ stream, prefetcher, failed }) => failed || fetchesFor(demands.get(stream.id), sampleRate).every((demand) => !prefetcher.missing(demand).length));
  }

  #hasDecoded(arrangement: Arrangement, supplies: readonly Supply[], frameCount: number): boolean {
    const demands = demandsOf(arrangement, this.#position, frameCount);
    return supplies.every(({ stream, feeder }) => [...blocksOf(demands.get(stream.id)).keys()].every((index) => feeder?.holds(index)));
  }

  #audible({ lanes }: Arrangement): Supply[] {
    return [...new Set(lanes.flatMap(({ audible, clips }) => (audible ? clips : [])).flatMap(({ stream }) => this.#supplies.get(stream) ?? []))];
  }

  #decodeFrames(arrangement: Arrangement): number {
    const frames = (seconds: number): number => this.#framesFor(arrangement, seconds);
    const stereoFrameBytes = 2 * Float32Array.BYTES_PER_ELEMENT;
    const affordable = DECODED_BUDGET_BYTES / (arrangement.lanes.length * stereoFrameBytes) - frames(KEEP_BEHIND_SECONDS) - 2 * BLOCK_FRAMES;
    return Math.round(Math.max(startFrames(arrangement), frames(MIN_DECODE_AHEAD_SECONDS), Math.min(affordable, frames(DECODE_AHEAD_SECONDS))));
  }

  /** The timeline frames that the mixer may read in `seconds`. A slow pace counts as 1, since it may change at any time. */
  #framesFor({ pace, sampleRate }: Arrangement, seconds: number): number {
    return Math.round(seconds * sampleRate * Math.max(1, pace.speed)) + readAheadFrames(pace, sampleRate);
  }

  #makeFeeder({ stream, failed }: Supply, sampleRate: number): BlockFeeder {
    const feeder = new BlockFeeder(stream, {
      sampleRate,
      pool: this.#pool,
      onPcm: (channels, frame) => this.#owner.decoded(stream, channels, frame),
      fail: (thrown) => this.#fail(stream, thrown),
      send: (message) => {
        this.#gate.send(message);
        this.#owner.advanced(stream);
        if (!this.#gate.isOpen && message.type === 'blocks') this.#update(false);
      },
    });
    if (failed) feeder.giveUp();
    return feeder;
  }

  #fail(stream: Stream, thrown: unknown): void {
    const supply = this.#supplies.get(stream.id);
    if (!supply || supply.failed || supply.removed) return;
    supply.failed = true;
    supply.prefetcher.close();
    supply.feeder?.giveUp();
    this.#owner.failed(stream, thrown);
    this.#update(false);
  }
}
