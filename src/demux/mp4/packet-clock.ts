import { OPUS_SHORTEST_FRAME_COUNT } from '../codecs/opus.js';
import { LOOK_AHEAD_ENTRIES, type Run } from './run-table.js';
import type { SoundDescription } from './sound-description.js';

const OPUS_PACKET_FRAMES = [120, 240, 480, 960, 1920, 2880, 3840, 4800, 5760];

/** `count` samples that each last `ticks`. */
export interface Durations {
  readonly count: number;
  readonly ticks: number;
}

/** Samples at even steps. */
export interface TimeRun extends Run {
  /** When the file says that the first one starts. */
  readonly ticks: number;
  /** Where it does start. This and the step are fractions where the two clocks do not divide. */
  readonly frame: number;
  readonly stepFrames: number;
  /** How long the file says that each lasts. */
  readonly stepTicks: number;
}

/** How a track's declared times become frames. */
export interface PacketClock {
  readonly framesPerTick: number;
  /** The length of every packet, if that is known better than the file's durations tell. Otherwise 0. */
  readonly packetFrames: number;
}

function medianTicks(durations: readonly Durations[]): number {
  let remaining = durations.reduce((sum, { count }) => sum + count, 0) / 2;
  return durations.toSorted((a, b) => a.ticks - b.ticks).find(({ count }) => (remaining -= count) <= 0)?.ticks ?? 0;
}

/**
 * Recorders round durations or take them from a wall clock, so the codec's packet length counts wherever it has one.
 * Opus, FLAC and ALAC may vary theirs, and their durations are believed if the `first` ones are all possible.
 */
export function chooseClock(sound: SoundDescription, timescale: number, first: readonly Durations[]): PacketClock {
  const { codec, sampleRate } = sound.config;
  const framesPerTick = sampleRate / timescale;
  // The very last sample may be shortened to trim the end.
  const inner = first.at(-1)?.count === 1 && first.length > 1 ? first.slice(0, -1) : first;
  const lengths = inner.map(({ ticks }) => (ticks * sampleRate) / timescale);
  let { packetFrames } = sound;
  if (codec === 'opus') {
    const median = medianTicks(inner) * framesPerTick;
    const nearest = OPUS_PACKET_FRAMES.reduce((best, frames) => (Math.abs(frames - median) < Math.abs(best - median) ? frames : best));
    const varies = new Set(lengths).size > 1 && lengths.every((frames) => frames % OPUS_SHORTEST_FRAME_COUNT === 0 && frames <= 960);
    packetFrames = varies || !median ? 0 : nearest;
  } else if (codec === 'flac' || codec === 'alac') {
    const isExact = timescale % sampleRate === 0 && lengths.every((frames) => frames <= packetFrames);
    if (isExact && lengths.some((frames) => frames < packetFrames)) packetFrames = 0;
  }
  return { framesPerTick, packetFrames };
}

/** Jitter that makes one packet late is paid back by the next few. A gap is not. */
function opensGap({ framesPerTick, packetFrames }: PacketClock, durations: readonly Durations[], index: number, start: TimeRun): boolean {
  if (durations[index].ticks * framesPerTick < 1.5 * packetFrames) return false;
  let lateFrames = start.ticks * framesPerTick - start.frame;
  return durations.slice(index, index + LOOK_AHEAD_ENTRIES).every(({ count, ticks }) => {
    lateFrames += count * (ticks * framesPerTick - packetFrames);
    return lateFrames >= packetFrames / 2;
  });
}

/** The runs of the first `count` of `durations`, and then their end. The others are only looked at. */
export function placeRuns(clock: PacketClock, durations: readonly Durations[], count: number, start: TimeRun): TimeRun[] {
  const runs: TimeRun[] = [];
  let next = start;
  for (let index = 0; index < count; index++) {
    const { count: samples, ticks: stepTicks } = durations[index];
    const ticks = next.ticks + samples * stepTicks;
    const isDeclared = !clock.packetFrames || opensGap(clock, durations, index, next);
    const frame = isDeclared ? ticks * clock.framesPerTick : next.frame + samples * clock.packetFrames;
    runs.push({ ...next, stepTicks, stepFrames: isDeclared ? (frame - next.frame) / (samples || 1) : clock.packetFrames });
    next = { sample: next.sample + samples, ticks, frame: clock.packetFrames ? Math.round(frame) : frame, stepTicks, stepFrames: clock.packetFrames };
  }
  return [...runs, next];
}

export function frameOf(run: TimeRun, sample: number): number {
  return Math.round(run.frame + (sample - run.sample) * run.stepFrames);
}

/** The frames that a sample decodes to. */
export function framesIn(clock: PacketClock, run: TimeRun, sample: number): number {
  return clock.packetFrames || frameOf(run, sample + 1) - frameOf(run, sample);
}

/** How much of a track's last sample belongs to it. A short duration trims the encoder's padding. */
export function framesInLast(clock: PacketClock, run: TimeRun): number {
  const declared = Math.round(run.stepTicks * clock.framesPerTick);
  const isWhole = !declared || declared > clock.packetFrames - Math.max(clock.framesPerTick, 1);
  return clock.packetFrames && isWhole ? clock.packetFrames : declared;
}
