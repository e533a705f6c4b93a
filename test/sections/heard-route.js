// Files whose samples tell their own place, so that a recording shows exactly which frames were played.
import { expect } from 'chai';
import { RATE } from '../support/listening.js';
import { wavFile } from '../support/wav-file.js';

const SCALE = 2 ** 22;

/** A mono WAV whose sample at each frame stands for `firstFrame` plus that frame. */
export async function countingFile(seconds, firstFrame = 0) {
  const header = new DataView(await wavFile({ seed: 0, channels: 1, seconds: 0 }).arrayBuffer());
  const samples = Float32Array.from({ length: seconds * RATE }, (_, frame) => (firstFrame + frame + 1) / SCALE);
  header.setUint32(4, 36 + samples.byteLength, true);
  header.setUint32(40, samples.byteLength, true);
  return new File([header, samples], 'counting.wav');
}

/**
 * The unbroken runs of frames in a recording, as `{ from, to, at }`, where `at` is the index of the first. Fades are left out.
 * A run that a busy machine has cut in two by a wait counts as one.
 */
export function runsOf(samples) {
  const runs = [];
  for (let at = 0, length; at < samples.length; at += length) {
    const from = samples[at] * SCALE - 1;
    for (length = 1; samples[at + length] * SCALE - 1 === from + length;) length++;
    if (length < 64) continue;
    const last = runs.at(-1);
    if (last && at > last.end + 256 && from >= last.to && from - last.to <= 512) Object.assign(last, { to: from + length, end: at + length });
    else runs.push({ from, to: from + length, at, end: at + length });
  }
  return runs;
}

/** How far a frame is from the nearest multiple of `step`. */
export const offGrid = (frame, step) => Math.abs(frame - Math.round(frame / step) * step);

/** Frames are exact, unless the machine made the player wait: the fades around a wait may hide the edge of a run. */
export function expectFrames(player, frames, expected) {
  expect(frames).to.have.length(expected.length);
  frames.forEach((frame, index) => expect(frame, `value ${index}`).to.be.closeTo(expected[index], player.stats.underruns ? 1024 : 0));
}

/** The frames between two runs. The silence of a wait is the machine's, so after one only the order is checked. */
export function expectGap(player, before, after, frameCount) {
  expect(after.at - before.end).to.be.within(frameCount, player.stats.underruns ? Infinity : frameCount);
}
