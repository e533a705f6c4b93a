// The files that the examples play, and the sound that they should make of them.
import { readFileSync } from 'node:fs';
import { makeStems, RATE } from '../pages/stage.mjs';
import { signal } from '../support/signal.js';

const STEM_SECONDS = 45;
const SEEDS = { drums: 1, bass: 2, keys: 3 };
const EXAMPLES_GAIN = 0.5;

const stemOf = (name) => makeStems({ count: 1, seconds: STEM_SECONDS, firstSeed: SEEDS[name] });

export async function media() {
  const files = { '/media/song.mp4': readFileSync('test/fixtures/mp4/three-tracks.mp4') };
  for (const name of Object.keys(SEEDS)) files[`/media/${name}.wav`] = (await stemOf(name)).files['/1.wav'];
  return files;
}

function sumOf(parts, gain) {
  return parts.reduce((sum, part) => sum.map((sample, frame) => sample + gain * part[frame]), new Float32Array(parts[0].length));
}

export async function mixOf(names) {
  return sumOf((await Promise.all(names.map(stemOf))).map(({ mix }) => mix), EXAMPLES_GAIN);
}

export function songMix(length) {
  return sumOf([1, 2, 3].map((seed) => signal({ seed, rate: RATE, length })), 1);
}
