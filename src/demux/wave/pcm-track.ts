import type { ByteSource, Need } from '../../bytes/byte-source.js';
import { PlayerError } from '../../errors/player-error.js';
import { bytesPerSample } from '../../pcm/sample-conversion.js';
import type { CodecConfig, Container, ContainerTrack, Edit, Packet, PacketCursor } from '../container.js';
import { cutOffError } from '../file-faults.js';

const PACKET_FRAMES = 4096;
const MAX_READ_BYTES = 4 * 2 ** 20;
const MAX_CHANNELS = 256;
const MIN_SAMPLE_RATE = 1000;
const MAX_SAMPLE_RATE = 768_000;
const WHOLE: readonly Edit[] = [{ start: 0, mediaStart: 0, frameCount: Infinity }];

/** Where a file's sound is. `size` may exceed the file, and is `Infinity` if the file does not state it. */
export interface SoundData {
  readonly start: number;
  readonly size: number;
}

/** The container for a WAV or AIFF file. Sound that is not PCM has no packets; it lasts `codedFrameCount`. */
export function soundContainer(source: ByteSource, config: CodecConfig, data: SoundData, codedFrameCount: number): Container {
  const { channels, sampleRate, pcm } = config;
  if (!(channels >= 1 && channels <= MAX_CHANNELS && sampleRate >= MIN_SAMPLE_RATE && sampleRate <= MAX_SAMPLE_RATE)) {
    throw new PlayerError('damaged', `${source.name} states ${channels} channels at ${sampleRate} Hz, but the limits are 1 to ${MAX_CHANNELS} channels and 1 to ${MAX_SAMPLE_RATE / 1000} kHz. Export it again.`);
  }
  const frameBytes = pcm ? bytesPerSample(pcm.type) * channels : 1;
  if (data.size < frameBytes) throw new PlayerError('no-audio', `${source.name} has a header but holds no sound. Export it again.`);
  if (source.size - data.start < frameBytes) throw cutOffError(source.name);
  if (pcm) return { tracks: [new PcmTrack(source, config, data, frameBytes)] };
  return { tracks: [{ config, edits: WHOLE, frameCount: codedFrameCount, packetsFrom: () => ({ read: async () => [] }) }] };
}

class PcmTrack implements ContainerTrack {
  readonly config: CodecConfig;
  readonly edits = WHOLE;
  readonly #source: ByteSource;
  readonly #data: SoundData;
  readonly #frameBytes: number;
  #framesSeen = 0;

  constructor(source: ByteSource, config: CodecConfig, data: SoundData, frameBytes: number) {
    this.#source = source;
    this.config = config;
    this.#data = data;
    this.#frameBytes = frameBytes;
  }

  get frameCount(): number {
    return Number.isFinite(this.#endFrame) ? this.#endFrame : this.#framesSeen + this.config.sampleRate;
  }

  get #endFrame(): number {
    return Math.max(0, Math.floor(Math.min(this.#data.size, this.#source.size - this.#data.start) / this.#frameBytes));
  }

  packetsFrom(mediaFrame: number, need: Need): PacketCursor {
    const frameBytes = this.#frameBytes;
    let frame = Math.max(0, Math.floor(mediaFrame));
    return {
      read: async (frameCount) => {
        const wanted = Math.min(Math.max(1, Math.ceil(frameCount)), Math.floor(MAX_READ_BYTES / frameBytes), this.#endFrame - frame);
        if (wanted <= 0) return [];
        const bytes = await this.#source.read(this.#data.start + frame * frameBytes, wanted * frameBytes, need);
        const available = Math.floor(bytes.length / frameBytes);
        const packets: Packet[] = [];
        for (let done = 0; done < available; done += PACKET_FRAMES) {
          const count = Math.min(PACKET_FRAMES, available - done);
          packets.push({ data: bytes.subarray(done * frameBytes, (done + count) * frameBytes), frame: frame + done, frameCount: count });
        }
        frame += available;
        if (available) this.#framesSeen = Math.max(this.#framesSeen, frame);
        return packets;
      },
    };
  }
}
