import type { Packet } from '../demux/container.js';
import { DecoderFailure, type PacketDecoder } from './packet-decoder.js';
import type { PlanarBuffer } from './planar-buffer.js';

/** More than any codec's packet holds. What a packet claims beyond this is a gap. */
const MAX_PACKET_FRAMES = 1 << 18;

/** How a track's packets relate to what its decoder puts out. */
export interface PacketTiming {
  /** Decoded frames per media frame: 2 where SBR doubles the rate. */
  readonly scale: number;
  /** In media frames. */
  readonly preRollFrames: number;
  /** The first packet that a fresh decoder gets gives nothing, as in Vorbis. */
  readonly firstPacketIsSilent: boolean;
}

/** The decoded frames that `packet` stands for. */
export function decodedFramesOf(packet: Packet, { scale }: PacketTiming): number {
  return Math.max(0, Math.min(packet.frameCount, MAX_PACKET_FRAMES)) * scale;
}

/**
 * Decodes successive runs of packets so that each packet gives exactly its frames, whatever the decoder does. It goes
 * by counting alone: when a run's total is wrong, it halves the run until it has found the packets at fault.
 */
export class RunDecoder {
  /** Whether any packet has given sound. */
  hasDecoded = false;
  readonly #decoder: PacketDecoder;
  readonly #timing: PacketTiming;
  readonly #signal: AbortSignal;
  /** The latest packets, as pre-roll for whenever the decoder has to start afresh. */
  #history: Packet[] = [];

  constructor(decoder: PacketDecoder, timing: PacketTiming, signal: AbortSignal) {
    this.#decoder = decoder;
    this.#timing = timing;
    this.#signal = signal;
  }

  get batchSeconds(): number {
    return this.#decoder.batchSeconds;
  }

  /** The packets before the next run that a new decoder would need. */
  get history(): readonly Packet[] {
    return this.#history;
  }

  /** Frees the decoder. The next run follows `history`, not the last run. */
  reset(history: readonly Packet[] = []): void {
    this.#decoder.reset();
    this.#history = [...history];
  }

  /** Appends the frames of `packets` to `output`, back to back, with silence for those that are damaged. */
  async decode(packets: readonly Packet[], output: PlanarBuffer): Promise<void> {
    const start = output.frameCount;
    const { warm } = this.#decoder;
    const run = warm ? packets : [...this.#history, ...packets];
    const expected = warm ? this.#framesOf(run) : this.#framesAfresh(run);
    output.reserve(expected);
    if ((await this.#attempt(run, output, expected)) === expected) return this.#keep(packets, output, start, expected);
    output.frameCount = start;
    await this.#repair(packets, output);
  }

  async #repair(packets: readonly Packet[], output: PlanarBuffer): Promise<void> {
    const start = output.frameCount;
    // A decoder may drop any part of the pre-roll, so measure what that gives alone.
    let historyFrames = this.#history.length ? await this.#attemptAfresh(this.#history, output) : 0;
    output.frameCount = start;
    const historyDecodes = historyFrames !== undefined;
    historyFrames ??= 0;

    const total = await this.#attemptAfresh([...this.#history, ...packets], output);
    let given = total === undefined ? undefined : Math.max(0, total - historyFrames);
    if (!given && this.#history.length && (!historyDecodes || packets.length === 1)) {
      // The fault may lie in the pre-roll, or in the step from it.
      const alone = await this.#attemptAfresh(packets, output);
      if (alone) [this.#history, historyFrames, given] = [[], 0, alone];
    }
    const wanted = this.#history.length ? this.#framesOf(packets) : this.#framesAfresh(packets);
    if (given === wanted) return this.#keep(packets, output, start, given);

    if (packets.length > 1) {
      output.frameCount = start;
      const half = packets.length >> 1;
      await this.#repair(packets.slice(0, half), output);
      await this.#repair(packets.slice(half), output);
    } else if (given === undefined) {
      output.appendSilence(this.#framesOf(packets));
      // A decoder that will not start on a packet may still need it for the next one, as with MP3's bit reservoir.
      if (!historyDecodes || !this.#history.length) this.#remember(packets);
    } else if (given > wanted) {
      output.frameCount -= given - wanted;
      this.#keep(packets, output, start, wanted);
    } else {
      // A fresh decoder trims the start; later on, or where packets stand alone, a short packet lacks its end.
      const missing = historyFrames || !this.#timing.preRollFrames ? wanted - given : 0;
      this.hasDecoded ||= given > 0;
      output.appendSilence(missing);
      this.#place(packets, output, start, given + missing);
    }
  }

  #keep(packets: readonly Packet[], output: PlanarBuffer, start: number, givenFrames: number): void {
    this.hasDecoded ||= givenFrames > 0;
    this.#place(packets, output, start, givenFrames);
  }

  /** Of all that was appended since `start`, leaves the last frames, those of `packets`, padded at the front. */
  #place(packets: readonly Packet[], output: PlanarBuffer, start: number, givenFrames: number): void {
    const frames = this.#framesOf(packets);
    const kept = Math.min(givenFrames, frames);
    output.replaceWithSilence(start, output.frameCount - kept, frames - kept);
    this.#remember(packets);
  }

  #remember(packets: readonly Packet[]): void {
    const all = this.#history.concat(packets);
    let first = all.length;
    for (let frames = 0; first > 0 && frames < this.#timing.preRollFrames; ) frames += Math.max(1, all[--first].frameCount);
    this.#history = all.slice(first);
  }

  #attemptAfresh(packets: readonly Packet[], output: PlanarBuffer): Promise<number | undefined> {
    this.#decoder.reset();
    return this.#attempt(packets, output);
  }

  /** The number of frames appended, or `undefined` if the decoder refused a packet. */
  async #attempt(packets: readonly Packet[], output: PlanarBuffer, expectedFrames?: number): Promise<number | undefined> {
    const start = output.frameCount;
    this.#signal.throwIfAborted();
    try {
      await this.#decoder.decode(packets, output, expectedFrames);
      return output.frameCount - start;
    } catch (thrown) {
      this.#signal.throwIfAborted();
      if (thrown instanceof DecoderFailure) throw thrown;
      output.frameCount = start;
      return undefined;
    }
  }

  #framesOf(packets: readonly Packet[]): number {
    return packets.reduce((sum, packet) => sum + decodedFramesOf(packet, this.#timing), 0);
  }

  #framesAfresh(packets: readonly Packet[]): number {
    return this.#framesOf(this.#timing.firstPacketIsSilent ? packets.slice(1) : packets);
  }
}
