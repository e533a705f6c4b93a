import { VERSION_BYTES } from './boxes.js';

const ES_TAG = 3;
const DECODER_CONFIG_TAG = 4;
const DECODER_SPECIFIC_TAG = 5;
const DECODER_CONFIG_BYTES = 13;

/** What an MPEG-4 elementary stream descriptor says of the codec. */
export interface StreamDescriptor {
  readonly objectType: number;
  readonly specificInfo?: Uint8Array;
}

/** The body of the descriptor that opens `bytes`, if it has this tag. */
function descriptorBody(bytes: Uint8Array, tag: number): Uint8Array | undefined {
  if (bytes[0] !== tag) return undefined;
  let length = 0;
  let at = 1;
  do length = (length << 7) | (bytes[at] & 0x7f);
  while (bytes[at++] & 0x80 && at < 5);
  return bytes.subarray(at, at + length);
}

export function parseStreamDescriptor(esds: Uint8Array): StreamDescriptor | undefined {
  const stream = descriptorBody(esds.subarray(VERSION_BYTES), ES_TAG);
  if (!stream) return undefined;
  const flags = stream[2];
  let at = 3;
  if (flags & 0x80) at += 2; // The stream that it depends on.
  if (flags & 0x40) at += 1 + stream[at]; // A URL.
  if (flags & 0x20) at += 2; // The stream that gives its clock.
  const config = descriptorBody(stream.subarray(at), DECODER_CONFIG_TAG);
  if (!config?.length) return undefined;
  return { objectType: config[0], specificInfo: descriptorBody(config.subarray(DECODER_CONFIG_BYTES), DECODER_SPECIFIC_TAG)?.slice() };
}
