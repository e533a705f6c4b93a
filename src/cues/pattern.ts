/** Values, one for each step. A nested array divides its step evenly, and `null` is a rest. */
export type Steps<Value> = readonly (Value | null | undefined | Steps<Value>)[];

/** @internal One value of a pattern. Its place and length are in steps. */
export interface Slot<Value> {
  readonly at: number;
  readonly length: number;
  readonly value: Value;
}

/** @internal Slots that come round every `stepCount` steps, `rounds` times. */
export interface Pattern<Value> {
  readonly slots: readonly Slot<Value>[];
  readonly stepCount: number;
  readonly rounds: number;
}

/** @internal */
export interface Occurrence<Value> {
  readonly index: number;
  readonly seconds: number;
  readonly lengthSeconds: number;
  readonly value: Value;
}

const MAX_DEPTH = 8;
const MAX_SLOTS = 100_000;

/** @internal */
export function slotsOf<Value>(steps: Steps<Value>): Slot<Value>[] {
  const slots: Slot<Value>[] = [];
  let seen = 0;
  const add = (items: Steps<Value>, at: number, length: number, depth: number): void => {
    if (depth > MAX_DEPTH || (seen += items.length) > MAX_SLOTS) throw new RangeError(`steps may be nested ${MAX_DEPTH} deep, and hold ${MAX_SLOTS} values.`);
    items.forEach((item, index) => {
      if (Array.isArray(item)) add(item as Steps<Value>, at + index * length, length / item.length, depth + 1);
      else if (item != null) slots.push({ at: at + index * length, length, value: item as Value });
    });
  };
  if (!Array.isArray(steps)) throw new TypeError('steps must be an array.');
  add(steps, 0, 1, 1);
  return slots;
}

/** @internal Those from `fromSeconds` to `toSeconds`, in order. `timeOf` gives a step's time. */
export function occurrencesIn<Value>({ slots, stepCount, rounds }: Pattern<Value>, timeOf: (steps: number) => number, fromSeconds: number, toSeconds: number): Occurrence<Value>[] {
  const count = slots.length && slots.length * rounds;
  const placeOf = (index: number): number => Math.floor(index / slots.length) * stepCount + slots[index % slots.length].at;
  const isEarly = (index: number): boolean => index < count && timeOf(placeOf(index)) < fromSeconds;
  let [early, index] = [-1, 0];
  for (; isEarly(index); index = 2 * index + 1) early = index;
  while (index - early > 1) {
    const middle = Math.floor((early + index) / 2);
    if (isEarly(middle)) early = middle;
    else index = middle;
  }
  const found: Occurrence<Value>[] = [];
  for (let seconds; index < count && (seconds = timeOf(placeOf(index))) <= toSeconds; index++) {
    const { length, value } = slots[index % slots.length];
    found.push({ index, seconds, lengthSeconds: timeOf(placeOf(index) + length) - seconds, value });
  }
  return found;
}
