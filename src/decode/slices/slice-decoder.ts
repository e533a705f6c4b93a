import { joinBytes } from '../../bytes/join-bytes.js';
import type { CodecConfig, Packet } from '../../demux/container.js';
import type { FileDecoder } from '../decoded-track.js';
import type { DecoderFactory, PacketDecoder } from '../packet-decoder.js';
import type { PlanarBuffer } from '../planar-buffer.js';
import { sliceFormatFor, type SliceFormat } from './slice-file.js';

/** The rates that every browser's `OfflineAudioContext` takes. At any other, it would resample each slice on its own. */
const MIN_SAMPLE_RATE = 8000;
const MAX_SAMPLE_RATE = 192_000;
/** A stream with no file header is recognised by several packets in a row. */
const PACKETS_TO_RECOGNISE = 8;
/** Covers the 2,112 frames of priming that Apple's AAC encoder adds. A greater loss is damage. */
const MAX_TRIMMED_PACKETS = 3;

/** Decoders that give `decodeAudioData` one short file after another, if the track can be put in such files. */
export function sliceDecoders(config: CodecConfig, sampleRate: number, decodeFile: FileDecoder): DecoderFactory | undefined {
  const format = sliceFormatFor(config);
  if (!format || sampleRate < MIN_SAMPLE_RATE || sampleRate > MAX_SAMPLE_RATE) return undefined;
  // It keeps nothing from one slice to the next, so all cursors can share it.
  const decoder = new SliceDecoder(config, format, sampleRate, decodeFile);
  return () => decoder;
}

class SliceDecoder implements PacketDecoder {
  readonly warm = false;
  /** Each slice repeats its pre-roll and visits the main thread, so it should be much longer than one read. */
  readonly batchSeconds = 2;
  readonly #format: SliceFormat;
  readonly #isFlac: boolean;
  readonly #scale: number;
  readonly #decodeFile: (file: Uint8Array<ArrayBuffer>) => Promise<Float32Array[]>;
  /** What this browser cuts from the start of a bare stream because it assumes priming, once that has been measured. */
  #trimmedFrames: number | undefined;

  constructor(config: CodecConfig, format: SliceFormat, sampleRate: number, decodeFile: FileDecoder) {
    this.#format = format;
    this.#isFlac = config.codec === 'flac';
    this.#scale = sampleRate / config.sampleRate;
    this.#decodeFile = (file) => decodeFile(file, sampleRate);
  }

  async decode(packets: readonly Packet[], output: PlanarBuffer): Promise<void> {
    const { silenceLike } = this.#format;
    const planes = await (silenceLike ? this.#decodeBareStream(packets, silenceLike(packets[0].data)) : this.#decodeSlice(packets));
    if (this.#isFlac) planes.forEach(evenOutScale);
    output.append(planes);
    planes.forEach(free);
  }

  reset(): void {}

  /** Adds packets before, for the browser to trim, and after, to make a stream long enough to recognise. */
  async #decodeBareStream(packets: readonly Packet[], silence: Uint8Array): Promise<Float32Array[]> {
    const [first, last] = [packets[0], packets[packets.length - 1]];
    const trimmedFrames = this.#trimmedFrames;
    // A real packet comes first, because that is where a decoder looks for SBR.
    const lead = trimmedFrames ? [first, ...copiesOf({ ...first, data: silence }, MAX_TRIMMED_PACKETS - 1)] : [];
    const tail = copiesOf(last, PACKETS_TO_RECOGNISE - packets.length);
    const planes = await this.#decodeSlice([...lead, ...packets, ...tail]);
    const from = Math.max(0, this.#framesOf(lead) - (trimmedFrames ?? 0));
    const to = Math.max(from, planes[0].length - this.#framesOf(tail));
    if (trimmedFrames === undefined && to < this.#framesOf(packets)) {
      const measured = await this.#measureTrim(packets[packets.length >> 1]);
      this.#trimmedFrames ??= measured;
      if (this.#trimmedFrames) return this.#decodeBareStream(packets, silence);
    }
    return planes.map((plane) => plane.subarray(from, to));
  }

  /** Copies of one packet are all sound or all damaged, so a small loss among them is the browser's own. */
  async #measureTrim(packet: Packet): Promise<number | undefined> {
    const copies = copiesOf(packet, PACKETS_TO_RECOGNISE);
    const planes = await this.#decodeSlice(copies).catch(() => undefined);
    const lost = this.#framesOf(copies) - (planes?.[0].length ?? 0);
    return lost >= 0 && lost <= MAX_TRIMMED_PACKETS * this.#framesOf([packet]) ? lost : undefined;
  }

  #decodeSlice(packets: readonly Packet[]): Promise<Float32Array[]> {
    return this.#decodeFile(joinBytes(this.#format.partsOf(packets)));
  }

  #framesOf(packets: readonly Packet[]): number {
    return packets.reduce((sum, { frameCount }) => sum + frameCount * this.#scale, 0);
  }
}

/** Left to the collector, hundreds of megabytes of slices would pile up, each in memory that the system has to provide anew. */
function free({ buffer }: Float32Array): void {
  const owned = buffer as ArrayBuffer & { detached?: boolean; transfer?(byteLength: number): ArrayBuffer };
  if (!owned.detached) owned.transfer?.(0);
}

function copiesOf(packet: Packet, count: number): Packet[] {
  return Array.from({ length: count }, () => packet);
}

/** Chromium divides positive 16-bit samples by 32,767 and negative ones by 32,768. This makes them exact again. */
function evenOutScale(samples: Float32Array): void {
  const isNearWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 0.01;
  if (samples.every((sample) => Number.isInteger(sample * 0x800000))) return;
  if (!samples.every((sample) => (sample > 0 ? isNearWhole(sample * 0x7fff) : Number.isInteger(sample * 0x8000)))) return;
  for (let i = 0; i < samples.length; i++) if (samples[i] > 0) samples[i] = Math.round(samples[i] * 0x7fff) / 0x8000;
}
