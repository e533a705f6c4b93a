import { OPUS_SAMPLE_RATE, parseOpusHead } from '../../demux/codecs/opus.js';
import type { Stereo } from '../worker/lane-reader.js';
import type { Bytes } from './fields.js';

/** 20 ms. */
export const PACKET_FRAMES = 960;
/** That of libopus, for an encoder that does not state its own. */
const USUAL_PRE_SKIP_FRAMES = 312;
/** Pushes the end of the sound through the encoder's delay. */
const LEAD_OUT_FRAMES = 4 * PACKET_FRAMES;
/** The encoder may lag by this much before more is rendered. */
const MAX_LAG_PACKETS = 300;

export interface OpusBatch {
  /** Decoded frames before the sound's first. */
  readonly preSkipFrames: number;
  /** At least one. */
  readonly packets: readonly Bytes[];
}

/** Encodes a sound of `frameCount` frames with the browser's encoder, into just the packets that hold it. */
export async function* opusPackets(pieces: AsyncGenerator<Stereo>, frameCount: number, bitrate: number): AsyncGenerator<OpusBatch> {
  const config = { codec: 'opus', sampleRate: OPUS_SAMPLE_RATE, numberOfChannels: 2, bitrate, opus: { frameDuration: (PACKET_FRAMES * 1e6) / OPUS_SAMPLE_RATE } };
  if (typeof AudioEncoder === 'undefined' || !(await AudioEncoder.isConfigSupported(config)).supported) {
    throw new DOMException('This browser cannot encode Opus here: that takes WebCodecs, on an https page. Export as wav or mp3.', 'NotSupportedError');
  }
  const packets: Bytes[] = [];
  let [preSkipFrames, framesIn, packetsOut] = [USUAL_PRE_SKIP_FRAMES, 0, 0];
  let failure: DOMException | undefined;
  let wake: (() => void) | undefined;
  const encoder = new AudioEncoder({
    output(chunk, metadata) {
      const head = metadata?.decoderConfig?.description;
      const stated = head && parseOpusHead(ArrayBuffer.isView(head) ? new Uint8Array(head.buffer, head.byteOffset, head.byteLength) : new Uint8Array(head));
      if (!packetsOut) preSkipFrames = stated?.preSkipFrames || preSkipFrames;
      const packet = new Uint8Array(chunk.byteLength);
      chunk.copyTo(packet);
      if (packetsOut++ * PACKET_FRAMES < preSkipFrames + frameCount) packets.push(packet);
      wake?.();
    },
    error(error) {
      failure = error;
      wake?.();
    },
  });
  const feed = ([left, right]: Stereo): void => {
    if (failure) throw failure;
    const data = new Float32Array(2 * left.length);
    data.set(left);
    data.set(right, left.length);
    const audio = new AudioData({ format: 'f32-planar', sampleRate: OPUS_SAMPLE_RATE, numberOfChannels: 2, numberOfFrames: left.length, timestamp: Math.round((framesIn * 1e6) / OPUS_SAMPLE_RATE), data });
    encoder.encode(audio);
    audio.close();
    framesIn += left.length;
  };
  try {
    encoder.configure(config);
    for await (const piece of pieces) {
      feed(piece);
      while (!failure && framesIn / PACKET_FRAMES - packetsOut > MAX_LAG_PACKETS) await new Promise<void>((resolve) => { wake = resolve; });
      if (packets.length) yield { preSkipFrames, packets: packets.splice(0) };
    }
    feed([new Float32Array(LEAD_OUT_FRAMES), new Float32Array(LEAD_OUT_FRAMES)]);
    await encoder.flush();
    if (packets.length) yield { preSkipFrames, packets };
  } finally {
    if (encoder.state !== 'closed') encoder.close();
  }
}
