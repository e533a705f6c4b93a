/** The frame and the level of each sound that follows silence. */
export function onsetsOf(samples) {
  const onsets = [];
  for (let frame = 0, last = -Infinity; frame < samples.length; frame++) {
    if (!samples[frame]) continue;
    if (frame - last > 64) onsets.push({ frame, level: Number(samples[frame].toFixed(3)) });
    last = frame;
  }
  return onsets;
}
