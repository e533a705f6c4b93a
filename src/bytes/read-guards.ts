/** Positions come from the file's own headers, so a damaged file can ask for anything. */
export function checkRead(start: number, length: number): void {
  if (!(Number.isInteger(start) && start >= 0 && length >= 0 && (Number.isInteger(length) || length === Infinity))) {
    throw new RangeError(`cannot read ${length} bytes at ${start}`);
  }
}

/** What the reads of a closed source reject with. */
export function closedError(): DOMException {
  return new DOMException('The file was closed.', 'AbortError');
}
