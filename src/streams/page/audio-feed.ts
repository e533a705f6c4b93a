import { OPUS_SAMPLE_RATE, opusFrameCount } from '../../demux/codecs/opus.js';
import { describeThrown, PlayerError } from '../../errors/player-error.js';
import { bytesPerFrame, completeFormat, type PcmFormat } from '../../pcm/pcm-format.js';
import { bytesPerSample } from '../../pcm/sample-conversion.js';
import { MAX_HELD_TEXT } from '../limits.js';
import type { FeedDescription, Parcel } from '../port-protocol.js';
import { configOfRaw, weavePlanes } from '../raw-format.js';
import { bytesOf } from './bytes-of.js';
import { JitterBuffer } from './jitter-buffer.js';
import { PacketLog } from './packet-log.js';

const DEFAULT_GAP_WAIT_SECONDS = 0.2;
const MAX_GAP_WAIT_SECONDS = 10;
/** A live feed is joined this much further behind its end than a gap is waited for. */
const LIVE_MARGIN_SECONDS = 0.3;
const MAX_GAP_SECONDS = 60;
/** The listener has already sat through a live feed's gap, and would fall behind by hearing it again. */
const MAX_LIVE_GAP_SECONDS = 1;

/** What a feed holds: either `format` or `codec`. */
export interface AudioFeedOptions {
  /** The format of raw PCM, such as `"int16 le mono 24000"`. */
  format?: string;
  /** For bare Opus packets. */
  codec?: 'opus';
  /** Of Opus: 1, the default, or 2. */
  channels?: number;
  /** Seconds for which a missing packet is waited for once a later one has come, 0.2 by default. */
  gapWait?: number;
  /** It is a broadcast: a player joins it near its end, and has a `liveEdge`. */
  live?: boolean;
}

const nowSeconds = (): number => performance.now() / 1000;

