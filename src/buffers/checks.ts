// Apart from the core's checks, because sharing those would split the core's chunk and make every page load more.

/** In all channels together: 2 GiB of floats. */
const MAX_SAMPLES = 0x20000000;

/** A short name for a wrong value, which may be megabytes long. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return `"${value.length > 20 ? `${value.slice(0, 20)}…` : value}"`;
  return Object(value) === value ? kindOf(value) : String(value);
}

/** The built-in class of a value. Unlike `instanceof`, it also knows objects from another frame. */
export function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

export function checkFinite(name: string, value: unknown, min: number = -Infinity): number {
  if (!Number.isFinite(value)) throw new TypeError(`${name} must be a finite number, not ${describe(value)}.`);
  if ((value as number) < min) throw new RangeError(`${name} must be ${min} or more, not ${describe(value)}.`);
  return value as number;
}

export function checkWhole(name: string, value: unknown, min: number, max: number): number {
  const number = checkFinite(name, value);
  if (Number.isInteger(number) && number >= min && number <= max) return number;
  throw new RangeError(`${name} must be a whole number from ${min} to ${max}, not ${number}.`);
}

export function checkSampleRate(name: string, value: unknown): number {
  return checkWhole(name, value, 1000, 768_000);
}

export function checkChannelCount(name: string, value: unknown): number {
  return checkWhole(name, value, 1, 256);
}

export function checkSampleCount(count: number): number {
  if (count > MAX_SAMPLES) throw new RangeError(`The audio would have ${count} samples in all, and the limit is ${MAX_SAMPLES}. Work on it in parts.`);
  return count;
}

export function checkRepeatCount(value: unknown): number {
  return checkWhole('count', value, 0, MAX_SAMPLES);
}

/** A misspelt option, or a number in place of the options, would otherwise do nothing in silence. */
export function checkOptions<Options extends object>(options: Options, known: readonly (keyof Options & string)[]): Options {
  if (kindOf(options) !== 'Object') throw new TypeError(`The options must be an object with any of ${known.join(', ')}, not ${describe(options)}.`);
  const unknown = Object.keys(options).find((name) => !(known as readonly string[]).includes(name));
  if (unknown) throw new TypeError(`There is no option ${describe(unknown)}. The options are ${known.join(', ')}.`);
  return options;
}

export function checkFunction(name: string, value: unknown): void {
  if (typeof value !== 'function') throw new TypeError(`${name} must be a function, not ${describe(value)}.`);
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value;
}
