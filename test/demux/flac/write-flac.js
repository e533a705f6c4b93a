// Writes mono 16-bit FLAC with the samples stored plainly, so that a test controls every byte.
import { bigEndian, joinBytes } from '../codecs/track-checks.js';

function crc(bytes, polynomial, bits) {
  let value = 0;
  for (const byte of bytes) {
    value ^= byte << (bits - 8);
    for (let bit = 0; bit < 8; bit++) value = value >> (bits - 1) ? (value << 1) ^ polynomial : value << 1;
  }
  return value;
}

function codedNumber(number) {
  if (number < 128) return [number];
  const tail = [];
  for (; number >= 64 >> tail.length; number >>= 6) tail.unshift(0x80 | (number & 63));
  return [((0xff80 >> tail.length) & 255) | number, ...tail];
}

export function flacHeader(number, frameCount, isVariable) {
  const header = [0xff, isVariable ? 0xf9 : 0xf8, 0x70, 0x08, ...codedNumber(number), ...bigEndian(frameCount - 1, 2)];
  return [...header, crc(header, 0x107, 8)];
}

/** `fill(samples, index)` may write each packet's sample bytes. `blocks` are further metadata as `[type, body]`. */
export function writeFlac(sizes, { isVariable = false, firstNumber = 0, statesLength = true, blocks = [], fill } = {}) {
  let frame = 0;
  const packets = sizes.map((size, index) => {
    const samples = new Uint8Array(2 * size).fill(index);
    fill?.(samples, index);
    const body = joinBytes([flacHeader(firstNumber + (isVariable ? frame : index), size, isVariable), [2], samples]);
    frame += size;
    return joinBytes([body, bigEndian(crc(body, 0x18005, 16), 2)]);
  });
  const info = joinBytes([bigEndian(Math.min(...sizes), 2), bigEndian(Math.max(...sizes), 2), new Uint8Array(6), bigEndian(48000 * 4096 + 0xf0, 4), bigEndian(statesLength ? frame : 0, 4), new Uint8Array(16)]);
  const metadata = [[0, info], ...blocks].flatMap(([type, body], index) => [[type | (index === blocks.length ? 128 : 0)], bigEndian(body.length, 3), body]);
  return joinBytes(['fLaC', ...metadata, ...packets]);
}