/** Audio that the page appends packet by packet, as it comes from a WebSocket. Set it as a `srcObject`. */
export class AudioFeed {
  /** @internal */
  readonly description: FeedDescription;
  readonly #format: PcmFormat | undefined;
  readonly #log: PacketLog = new PacketLog();
  readonly #jitter: JitterBuffer;
  /** The start of a frame that the last chunk of PCM ended in. */
  #remainder: Uint8Array = new Uint8Array();
  #nextFrame: number = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor({ format, codec, channels = 1, gapWait = DEFAULT_GAP_WAIT_SECONDS, live = false }: AudioFeedOptions = {}) {
    if (codec === undefined ? format === undefined : codec !== 'opus' || format !== undefined) {
      throw new TypeError('An AudioFeed takes either a format, such as "int16 le mono 24000", or the codec "opus".');
    }
    if (channels !== 1 && channels !== 2) throw new RangeError(`channels must be 1 or 2, not ${String(channels)}.`);
    if (typeof gapWait !== 'number' || !(gapWait >= 0 && gapWait <= MAX_GAP_WAIT_SECONDS)) {
      throw new RangeError(`gapWait must be from 0 to ${MAX_GAP_WAIT_SECONDS} seconds, not ${String(gapWait)}.`);
    }
    this.#format = format === undefined ? undefined : completeFormat(format, { channels });
    const config = this.#format ? configOfRaw(this.#format) : { codec: 'opus', sampleRate: OPUS_SAMPLE_RATE, channels };
    this.description = { config, liveDelaySeconds: live ? gapWait + LIVE_MARGIN_SECONDS : undefined };
    this.#jitter = new JitterBuffer({
      sampleRate: config.sampleRate,
      frameBytes: this.#format && bytesPerFrame(this.#format),
      gapWaitSeconds: gapWait,
      maxGapSeconds: live ? MAX_LIVE_GAP_SECONDS : MAX_GAP_SECONDS,
    }, (parcel) => this.#log.add(parcel));
  }

  /** Resolves when there is room to append. Await it if you can make audio faster than it plays. */
  get ready(): Promise<void> {
    return this.#isFull && !this.#log.ended ? this.#log.nextChange().then(() => this.ready) : Promise.resolve();
  }

  /** Adds a copy of one Opus packet or of any amount of PCM. `timestamp` is its start in seconds; without one it follows the last. */
  append(data: ArrayBuffer | ArrayBufferView, timestamp?: number): void {
    const given = bytesOf(data);
    if (!given) throw new TypeError('append takes an ArrayBuffer or a typed array. Set a WebSocket\'s binaryType to "arraybuffer".');
    if (timestamp !== undefined && !Number.isFinite(timestamp)) throw new TypeError(`timestamp must be a finite number of seconds, not ${String(timestamp)}.`);
    if (this.#log.ended) throw new DOMException('The feed has ended.', 'InvalidStateError');
    if (this.#isFull) throw new DOMException(`The feed holds ${MAX_HELD_TEXT} that no player has taken. Await feed.ready before appending.`, 'QuotaExceededError');
    if (!given.length) return;
    const bytes = this.#format ? this.#wholeFramesOf(given, this.#format, timestamp !== undefined) : given.slice();
    const frameCount = this.#format ? bytes.length / bytesPerFrame(this.#format) : opusFrameCount(bytes);
    if (frameCount === undefined) throw new TypeError('That is not an Opus packet. Append one bare packet at a time; Ogg and WebM go in a ReadableStream.');
    if (!frameCount) return;
    if (this.#log.isFull) this.#log.skipAhead();
    const frame = timestamp === undefined ? this.#nextFrame : Math.round(timestamp * this.description.config.sampleRate);
    this.#nextFrame = frame + frameCount;
    this.#jitter.add({ bytes, frame, frameCount }, nowSeconds());
    this.#watchGap();
  }

  /** Says that no more will come. With an `error`, the track fails with its message once the rest has played. */
  end(error?: unknown): void {
    if (this.#log.ended) return;
    this.#jitter.advance(Infinity);
    this.#watchGap();
    this.#log.end(error == null ? undefined : new PlayerError('network', `The feed broke off (${describeThrown(error)}).`));
  }

  /** @internal Gives a function that gives the packets in order. */
  playInto(signal: AbortSignal): () => Promise<Parcel | undefined> {
    return this.#log.read(signal);
  }

  get #isFull(): boolean {
    return this.#log.isFull && this.description.liveDelaySeconds === undefined;
  }

  #wholeFramesOf(given: Uint8Array, format: PcmFormat, isStamped: boolean): Uint8Array<ArrayBuffer> {
    const { channels, interleaved, type } = format;
    const frameBytes = bytesPerFrame(format);
    const isPlanar = !interleaved && channels > 1;
    if ((isStamped || isPlanar) && given.length % frameBytes) {
      throw new RangeError(`PCM that is planar or has a timestamp must be whole frames of ${frameBytes} bytes, not ${given.length} bytes.`);
    }
    const planeBytes = given.length / channels;
    if (isPlanar) return weavePlanes(Array.from({ length: channels }, (_, channel) => given.subarray(channel * planeBytes, (channel + 1) * planeBytes)), bytesPerSample(type));
    const before = isStamped ? [] : this.#remainder;
    const joined = new Uint8Array(before.length + given.length);
    joined.set(before);
    joined.set(given, before.length);
    const wholeBytes = joined.length - (joined.length % frameBytes);
    this.#remainder = joined.slice(wholeBytes);
    return joined.subarray(0, wholeBytes);
  }

  #watchGap(): void {
    clearTimeout(this.#timer);
    const { dueSeconds } = this.#jitter;
    if (dueSeconds === Infinity) return;
    this.#timer = setTimeout(() => {
      this.#jitter.advance(Math.max(dueSeconds, nowSeconds()));
      this.#watchGap();
    }, (dueSeconds - nowSeconds()) * 1000);
  }
}
