// The fields that file headers are made of.

export type Bytes = Uint8Array<ArrayBuffer>;

export function text(words: string): number[] {
  return [...new TextEncoder().encode(words)];
}

export function littleEndian(byteCount: number, ...values: number[]): number[] {
  return values.flatMap((value) => Array.from({ length: byteCount }, (_, i) => Math.floor(value / 256 ** i) % 256));
}

export function bigEndian(byteCount: number, ...values: number[]): number[] {
  return values.flatMap((value) => littleEndian(byteCount, value).reverse());
}

export function zeros(byteCount: number): number[] {
  return new Array<number>(byteCount).fill(0);
}

export function bytesOf(...fields: readonly ArrayLike<number>[]): Bytes {
  const bytes = new Uint8Array(fields.reduce((sum, { length }) => sum + length, 0));
  fields.reduce((at, field) => (bytes.set(field, at), at + field.length), 0);
  return bytes;
}
