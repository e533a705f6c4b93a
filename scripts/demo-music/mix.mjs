// Sets the stems' levels against each other, and then all together so that their plain sum does not clip.
import { bass } from './bass.mjs';
import { drums } from './drums.mjs';
import { keys } from './keys.mjs';
import { lead } from './lead.mjs';
import { RATE, timeOf } from './score.mjs';

/** Each stem's RMS level in the chorus, relative to the others. */
const PARTS = [
  { name: 'Drums', render: drums, decibels: 0, kilobits: 128 },
  { name: 'Bass', render: bass, decibels: 0.5, kilobits: 80 },
  { name: 'Keys', render: keys, decibels: -1.5, kilobits: 128 },
  { name: 'Lead', render: lead, decibels: -2.5, kilobits: 112 },
];
/** Leaves room for what the encoders add to a peak. */
const PEAK = 0.82;
const LIMITING_DECIBELS = 3;
const FADE_FRAMES = 1.5 * RATE;

function chorusLevel([left]) {
  const chorus = left.subarray(timeOf(8, 0) * RATE, timeOf(12, 0) * RATE);
  return Math.sqrt(chorus.reduce((sum, sample) => sum + sample * sample, 0) / chorus.length);
}

/** A limiter's gain for each frame of the sum. Every stem gets the same, so the stems add up to the mastered mix. */
function masterGains(stems) {
  const sumAt = (index) => Math.abs(stems.reduce((sum, { samples }) => sum + samples[index], 0));
  const levels = new Float32Array(stems[0].samples.length / 2).map((_, frame) => Math.max(sumAt(2 * frame), sumAt(2 * frame + 1)));
  const threshold = levels.reduce((most, level) => Math.max(most, level)) / 10 ** (LIMITING_DECIBELS / 20);
  const gains = levels.map((level) => Math.min(1, threshold / level));
  for (let frame = 1; frame < gains.length; frame++) gains[frame] = Math.min(gains[frame], gains[frame - 1] + 1 / (0.15 * RATE));
  for (let frame = gains.length - 2; frame >= 0; frame--) gains[frame] = Math.min(gains[frame], gains[frame + 1] + 1 / (0.01 * RATE));
  return gains.map((gain) => gain * PEAK / threshold);
}

/** The stems, as `{ name, kilobits, samples }` with interleaved stereo samples. */
export function mixStems() {
  const stems = PARTS.map(({ name, render, decibels, kilobits }) => {
    const tape = render();
    const gain = 10 ** (decibels / 20) / chorusLevel(tape);
    const frames = tape[0].length;
    const samples = new Float32Array(2 * frames).map((_, index) => tape[index % 2][index >> 1] * gain * Math.min(1, (frames - (index >> 1)) / FADE_FRAMES));
    return { name, kilobits, samples };
  });
  const gains = masterGains(stems);
  return stems.map((stem) => ({ ...stem, samples: stem.samples.map((sample, index) => sample * gains[index >> 1]) }));
}
