/** Comparing every few samples is enough to tell one cycle's shape from another's. */
const COMPARE_STRIDE = 4;

function likeness(samples: Float32Array, start: number, trace: Float32Array): number {
  let sum = 0;
  for (let index = 0; index < trace.length; index += COMPARE_STRIDE) sum -= (samples[start + index] - trace[index]) ** 2;
  return sum;
}

/**
 * Replaces `trace` with a stretch of `samples` that begins where they rise through zero. A rich tone does so several times in
 * a cycle, so the stretch that is most like the last trace is taken, and the picture stands still.
 */
export function triggerTrace(samples: Float32Array, trace: Float32Array): void {
  const lastStart = samples.length - trace.length - 1;
  let [start, best] = [lastStart, -Infinity];
  for (let index = 0; index < lastStart; index++) {
    if (!(samples[index] <= 0 && samples[index + 1] > 0)) continue;
    const score = likeness(samples, index, trace);
    if (score >= best) [start, best] = [index, score];
  }
  // The crossing lies between two samples, and high tones would shiver if that were rounded.
  const between = best > -Infinity ? samples[start] / (samples[start] - samples[start + 1]) : 0;
  for (let index = 0; index < trace.length; index++) trace[index] = samples[start + index] * (1 - between) + samples[start + index + 1] * between;
}
