/** Deeper data counts as different, which also ends any cycle. */
const MAX_DEPTH = 4;

function isPlain(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || (typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype);
}

/** Compares arrays and plain objects by their content, because each render writes them anew, and all else by identity. */
export function isSameData(one: unknown, other: unknown, depth: number = 0): boolean {
  if (Object.is(one, other)) return true;
  if (depth === MAX_DEPTH || !isPlain(one) || !isPlain(other) || Array.isArray(one) !== Array.isArray(other)) return false;
  const names = Object.keys(one);
  return names.length === Object.keys(other).length && names.every((name) => name in other && isSameData(one[name], other[name], depth + 1));
}
