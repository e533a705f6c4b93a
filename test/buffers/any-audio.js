// Makers of audio for the tests of the buffer functions.
import fc from 'fast-check';

export const RATE = 8000;

export const audioOf = (...channels) => ({ sampleRate: RATE, channelData: channels.map((samples) => Float32Array.from(samples)) });
export const samplesOf = ({ channelData }) => channelData.map((samples) => [...samples]);
export const frames = (count) => ({ frames: count });

/** On the 16-bit grid, so that sums are exact. */
const anySample = fc.integer({ min: -32768, max: 32767 }).map((value) => value / 32768);

export function anyAudio(channels = fc.integer({ min: 1, max: 6 })) {
  return fc.tuple(channels, fc.nat(24))
    .chain(([count, length]) => fc.array(fc.array(anySample, { minLength: length, maxLength: length }), { minLength: count, maxLength: count }))
    .map((samples) => audioOf(...samples));
}

export const anyStereo = anyAudio(fc.constant(2));

/** Takes arbitraries, and then a function that asserts. */
export function forAll(...parts) {
  const check = parts.pop();
  fc.assert(fc.property(...parts, (...values) => void check(...values)), { seed: 7, numRuns: 100 });
}
