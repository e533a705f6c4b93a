import type { ByteSource, Need } from '../../bytes/byte-source.js';
import { frameOf, framesIn, framesInLast } from './packet-clock.js';
import { type Run, RunReader, RunTable } from './run-table.js';
import { PCM_PACKET_FRAMES, type Sample, type SampleIndex } from './samples.js';
import { ColumnReader, type Table } from './table.js';
import { openTimeTable, type TimeTable } from './time-table.js';
import type { AudioTrak } from './trak.js';

/** Tables up to this size are fetched whole in the background, which spares a seek its first round trips. */
const MAX_WARMED_TABLE_BYTES = 128 << 10;
/** Larger run tables are not scanned ahead of need. */
const MAX_SCANNED_TABLE_BYTES = 4 << 20;

/** Chunks that hold equally many samples. */
interface ChunkRun extends Run {
  readonly chunk: number;
  readonly samplesPerChunk: number;
}

function decodeChunkRuns(view: DataView, count: number, start: ChunkRun, chunkCount: number): ChunkRun[] {
  const runs: ChunkRun[] = [];
  let { sample, chunk } = start;
  for (let at = 0; at < count * 12; at += 12) {
    const samplesPerChunk = view.getUint32(at + 4);
    const nextChunk = at + 12 < view.byteLength ? Math.max(chunk, Math.min(view.getUint32(at + 12) - 1, chunkCount)) : chunkCount;
    runs.push({ sample, chunk, samplesPerChunk });
    sample += (nextChunk - chunk) * samplesPerChunk;
    chunk = nextChunk;
  }
  return [...runs, { sample, chunk, samplesPerChunk: 0 }];
}

function byteLength({ count, entryBits, constant }: Table): number {
  return constant ? 0 : Math.ceil((count * entryBits) / 8);
}

/** Looks samples up in the tables of a moov, a page at a time. */
export class TableIndex implements SampleIndex {
  endFrame: number;
  isEndExact: boolean;
  /** Where the samples end by the file's own clock. */
  readonly declaredEndFrame: number;
  readonly #source: ByteSource;
  readonly #times: TimeTable;
  readonly #chunks: RunTable<ChunkRun>;
  readonly #tables: Required<AudioTrak['tables']>;
  readonly #sound: AudioTrak['sound'];

  /** Gives nothing for a track without samples in the moov. */
  static async open(source: ByteSource, trak: AudioTrak, need: Need): Promise<TableIndex | undefined> {
    const { times, chunks, sizes, offsets } = trak.tables;
    if (!sizes?.count || !times || !chunks || !offsets) return undefined;
    // QuickTime gives 1 as the size of a PCM frame of any width.
    const { pcmFrameBytes } = trak.sound;
    const isFramePerSample = sizes.constant > 0 && pcmFrameBytes > 0 && (sizes.constant < pcmFrameBytes || sizes.constant % pcmFrameBytes > 0);
    const tables = { times, chunks, offsets, sizes: isFramePerSample ? { ...sizes, constant: pcmFrameBytes } : sizes };
    return new TableIndex(source, trak.sound, tables, await openTimeTable(source, trak, times, tables.sizes, need));
  }

  private constructor(source: ByteSource, sound: AudioTrak['sound'], tables: Required<AudioTrak['tables']>, times: TimeTable) {
    this.#source = source;
    this.#sound = sound;
    this.#tables = tables;
    this.#times = times;
    this.#chunks = new RunTable(source, tables.chunks, tables.sizes.count, { sample: 0, chunk: 0, samplesPerChunk: 0 },
      (view, count, start) => decodeChunkRuns(view, count, start, tables.offsets.count));
    this.endFrame = times.endFrame;
    this.isEndExact = times.isEndExact;
    this.declaredEndFrame = times.declaredEndFrame;
  }

  async* from(frame: number, need: Need): AsyncGenerator<Sample, void> {
    const { clock } = this.#times;
    const sampleCount = this.#tables.sizes.count;
    const { pcmFrameBytes, isLossless } = this.#sound;
    const samplesPerPacket = pcmFrameBytes && clock.packetFrames ? Math.ceil(PCM_PACKET_FRAMES / clock.packetFrames) : 1;
    const times = this.#times.reader(need);
    const chunks = new RunReader(this.#chunks, need);
    const sizes = new ColumnReader(this.#source, this.#tables.sizes, need);
    const offsets = new ColumnReader(this.#source, this.#tables.offsets, need);
    let chunkEnd = 0;
    let offset = 0;

    for (let sample = await this.#times.sampleAt(frame, need); sample < sampleCount;) {
      if (!times.holds(sample) || !chunks.holds(sample)) await Promise.all([times.load(sample), chunks.load(sample)]);
      if (sample >= chunkEnd) {
        const run = chunks.at(sample);
        if (!run.samplesPerChunk) return;
        const chunksBefore = Math.floor((sample - run.sample) / run.samplesPerChunk);
        const chunk = run.chunk + chunksBefore;
        const chunkStart = run.sample + chunksBefore * run.samplesPerChunk;
        if (!offsets.holds(chunk) || !sizes.holds(chunkStart)) await Promise.all([offsets.load(chunk), sizes.load(chunkStart)]);
        offset = offsets.at(chunk) + (sample > chunkStart ? await sizes.sum(chunkStart, sample) : 0);
        chunkEnd = Math.min(chunkStart + run.samplesPerChunk, sampleCount);
      }
      if (!sizes.holds(sample)) await sizes.load(sample);
      const count = Math.min(samplesPerPacket, chunkEnd - sample);
      const size = count * sizes.at(sample);
      const run = times.at(sample);
      const start = frameOf(run, sample);
      let frameCount = pcmFrameBytes ? Math.floor(size / pcmFrameBytes) : framesIn(clock, run, sample);
      sample += count;
      if (sample === sampleCount && !pcmFrameBytes) {
        const lastFrames = framesInLast(clock, run);
        if (isLossless) frameCount = lastFrames;
        if (!this.isEndExact) this.endFrame = start + lastFrames;
        this.isEndExact = true;
      }
      if (start + frameCount > frame) yield { offset, size, frame: start, frameCount };
      offset += size;
    }
  }

  async warm(need: Need): Promise<void> {
    const { times, chunks, sizes, offsets } = this.#tables;
    const lastSample = sizes.count - 1;
    await Promise.all([
      ...[sizes, offsets].filter((table) => byteLength(table) <= MAX_WARMED_TABLE_BYTES).map((table) => this.#source.read(table.start, byteLength(table), need)),
      byteLength(chunks) <= MAX_SCANNED_TABLE_BYTES && new RunReader(this.#chunks, need).load(lastSample),
      byteLength(times) <= MAX_SCANNED_TABLE_BYTES && this.#times.reader(need).load(lastSample),
    ]);
  }
}
