export const TRANSPORT_PACKET_BYTES = 188;
const SYNC_BYTE = 0x47;
const HAS_ERROR = 0x80;
const STARTS_UNIT = 0x40;
const HAS_ADAPTATION = 0x20;
const HAS_PAYLOAD = 0x10;
const SCRAMBLING = 0xc0;

export interface TransportPacket {
  readonly pid: number;
  /** A table or a PES packet starts in it. */
  readonly startsUnit: boolean;
  readonly isScrambled: boolean;
  readonly payload: Uint8Array;
}

/** Whether packets start at `at`, as far as `bytes` can show. */
export function isTransportStream(bytes: Uint8Array, at = 0): boolean {
  return at + TRANSPORT_PACKET_BYTES <= bytes.length && [0, 1, 2].every((packet) => (bytes[at + packet * TRANSPORT_PACKET_BYTES] ?? SYNC_BYTE) === SYNC_BYTE);
}

/** The packets that have a payload and whose PID is wanted. Damage is stepped over. */
export function* transportPackets(bytes: Uint8Array, isWanted: (pid: number) => boolean): Generator<TransportPacket> {
  for (let at = 0; at + TRANSPORT_PACKET_BYTES <= bytes.length; at += TRANSPORT_PACKET_BYTES) {
    if (bytes[at] !== SYNC_BYTE) while (at < bytes.length && !isTransportStream(bytes, at)) at++;
    const pid = ((bytes[at + 1] & 0x1f) << 8) | bytes[at + 2];
    const flags = bytes[at + 3];
    if (bytes[at + 1] & HAS_ERROR || !(flags & HAS_PAYLOAD) || !isWanted(pid)) continue;
    const payload = bytes.subarray(at + 4 + (flags & HAS_ADAPTATION ? 1 + bytes[at + 4] : 0), at + TRANSPORT_PACKET_BYTES);
    yield { pid, startsUnit: (bytes[at + 1] & STARTS_UNIT) > 0, isScrambled: (flags & SCRAMBLING) > 0, payload };
  }
}
