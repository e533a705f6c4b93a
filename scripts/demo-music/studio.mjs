// What the instruments share: a stereo tape to play onto, a filter, and chance that is the same on every run.
import { RATE, SECONDS } from './score.mjs';

export const TAU = 2 * Math.PI;
export const blankTape = () => [new Float32Array(RATE * SECONDS), new Float32Array(RATE * SECONDS)];
export const decay = (time, seconds) => Math.exp(-time / seconds);
export const attack = (time, seconds) => 1 - decay(time, seconds);
/** 1 while a note is held, then falling. */
export const release = (time, held, seconds) => (time < held ? 1 : decay(time - held, seconds));

/** A function that gives white noise from -1 to 1. */
export function noiseFrom(seed) {
  let state = seed;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) | 0) / 2 ** 31;
}

/** Adds `voice(time)`, called once for each sample in order, to the tape. `pan` runs from -1 to 1. */
export function play([left, right], { start, seconds, gain = 1, pan = 0 }, voice) {
  const first = Math.round(start * RATE);
  const frames = Math.min(Math.round(seconds * RATE), left.length - first);
  const angle = (pan + 1) * Math.PI / 4;
  for (let frame = 0; frame < frames; frame++) {
    const sample = voice(frame / RATE) * gain * Math.min(1, (frames - frame) / 200);
    left[first + frame] += sample * Math.cos(angle);
    right[first + frame] += sample * Math.sin(angle);
  }
}

/** A state-variable filter, `low`, `band` or `high`, whose frequency may change with every sample. */
export function filter(type, q = Math.SQRT1_2) {
  let [bandState, lowState] = [0, 0];
  return (input, hertz) => {
    const g = Math.tan(Math.PI * Math.min(hertz / RATE, 0.45));
    const high = (input - (1 / q + g) * bandState - lowState) / (1 + g / q + g * g);
    const band = g * high + bandState;
    const low = g * band + lowState;
    bandState = g * high + band;
    lowState = g * band + low;
    return type === 'low' ? low : type === 'band' ? band / q : high;
  };
}
