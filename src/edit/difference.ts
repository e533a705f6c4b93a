/** Deeper data counts as different, so that a circular field of the page's ends the search. */
const MAX_DEPTH = 12;
const NUMBERS = /(-?\d*\.?\d+)/;

function isData(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || (typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype);
}

/** `false` for the same data, the path of a number if only that has changed, as when a fader moves, or else `true`. */
export function differenceOf(a: unknown, b: unknown, depth: number = 0): boolean | string {
  if (Object.is(a ?? null, b ?? null)) return false;
  if (typeof (a ?? 0) === 'number' && typeof (b ?? 0) === 'number') return '.';
  if (typeof a === 'string' && typeof b === 'string') {
    const [first, second] = [a.split(NUMBERS), b.split(NUMBERS)];
    const changed = first.flatMap((word, i) => (word === second[i] ? [] : i));
    return first.length === second.length && changed.length === 1 && changed[0] % 2 ? `.${changed[0]}` : true;
  }
  if (depth > MAX_DEPTH || !isData(a) || !isData(b) || Array.isArray(a) !== Array.isArray(b) || (Array.isArray(a) && a.length !== b.length)) return true;
  let found: string | false = false;
  for (const key of new Set([...Object.keys(a), ...Object.keys(b)])) {
    const difference = differenceOf(a[key], b[key], depth + 1);
    if (difference === true || (difference && found)) return true;
    if (difference) found = `.${key}${difference}`;
  }
  return found;
}
