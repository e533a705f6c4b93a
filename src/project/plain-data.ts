import { pathTo, type OnFault } from './shape.js';

const MAX_DEPTH = 64;
const MAX_VALUES = 2_000_000;

/** By its tag, since it may come from another frame. */
const isPlainObject = (value: unknown): value is object => Object.prototype.toString.call(value) === '[object Object]';

/** A copy of `root` that is only JSON data. Functions, audio nodes and the like are left out, and each is a fault. */
export function plainData(root: unknown, rootPath: string, onFault: OnFault): unknown {
  let valueCount = 0;
  function copy(value: unknown, path: string, depth: number): unknown {
    if (++valueCount > MAX_VALUES) return void (valueCount === MAX_VALUES + 1 && onFault(path, `is beyond the limit of ${MAX_VALUES} values`));
    if (value == null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value)) return value;
    if (depth > MAX_DEPTH) return void onFault(`${path.slice(0, 80)}…`, `is nested more than ${MAX_DEPTH} levels deep`);
    if (Array.isArray(value)) return value.map((item, index) => copy(item, `${path}[${index}]`, depth + 1)).filter((item) => item !== undefined);
    if (!isPlainObject(value)) return void onFault(path, typeof value === 'number' ? `must be a finite number, not ${value}` : 'is not data that JSON can hold');
    return Object.fromEntries(Object.entries(value).map(([field, item]) => [field, copy(item, pathTo(path, field), depth + 1)]).filter(([, item]) => item !== undefined));
  }
  return copy(root, rootPath, 0);
}
