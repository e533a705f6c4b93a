/** How frequencies are laid along a picture, from 0 at the lowest to 1 at the highest. */
export interface FrequencyAxis {
  readonly scale: 'mel' | 'linear' | 'log';
  readonly lowestHertz: number;
  readonly highestHertz: number;
}

/** The mel scale is about linear below this, and logarithmic above. */
const MEL_KNEE_HERTZ = 700;

export function hertzAt({ scale, lowestHertz, highestHertz }: FrequencyAxis, fraction: number): number {
  if (scale === 'linear') return lowestHertz + fraction * (highestHertz - lowestHertz);
  const knee = scale === 'mel' ? MEL_KNEE_HERTZ : 0;
  return (lowestHertz + knee) * ((highestHertz + knee) / (lowestHertz + knee)) ** fraction - knee;
}

export function fractionOfHertz({ scale, lowestHertz, highestHertz }: FrequencyAxis, hertz: number): number {
  if (scale === 'linear') return (hertz - lowestHertz) / (highestHertz - lowestHertz);
  const knee = scale === 'mel' ? MEL_KNEE_HERTZ : 0;
  return Math.log((hertz + knee) / (lowestHertz + knee)) / Math.log((highestHertz + knee) / (lowestHertz + knee));
}

/** The edges of `count` equally wide bands of the axis, in bins of a spectrum. */
export function bandEdges(axis: FrequencyAxis, count: number, hertzPerBin: number): Float64Array {
  return Float64Array.from({ length: count + 1 }, (_, edge) => hertzAt(axis, edge / count) / hertzPerBin);
}

/** The strongest value of a spectrum between two edges, so that a tone is as strong in a wide band as in a narrow one. */
export function strongestIn(bins: Float32Array, from: number, to: number): number {
  const middle = (from + to) / 2;
  const below = Math.floor(middle);
  if (below + 1 >= bins.length) return 0;
  let strongest = bins[below] + (bins[below + 1] - bins[below]) * (middle - below);
  for (let bin = Math.ceil(from); bin < to && bin < bins.length; bin++) strongest = Math.max(strongest, bins[bin]);
  return strongest;
}
