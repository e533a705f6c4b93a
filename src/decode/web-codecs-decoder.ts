import type { CodecConfig, Packet } from '../demux/container.js';
import { AudioDataCopier } from './audio-data.js';
import { neutralOpusHeader } from './opus-header.js';
import { DecoderFailure, type PacketDecoder } from './packet-decoder.js';
import type { PlanarBuffer } from './planar-buffer.js';

// Patience is counted in ticks, not in elapsed time, so that a frozen page does not look like a stuck decoder.
const TICK_MILLISECONDS = 40;
const TICKS_BEFORE_FLUSH = 4;
const TICKS_BEFORE_GIVING_UP = 250;
/** After this many calls in a row that only a flush completed, the decoder is known to hold output back. */
const LATE_CALLS_TO_BE_SURE = 3;

const CODEC_STRINGS = new Map([['aac', 'mp4a.40.2'], ['mp2', 'mp3'], ['mp1', 'mp3'], ['e-ac-3', 'ec-3'], ['dts', 'dtsc']]);

/** What the decoders of one track share. */
export interface WebCodecsSetup {
  readonly config: AudioDecoderConfig;
  lateCalls: number;
}

/** The setup for `AudioDecoder`, if there is one and it claims the codec. */
export async function findWebCodecsSetup(track: CodecConfig, codecString?: string): Promise<WebCodecsSetup | undefined> {
  if (typeof AudioDecoder === 'undefined') return undefined;
  const config: AudioDecoderConfig = {
    codec: codecString ?? CODEC_STRINGS.get(track.codec) ?? track.codec,
    sampleRate: track.sampleRate,
    numberOfChannels: track.channels,
    description: track.codec === 'opus' ? neutralOpusHeader(track) : track.description,
  };
  const support = await AudioDecoder.isConfigSupported(config).catch(() => undefined);
  return support?.supported ? { config, lateCalls: 0 } : undefined;
}

interface Call {
  readonly output: PlanarBuffer;
  /** The length of `output` that completes the call. */
  readonly endFrame: number;
  flushing: boolean;
  quietTicks: number;
  settle(failure?: unknown): void;
}

/**
 * Decodes with `AudioDecoder`. It never says that it has finished unless it is flushed, and a flush loses the overlap
 * with the next packet. So a call ends when the expected frames have come, and flushes only if they fail to.
 */
export class WebCodecsDecoder implements PacketDecoder {
  /** The sample rate of the latest output, as the browser gave it. */
  outputRate: number | undefined;
  readonly #setup: WebCodecsSetup;
  readonly #copier: AudioDataCopier;
  #decoder: AudioDecoder | undefined;
  #call: Call | undefined;
  #framesSent = 0;

  constructor(setup: WebCodecsSetup, sampleRate: number) {
    this.#setup = setup;
    this.#copier = new AudioDataCopier(sampleRate);
  }

  get warm(): boolean {
    return this.#decoder?.state === 'configured';
  }

  get batchSeconds(): number {
    return this.#holdsOutputBack ? 1 : 0;
  }

  get #holdsOutputBack(): boolean {
    return this.#setup.lateCalls >= LATE_CALLS_TO_BE_SURE;
  }

  decode(packets: readonly Packet[], output: PlanarBuffer, expectedFrames = NaN): Promise<void> {
    return new Promise((resolve, reject) => {
      const timer = setInterval(() => this.#tick(call), TICK_MILLISECONDS);
      const call: Call = {
        output,
        endFrame: output.frameCount + expectedFrames,
        flushing: false,
        quietTicks: 0,
        settle: (failure) => {
          if (this.#call !== call) return;
          this.#call = undefined;
          clearInterval(timer);
          if (failure || call.flushing) this.reset();
          if (failure) reject(failure);
          else resolve();
        },
      };
      this.#call = call;
      try {
        this.#send(packets);
        if (!expectedFrames || this.#holdsOutputBack) this.#flush(call);
      } catch (thrown) {
        call.settle(thrown);
      }
    });
  }

  reset(): void {
    if (this.#decoder?.state !== 'closed') this.#decoder?.close();
    this.#decoder = undefined;
    this.#call?.settle(new Error('The decoder was reset.'));
  }

  #send(packets: readonly Packet[]): void {
    const decoder = (this.warm && this.#decoder) || this.#open();
    const microsecondsPerFrame = 1e6 / this.#setup.config.sampleRate;
    for (const { data, frameCount } of packets) {
      // Unbroken timestamps, so that no decoder fills or cuts the file's gaps on its own.
      decoder.decode(new EncodedAudioChunk({ type: 'key', timestamp: Math.round(this.#framesSent * microsecondsPerFrame), data }));
      this.#framesSent += frameCount;
    }
  }

  #open(): AudioDecoder {
    const decoder = new AudioDecoder({
      output: (data) => {
        try {
          if (this.#decoder === decoder) this.#receive(data);
        } catch (thrown) {
          this.#call?.settle(thrown);
        } finally {
          data.close();
        }
      },
      // With no call in progress this is an idle decoder being reclaimed, which leaves it closed and so not warm.
      error: (error) => {
        if (this.#decoder === decoder) this.#call?.settle(error);
      },
    });
    this.#decoder = decoder;
    this.#framesSent = 0;
    decoder.configure(this.#setup.config);
    return decoder;
  }

  #receive(data: AudioData): void {
    const call = this.#call;
    if (!data.numberOfFrames) return;
    // More than the packets announced: what follows could no longer be placed by counting.
    if (!call) return this.reset();
    call.quietTicks = 0;
    this.outputRate = data.sampleRate;
    this.#copier.append(data, call.output);
    if (call.flushing) return;
    if (call.output.frameCount > call.endFrame) this.#flush(call);
    else if (call.output.frameCount === call.endFrame) {
      this.#setup.lateCalls = 0;
      call.settle();
    }
  }

  #tick(call: Call): void {
    call.quietTicks++;
    if (call.quietTicks >= TICKS_BEFORE_GIVING_UP) call.settle(new DecoderFailure('the decoder stopped answering'));
    else if (call.quietTicks >= TICKS_BEFORE_FLUSH && !call.flushing && !this.#decoder?.decodeQueueSize) this.#flush(call);
  }

  #flush(call: Call): void {
    call.flushing = true;
    this.#decoder?.flush().then(() => {
      if (call.output.frameCount === call.endFrame) this.#setup.lateCalls++;
      call.settle();
    }, call.settle);
  }
}
