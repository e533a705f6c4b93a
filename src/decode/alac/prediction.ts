/** Turns differences between neighbours into samples, in place, up to `end`. */
export function integrate(samples: Int32Array, sampleBits: number, end = samples.length): void {
  const unusedBits = 32 - sampleBits;
  for (let i = 1; i < Math.min(end, samples.length); i++) samples[i] = ((samples[i] + samples[i - 1]) << unusedBits) >> unusedBits;
}

/** Turns residuals into samples, in place, with a linear predictor that adapts `coefficients` after every sample. */
export function predict(samples: Int32Array, sampleBits: number, coefficients: Int16Array, coefficientShift: number): void {
  const order = coefficients.length;
  const unusedBits = 32 - sampleBits;
  const rounding = (1 << coefficientShift) >> 1;
  integrate(samples, sampleBits, order + 1);
  for (let i = order + 1; i < samples.length; i++) {
    // The predictor works on differences from the sample just before its window.
    const base = samples[i - order - 1];
    let sum = rounding;
    for (let tap = 0; tap < order; tap++) sum = (sum + Math.imul(coefficients[tap], samples[i - 1 - tap] - base)) | 0;
    let error = samples[i];
    samples[i] = ((error + base + (sum >> coefficientShift)) << unusedBits) >> unusedBits;

    // From the oldest tap on, each moves one step against the error, until the steps account for it.
    const errorSign = (error >> 31) | 1;
    for (let tap = order - 1; tap >= 0 && Math.imul(error, errorSign) > 0; tap--) {
      const difference = (base - samples[i - 1 - tap]) | 0;
      const step = Math.imul((difference >> 31) | (-difference >>> 31), errorSign);
      coefficients[tap] -= step;
      error = (error - Math.imul(order - tap, Math.imul(step, difference) >> coefficientShift)) | 0;
    }
  }
}
