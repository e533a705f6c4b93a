/** Its text stays under the longest string that browsers can hold. */
const MAX_BYTES = 0x10000000;
/** A multiple of 3, so that only the last piece is padded. */
const PIECE_BYTES = 0x3000;

export function encodeBase64(bytes: Uint8Array): string {
  if (bytes.length > MAX_BYTES) throw new RangeError(`The audio has ${bytes.length} bytes, and the limit for base64 is ${MAX_BYTES}.`);
  let text = '';
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) text += btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + PIECE_BYTES)));
  return text;
}

/** Reads both alphabets, with or without padding and line breaks. */
export function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  const wrong = /[^\w\s+/=-]/.exec(text);
  if (wrong) throw new TypeError(`The text is not base64: it has "${wrong[0]}" at character ${wrong.index + 1}.`);
  const standard = text.replace(/\s+/g, '').replaceAll('-', '+').replaceAll('_', '/');
  try {
    return bytesOfText(atob(standard));
  } catch {
    throw new TypeError('The text is not base64: it is cut off, or has "=" before its end.');
  }
}

/** A byte for each character. */
export function bytesOfText(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
