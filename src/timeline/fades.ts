const CURVES = {
  'linear': (share: number): number => share,
  'logarithmic': (share: number): number => Math.log10(1 + 9 * share),
  'exponential': (share: number): number => (10 ** share - 1) / 9,
  's-curve': (share: number): number => (1 - Math.cos(Math.PI * share)) / 2,
  'equal-power': (share: number): number => Math.sin((Math.PI * share) / 2),
};

/** How a fade rises. A fade-out is its mirror image. */
export type FadeShape = 'linear' | 'logarithmic' | 'exponential' | 's-curve' | 'equal-power';

/** A fade between two points of the timeline, in frames or in seconds. */
export interface Fade {
  readonly from: number;
  readonly to: number;
  readonly shape: FadeShape;
  readonly out: boolean;
}

export const FADE_SHAPES = Object.keys(CURVES) as readonly FadeShape[];

/** The gain that `fades` give together at `point`. */
export function gainOfFades(fades: readonly Fade[], point: number): number {
  let gain = 1;
  for (const { from, to, shape, out } of fades) {
    const share = (out ? to - point : point - from) / (to - from);
    if (share < 1) gain *= share > 0 ? CURVES[shape](share) : 0;
  }
  return gain;
}
