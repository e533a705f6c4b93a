/** With this window, errors are about 80 dB down. */
const KAISER_BETA = 8;

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-9; k++) sum += term *= (x / (2 * k)) ** 2;
  return sum;
}

/** A low-pass filter's weight, not normalised, `distance` samples from its middle. `cutoff` is a share of the Nyquist frequency. */
export function windowedSinc(distance: number, taps: number, cutoff: number): number {
  const angle = Math.PI * distance * cutoff;
  return besselI0(KAISER_BETA * Math.sqrt(Math.max(0, 1 - ((2 * distance) / taps) ** 2))) * (angle ? Math.sin(angle) / angle : 1);
}
