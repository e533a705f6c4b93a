import { textAt } from '../byte-fields.js';

const SIGNATURE_END = 32;

/** FAAC signs its first packet, which is priming, and which ffmpeg therefore drops. An ADTS header may precede it. */
export function isSignedByFaac(packet: Uint8Array): boolean {
  return /libfaac \d+\./.test(textAt(packet, 0, Math.min(packet.length, SIGNATURE_END)));
}
