import type { ByteSource, Need } from '../../bytes/byte-source.js';
import { chooseClock, type Durations, frameOf, framesInLast, type PacketClock, placeRuns, type TimeRun } from './packet-clock.js';
import { lastNotPast, LOOK_AHEAD_ENTRIES, RUN_PAGE_ENTRIES, RunReader, RunTable } from './run-table.js';
import { readEntries, type Table } from './table.js';
import type { AudioTrak } from './trak.js';

const START: TimeRun = { sample: 0, ticks: 0, frame: 0, stepFrames: 0, stepTicks: 0 };

/** When the samples of a moov's tables start. */
export interface TimeTable {
  readonly clock: PacketClock;
  readonly endFrame: number;
  readonly isEndExact: boolean;
  readonly declaredEndFrame: number;
  /** The sample that holds `frame`, or one just before it. */
  sampleAt(frame: number, need: Need): Promise<number>;
  reader(need: Need): Pick<RunReader<TimeRun>, 'holds' | 'load' | 'at'>;
}

function decodeDurations(view: DataView, count: number): Durations[] {
  // A duration that went negative and was written unsigned would be a gap of a day.
  return Array.from({ length: Math.min(count, view.byteLength / 8) }, (_, index) => (
    { count: view.getUint32(index * 8), ticks: Math.max(0, view.getInt32(index * 8 + 4)) }));
}

/** For samples that follow each other without a gap, which takes no table. */
function evenTimes(clock: PacketClock, sampleCount: number, endFrame: number, declaredEndFrame: number): TimeTable {
  const lastFrames = endFrame - (sampleCount - 1) * clock.packetFrames;
  const run = { ...START, stepFrames: clock.packetFrames, stepTicks: lastFrames / clock.framesPerTick };
  return {
    clock,
    endFrame,
    declaredEndFrame,
    isEndExact: true,
    sampleAt: async (frame) => Math.floor(frame / clock.packetFrames),
    reader: () => ({ holds: () => true, load: async () => undefined, at: () => run }),
  };
}

export async function openTimeTable(source: ByteSource, trak: AudioTrak, stts: Table, sizes: Table, need: Need): Promise<TimeTable> {
  const { sound, timescale } = trak;
  const sampleCount = sizes.count;
  if (sound.pcmFrameBytes && sizes.constant) {
    const packetFrames = sizes.constant / sound.pcmFrameBytes;
    const endFrame = sampleCount * packetFrames;
    return evenTimes({ framesPerTick: sound.config.sampleRate / timescale, packetFrames }, sampleCount, endFrame, endFrame);
  }

  const first = decodeDurations(await readEntries(source, stts, 0, RUN_PAGE_ENTRIES, need), RUN_PAGE_ENTRIES);
  const clock = chooseClock(sound, timescale, first);
  const { framesPerTick, packetFrames } = clock;
  const isWhole = first.length === stts.count;
  const declaredEndFrame = Math.round(framesPerTick * (isWhole ? first.reduce((sum, { count, ticks }) => sum + count * ticks, 0) : trak.mediaTicks));
  const gaplessEndFrame = sampleCount * packetFrames;
  const excessFrames = declaredEndFrame - gaplessEndFrame;
  // A long table whose durations add up to the packets' own length holds only jitter.
  if (!isWhole && excessFrames > -packetFrames && excessFrames < packetFrames / 2) {
    return evenTimes(clock, sampleCount, Math.min(declaredEndFrame, gaplessEndFrame), declaredEndFrame);
  }

  let endFrame = Math.max(declaredEndFrame, gaplessEndFrame);
  if (isWhole) {
    const runs = placeRuns(clock, first, first.length, START);
    const last = runs[lastNotPast(runs, (run) => run.sample >= sampleCount)];
    endFrame = frameOf(last, sampleCount - 1) + framesInLast(clock, last);
  }
  const table = new RunTable(source, stts, sampleCount, START,
    (view, count, start) => placeRuns(clock, decodeDurations(view, count + LOOK_AHEAD_ENTRIES), count, start));
  return {
    clock,
    endFrame,
    declaredEndFrame,
    isEndExact: isWhole,
    reader: (readerNeed) => new RunReader(table, readerNeed),
    async sampleAt(frame, readerNeed) {
      const isPast = (run: TimeRun): boolean => Math.round(run.frame) > frame;
      const runs = await table.pageHolding(isPast, (sampleCount * frame) / (endFrame || 1), readerNeed);
      const run = runs[lastNotPast(runs, isPast)];
      return run.sample + (run.stepFrames > 0 ? Math.max(0, Math.floor((frame - run.frame) / run.stepFrames)) : 0);
    },
  };
}
