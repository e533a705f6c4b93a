// MP3 streams of any shape, whose frames hold their own number in place of sound.
import { expect } from 'chai';
import { bigEndian, bytesOf, noise } from '../demux-tools.js';

export const FRAME_SAMPLES = 1152;
const KILOBITS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];

/** One frame for each bit rate in `rates`, numbered from `first`. */
export function numberedFrames(rates, { sampleRate = 44100, pads = true, first = 0 } = {}) {
  let owed = 0;
  return rates.map((kilobits, order) => {
    const exactBytes = (144_000 * kilobits) / sampleRate;
    owed += pads ? exactBytes % 1 : 0;
    const padding = Math.floor(owed);
    owed -= padding;
    const frame = new Uint8Array(Math.floor(exactBytes) + padding);
    frame.set([0xff, 0xfb, (KILOBITS.indexOf(kilobits) << 4) | (sampleRate === 48000 ? 4 : 0) | (padding << 1), 0]);
    frame.set(bytesOf(String(first + order).padStart(6, '0')), 4);
    return frame;
  });
}

export function steady(count, kilobits = 128) {
  return Array(count).fill(kilobits);
}

export function varying(count) {
  return Array.from(noise(count), (byte) => KILOBITS[5 + (byte % 8)]);
}

/** A Xing, Info or VBRI frame for `frames`. */
export function headerFrame(kind, frames, { sampleRate = 44100, encoder = 'LAME3.100', delay = 576, padding = 1000 } = {}) {
  const [frame] = numberedFrames([128], { sampleRate });
  const count = bigEndian(frames.length);
  const size = bigEndian(frames.reduce((sum, { length }) => sum + length, frame.length));
  const fields = kind === 'VBRI'
    ? bytesOf([0, 1], bigEndian(delay, 2), [0, 0], size, count)
    : bytesOf(bigEndian(3), count, size, encoder.padEnd(21, '\0'), bigEndian(delay * 4096 + padding, 3));
  frame.set(bytesOf(kind, fields), 36);
  return frame;
}

/** Checks that each packet is at the time that its frame's number says. */
export function expectInPlace(packets) {
  expect(packets).not.to.have.length(0);
  const misplaced = packets.find(({ data, frame }) => Number(String.fromCharCode(...data.subarray(4, 10))) * FRAME_SAMPLES !== frame);
  expect(misplaced?.frame, 'the time of a misplaced packet').to.equal(undefined);
}
