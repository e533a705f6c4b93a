/** How a stage of an envelope goes from 0, its start, to 1, its end: by name, as evenly spaced values, or as a function of its share. */
export type EnvelopeCurve = 'linear' | 'exponential' | 'sine' | 'cosine' | 'bounce' | 'ripple' | 'step' | readonly number[] | ((share: number) => number);

/** @internal A corner of a line. Two at one `at` make a jump. */
export interface Corner {
  readonly at: number;
  readonly value: number;
}

const CORNERS = 120;
const STAIRS = 5;
const MAX_VALUES = 4096;

const SHAPES: Record<string, (share: number) => number> = {
  exponential: (share) => Math.expm1(-5 * share) / Math.expm1(-5),
  sine: (share) => (1 - Math.cos(Math.PI * share)) / 2,
  cosine: (share) => Math.sin((Math.PI * share) / 2),
  bounce: (share) => 1 - Math.abs(Math.cos(3.5 * Math.PI * share ** 1.5)) * (1 - share),
  ripple: (share) => share + 0.4 * share * (1 - share) * Math.sin(12 * Math.PI * share),
};

/** @internal */
export function cornersOf(name: string, curve: EnvelopeCurve): Corner[] {
  if (curve === 'step') return Array.from({ length: 2 * STAIRS + 1 }, (_, i) => ({ at: Math.floor(i / 2) / STAIRS, value: Math.ceil(i / 2) / STAIRS }));
  const shape = typeof curve === 'function' ? curve : typeof curve === 'string' && Object.hasOwn(SHAPES, curve) && SHAPES[curve];
  const values: unknown = shape ? Array.from({ length: CORNERS + 1 }, (_, i) => shape(i / CORNERS)) : curve === 'linear' ? [0, 1] : curve;
  if (!Array.isArray(values) || values.length < 2 || values.length > MAX_VALUES || !values.every(Number.isFinite)) {
    throw new TypeError(`${name} must be linear, step, ${Object.keys(SHAPES).join(', ')}, from 2 to ${MAX_VALUES} numbers, or a function that gives numbers.`);
  }
  // A decay or a release is often written as it looks, from 1 down to 0.
  const falls = values[0] > values[values.length - 1];
  return (values as number[]).map((value, i) => ({ at: i / (values.length - 1), value: falls ? 1 - value : value }));
}

/** @internal The line's value at a point. It is 0 before the first corner, and holds after the last. */
export function valueOn(corners: readonly Corner[], at: number): number {
  const index = corners.findLastIndex((corner) => corner.at <= at);
  const [before, after] = [corners[index], corners[index + 1]];
  return before && after ? before.value + ((after.value - before.value) * (at - before.at)) / (after.at - before.at) : before?.value ?? 0;
}
