import type { Need } from '../bytes/byte-source.js';
import type { Packet, PacketCursor } from '../demux/container.js';
import { zeroNonFinite } from '../pcm/sample-conversion.js';
import type { DecodePlan, DecoderChoice } from './decoder-choice.js';
import { DecoderFailure, type DecoderFactory } from './packet-decoder.js';
import { PlanarBuffer } from './planar-buffer.js';
import { decodedFramesOf, RunDecoder } from './run-decoder.js';

/** Decoded frames that follow each other both in the media and in the buffer. */
interface Stretch {
  readonly start: number;
  end: number;
  readonly bufferStart: number;
}

/** Reads a track's media as PCM, before edits. Positions are media frames at the decoded rate. */
export class MediaReader {
  readonly #plan: DecodePlan;
  readonly #choice: DecoderChoice;
  readonly #need: Need;
  readonly #decoded: PlanarBuffer;
  #factory: DecoderFactory;
  #decoder: RunDecoder;
  #packets: PacketCursor | undefined;
  #stretches: Stretch[] = [];
  #position = 0;
  /** Where the packets that have been read end. */
  #readTo = 0;

  constructor(plan: DecodePlan, choice: DecoderChoice, need: Need) {
    this.#plan = plan;
    this.#choice = choice;
    this.#need = need;
    this.#decoded = new PlanarBuffer(plan.channels);
    this.#factory = choice.current;
    this.#decoder = new RunDecoder(this.#factory(), plan, need.signal);
  }

  /** Moves to `frame`. A short way forwards is decoded through, as that costs less than pre-roll. */
  moveTo(frame: number): void {
    const { preRollFrames, scale } = this.#plan;
    if (this.#packets && (frame < this.#position || frame > this.#readTo + preRollFrames * scale)) {
      this.#packets = undefined;
      this.#stretches = [];
      this.#decoder.reset();
    }
    this.#position = frame;
  }

  /** Appends up to `frameCount` frames of what is decoded already, and returns their number. */
  take(frameCount: number, output: PlanarBuffer): number {
    const from = this.#position;
    const to = from + frameCount;
    while (this.#stretches.length && this.#position < to) {
      const { start, end, bufferStart } = this.#stretches[0];
      if (this.#position >= end) {
        this.#stretches.shift();
        continue;
      }
      const next = Math.min(to, this.#position < start ? start : end);
      if (this.#position < start) output.appendSilence(next - this.#position);
      else output.append(this.#decoded.planes, bufferStart + this.#position - start, bufferStart + next - start);
      this.#position = next;
    }
    return this.#position - from;
  }

  /** Decodes about `frameCount` more frames, once all earlier ones are taken. False at the end of the packets. */
  async decodeMore(frameCount: number): Promise<boolean> {
    const { track, scale, preRollFrames, sampleRate } = this.#plan;
    // The first batch stays small, since sound is waiting for it.
    const wanted = this.#packets ? Math.max(frameCount, this.#decoder.batchSeconds * sampleRate) : frameCount;
    if (!this.#packets) {
      const first = Math.max(0, Math.floor(this.#position / scale) - preRollFrames);
      this.#packets = track.packetsFrom(first, this.#need);
      this.#readTo = first * scale;
    }
    const packets = await this.#packets.read(Math.ceil((Math.max(0, this.#position - this.#readTo) + wanted) / scale));
    if (!packets.length) return false;
    await this.#decode(packets);
    this.#finishSamples();
    this.#locate(packets);
    return true;
  }

  close(): void {
    this.#decoder.reset();
  }

  async #decode(packets: readonly Packet[]): Promise<void> {
    const choice = this.#choice;
    const { history } = this.#decoder;
    do {
      if (this.#factory !== choice.current) {
        this.#decoder.reset();
        this.#factory = choice.current;
        this.#decoder = new RunDecoder(this.#factory(), this.#plan, this.#need.signal);
        this.#decoder.reset(history);
      }
      this.#decoded.frameCount = 0;
      try {
        await this.#decoder.decode(packets, this.#decoded);
      } catch (thrown) {
        if (!(thrown instanceof DecoderFailure)) throw thrown;
        await choice.replace(this.#factory, thrown);
        continue;
      }
      if (this.#decoder.hasDecoded) choice.proven ||= this.#factory === choice.current;
      else await choice.review(this.#factory, this.#need);
    } while (this.#factory !== choice.current);
  }

  #finishSamples(): void {
    const { gain, track } = this.#plan;
    if (track.config.codec === 'pcm') return;
    for (const plane of this.#decoded.view()) {
      if (gain !== 1) for (let i = 0; i < plane.length; i++) plane[i] *= gain;
      zeroNonFinite(plane);
    }
  }

  #locate(packets: readonly Packet[]): void {
    let bufferStart = 0;
    let last: Stretch | undefined;
    this.#stretches = [];
    for (const packet of packets) {
      const start = packet.frame * this.#plan.scale;
      const frames = decodedFramesOf(packet, this.#plan);
      if (last?.end === start) last.end += frames;
      else this.#stretches.push((last = { start, end: start + frames, bufferStart }));
      bufferStart += frames;
      this.#readTo = start + frames;
    }
  }
}
