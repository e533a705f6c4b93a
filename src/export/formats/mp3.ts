import { nextTask } from '../../engine/next-task.js';
import { describeThrown, PlayerError } from '../../errors/player-error.js';
import { interleave } from '../../pcm/sample-encoding.js';
import { bigEndian, bytesOf, text, zeros, type Bytes } from './fields.js';
import { MP3_BITRATES, type Content } from './formats.js';
import { reflectedChecksum } from './reflected-checksum.js';

const PACKET_FRAMES = 1152;
/** LAME puts this much before the sound, and at least as much after it. */
const DELAY_FRAMES = 576;
/** A few milliseconds of encoding, after which the page gets its turn. */
const STEP_FRAMES = 8 * PACKET_FRAMES;
/** The worst case that lame.h states. */
const OUTPUT_BYTES = 1.25 * STEP_FRAMES + 7200;
/** In the order of their index in a frame's header. */
const SAMPLE_RATES = [44_100, 48_000, 32_000];
/** The lowest whose frames hold the notes at every rate. */
const MIN_NOTES_BITRATE = 64_000;
const SIDE_INFO_BYTES = 32;

/** The Emscripten build of LAME in @mediabunny/mp3-encoder, which the build puts in place of that package. */
interface Lame {
  readonly HEAPU8: Bytes;
  _malloc(byteCount: number): number;
  _init_lame(channels: number, sampleRate: number, bitrate: number): number;
  _encode_samples(state: number, left: number, right: number, frameCount: number, output: number, outputBytes: number): number;
  _flush_lame(state: number, output: number, outputBytes: number): number;
}

async function loadLame(): Promise<Lame> {
  try {
    return await (await import('@mediabunny/mp3-encoder') as unknown as { default(): Promise<Lame> }).default();
  } catch (thrown) {
    throw new PlayerError('missing-library', `The MP3 encoder could not be loaded (${describeThrown(thrown).replace(/\?\S*/g, '')}). Serve the whole dist folder; a content security policy must allow 'wasm-unsafe-eval'.`);
  }
}

/** The frame that tells a decoder what to cut off at both ends. At a constant bit rate, all of it is known beforehand. */
function notesFrame({ sampleRate, frameCount, bitrate }: Content): Bytes {
  const packetCount = Math.floor((frameCount + 2 * DELAY_FRAMES + PACKET_FRAMES - 1) / PACKET_FRAMES);
  const ownBitrate = Math.max(MIN_NOTES_BITRATE, bitrate);
  const frame = new Uint8Array(Math.floor((144 * ownBitrate) / sampleRate));
  // LAME pads no first frame, and then as many as keep the rate.
  const fileBytes = frame.length + Math.floor((144 * bitrate) / sampleRate) + Math.ceil(((packetCount - 1) * 144 * bitrate) / sampleRate);
  const notes = bytesOf(
    [0xff, 0xfb, ((MP3_BITRATES.indexOf(ownBitrate) + 1) << 4) | (SAMPLE_RATES.indexOf(sampleRate) << 2), 0x44], zeros(SIDE_INFO_BYTES),
    text('Info'), bigEndian(4, 0b1111, packetCount, fileBytes), zeros(100).map((_, percent) => Math.floor(percent * 2.56)), zeros(4),
    text('LAME3.100'), [1], zeros(10), [Math.min(255, bitrate / 1000)],
    bigEndian(3, DELAY_FRAMES * 4096 + packetCount * PACKET_FRAMES - DELAY_FRAMES - frameCount), zeros(4), bigEndian(4, fileBytes), zeros(2),
  );
  frame.set(bytesOf(notes, bigEndian(2, reflectedChecksum(0xa001)(0, notes))));
  return frame;
}

export async function* encode(content: Content): AsyncGenerator<Bytes> {
  const lame = await loadLame();
  const state = lame._init_lame(2, content.sampleRate, content.bitrate);
  const [left, right, output] = [2 * STEP_FRAMES, 2 * STEP_FRAMES, OUTPUT_BYTES].map((byteCount) => lame._malloc(byteCount));
  const taken = (byteCount: number): Bytes => {
    if (byteCount < 0) throw new DOMException(`The MP3 encoder failed with the code ${byteCount}.`, 'EncodingError');
    return lame.HEAPU8.slice(output, output + byteCount);
  };
  yield notesFrame(content);
  for await (const piece of content.sounds[0].pieces) {
    const parts: Bytes[] = [];
    for (let at = 0; at < piece[0].length; at += STEP_FRAMES) {
      const count = Math.min(STEP_FRAMES, piece[0].length - at);
      [left, right].forEach((address, channel) => interleave([piece[channel].subarray(at, at + count)], { type: 'int16', littleEndian: true }, lame.HEAPU8.subarray(address)));
      parts.push(taken(lame._encode_samples(state, left, right, count, output, OUTPUT_BYTES)));
      await nextTask();
    }
    yield bytesOf(...parts);
  }
  yield taken(lame._flush_lame(state, output, OUTPUT_BYTES));
}
