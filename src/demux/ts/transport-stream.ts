import { uintAt } from '../byte-fields.js';
import { joinBytes } from '../../bytes/join-bytes.js';
import { type FrameRun, readFrameRun, type Stamp, TICKS_PER_SECOND } from './frame-run.js';
import type { ProgramStream } from './program-tables.js';
import { transportPackets } from './transport-packets.js';

const PES_HEADER_BYTES = 9;
const HAS_TIMESTAMP = 0x80;
const NO_BYTES = new Uint8Array();

function secondsAt(bytes: Uint8Array, at: number): number {
  return (((bytes[at] >> 1) & 7) * 2 ** 30 + (uintAt(bytes, at + 1, 2) >> 1) * 2 ** 15 + (uintAt(bytes, at + 3, 2) >> 1)) / TICKS_PER_SECOND;
}

function onlyNamed(codec: string): FrameRun {
  return { config: { codec, sampleRate: 48000, channels: 2 }, packets: [], head: NO_BYTES, tail: NO_BYTES };
}

/** The frames of one audio stream in a stretch of a transport stream; nothing if none starts there. */
export function readTransportAudio(bytes: Uint8Array, { pid, foreignCodec }: ProgramStream): FrameRun | undefined {
  if (foreignCodec) return onlyNamed(foreignCodec);
  const parts: Uint8Array[] = [];
  const stamps: Stamp[] = [];
  let offset = 0;
  let headerBytes = 0;
  for (const { startsUnit, isScrambled, payload } of transportPackets(bytes, (found) => found === pid)) {
    if (isScrambled) return onlyNamed('encrypted');
    if (startsUnit && uintAt(payload, 0, 3) === 1) {
      headerBytes = PES_HEADER_BYTES + (payload[8] ?? 0);
      if (payload[7] & HAS_TIMESTAMP && payload.length >= PES_HEADER_BYTES + 5) stamps.push({ offset, seconds: secondsAt(payload, PES_HEADER_BYTES) });
    }
    const part = payload.subarray(headerBytes);
    headerBytes = Math.max(0, headerBytes - payload.length);
    parts.push(part);
    offset += part.length;
  }
  return readFrameRun(joinBytes(parts), stamps);
}
