import type { Need } from '../bytes/byte-source.js';
import type { ContainerTrack } from '../demux/container.js';
import { PlayerError } from '../errors/player-error.js';
import { DecoderFailure, type DecoderFactory, type PcmFormat } from './packet-decoder.js';
import { PlanarBuffer } from './planar-buffer.js';
import { RunDecoder, type PacketTiming } from './run-decoder.js';

/** Where a track is tried, as parts of its length, before it is concluded that a decoder gets nothing out of it. */
const TRIAL_PLACES = [0, 0.1, 0.5, 0.9];
const TRIAL_FRAMES = 8192;

/** All that the cursors of one track share. */
export interface DecodePlan extends PcmFormat, PacketTiming {
  readonly track: ContainerTrack;
  readonly fileName: string;
  /** A factor for all samples. */
  readonly gain: number;
}

/** The way a track is decoded. A browser may claim a codec and then fail, so there can be a second way behind it. */
export class DecoderChoice {
  current: DecoderFactory;
  /** Whether `current` has got sound out of the track, so that further failures are damage. */
  proven = false;
  readonly #plan: DecodePlan;
  readonly #first: DecoderFactory;
  readonly #loadFallback: (() => Promise<DecoderFactory | undefined>) | undefined;

  constructor(plan: DecodePlan, first: DecoderFactory, loadFallback?: () => Promise<DecoderFactory | undefined>) {
    this.#plan = plan;
    this.current = this.#first = first;
    this.#loadFallback = loadFallback;
  }

  /** Called when `factory` decoded none of a run. Tells damage from a decoder that does not work, and replaces that. */
  async review(factory: DecoderFactory, need: Need): Promise<void> {
    if (this.proven || factory !== this.current) return;
    if (await this.#decodesAnywhere(factory, need)) this.proven ||= factory === this.current;
    else await this.replace(factory);
  }

  /** Moves on from `factory`, or rejects if it was the last way. */
  async replace(factory: DecoderFactory, cause?: DecoderFailure): Promise<void> {
    const fallback = factory === this.#first ? await this.#loadFallback?.() : undefined;
    if (factory !== this.current) return;
    if (!fallback) {
      const { fileName, track } = this.#plan;
      if (cause) throw new PlayerError('engine', `${fileName} cannot be played because ${cause.message}. Reload the page.`);
      throw new PlayerError('damaged', `${fileName} seems damaged: this browser can decode none of its ${track.config.codec} audio. Export or encode it again.`);
    }
    this.current = fallback;
    this.proven = false;
  }

  async #decodesAnywhere(factory: DecoderFactory, need: Need): Promise<boolean> {
    const { track, channels } = this.#plan;
    const decoder = new RunDecoder(factory(), this.#plan, need.signal);
    const length = Number.isFinite(track.frameCount) ? track.frameCount : 0;
    try {
      for (const frame of new Set(TRIAL_PLACES.map((place) => Math.floor(place * length)))) {
        const packets = await track.packetsFrom(frame, need).read(TRIAL_FRAMES);
        if (packets.length) await decoder.decode(packets, new PlanarBuffer(channels));
        if (decoder.hasDecoded) return true;
        decoder.reset();
      }
      return false;
    } catch (thrown) {
      if (thrown instanceof DecoderFailure) return false;
      throw thrown;
    } finally {
      decoder.reset();
    }
  }
}
