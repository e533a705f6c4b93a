// The sound inside every fixture, as a formula, so that tests know the right value of each sample at any rate.

const SWEEPS = 4;
const SWEEP_AMPLITUDE = 0.04;

/**
 * One sample of the signal `seed`: four slow sweeps between 300 and 3,400 Hz. It never repeats, lossy codecs keep it
 * well, and a slip of one sample at 48 kHz drops its match to about 12 dB.
 */
export function signalAt(seed, channel, seconds) {
  let sum = 0;
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    const variant = ((seed * 7 + channel * 3 + sweep) * 0.6180339887) % 1;
    const centreHertz = 450 + 800 * sweep + 400 * variant;
    const wobbleHertz = 0.13 + 0.2 * variant;
    const phase = 2 * Math.PI * centreHertz * seconds + (100 / wobbleHertz) * Math.sin(2 * Math.PI * wobbleHertz * seconds);
    sum += SWEEP_AMPLITUDE * Math.sin(phase + seed + channel);
  }
  return sum;
}

/** `length` frames of one channel of the signal, starting at frame `from`. It is silent before frame 0. */
export function signal({ seed, channel = 0, rate, from = 0, length }) {
  return Float32Array.from({ length }, (_, i) => (from + i < 0 ? 0 : signalAt(seed, channel, (from + i) / rate)));
}

/** How far below `expected` the difference between the two lies, in decibels. */
export function matchDb(actual, expected) {
  if (actual.length !== expected.length || !actual.length) throw new Error(`Cannot compare ${actual.length} samples with ${expected.length}.`);
  let power = 0;
  let error = 1e-30;
  for (let i = 0; i < expected.length; i++) {
    power += expected[i] ** 2;
    error += (actual[i] - expected[i]) ** 2;
  }
  return 10 * Math.log10(power / error);
}

/** The worst `matchDb` over short windows, where a single click, gap or slip shows. */
export function worstMatchDb(actual, expected, windowFrames = 1024) {
  let worst = matchDb(actual, expected);
  for (let from = 0; from + windowFrames <= expected.length; from += windowFrames) {
    worst = Math.min(worst, matchDb(actual.subarray(from, from + windowFrames), expected.subarray(from, from + windowFrames)));
  }
  return worst;
}
