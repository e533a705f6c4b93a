// Checks at the public boundary, in words that name the option.

export function checkNumber(name: string, value: unknown, min: number = -Infinity, max: number = Infinity): number {
  if (typeof value !== 'number' || !Number.isFinite(value)) throw new TypeError(`${name} must be a finite number, not ${String(value)}.`);
  if (value < min || value > max) {
    throw new RangeError(`${name} must be ${max === Infinity ? `${min} or more` : `from ${min} to ${max}`}, not ${value}.`);
  }
  return value;
}

export function checkOrdinal(name: string, value: unknown): number | undefined {
  if (value == null) return undefined;
  if (!Number.isInteger(value) || (value as number) < 1) throw new RangeError(`${name} must be a whole number from 1, not ${String(value)}.`);
  return value as number;
}

export function checkChoice<Choice extends string>(name: string, value: unknown, choices: readonly Choice[]): Choice {
  if (!choices.includes(value as Choice)) throw new TypeError(`${name} must be one of ${choices.join(', ')}, not ${String(value)}.`);
  return value as Choice;
}

export function checkBlob(name: string, value: unknown): Blob | null {
  if (value == null) return null;
  // A file from another frame is no instance of this frame's Blob.
  if (typeof (value as Blob).arrayBuffer !== 'function' || typeof (value as Blob).size !== 'number') throw new TypeError(`${name} must be a File or a Blob.`);
  return value as Blob;
}

export function toText(value: unknown): string {
  return String(value ?? '').trim();
}
