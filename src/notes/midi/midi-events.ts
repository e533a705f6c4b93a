import { decodeText } from '../../text/decode-text.js';

/** One event of a Standard MIDI File. For a meta event, `status` is 0xff and `first` its type. */
export interface MidiEvent {
  readonly tick: number;
  readonly status: number;
  readonly first: number;
  readonly second: number;
  readonly data?: Uint8Array;
}

export interface MidiChunks {
  /** Ticks in a quarter note, or with `isSmpte` in a second. */
  readonly division: number;
  readonly isSmpte: boolean;
  readonly tracks: readonly (readonly MidiEvent[])[];
}

export const META = 0xff;
const END_OF_TRACK = 0x2f;
/** RIFF and MacBinary wrappers put the header this far in at most. */
const MAX_HEADER_OFFSET = 128;

const tagAt = (bytes: Uint8Array, at: number): string => String.fromCharCode(...bytes.subarray(at, at + 4));

/** A track that breaks off keeps the events before that. */
function readTrack(bytes: Uint8Array): MidiEvent[] {
  const events: MidiEvent[] = [];
  let [at, tick, running] = [0, 0, 0];
  const readLength = (): number => {
    let value = 0;
    for (let count = 0, byte = 0x80; byte & 0x80 && count < 4; count++) value = value * 128 + ((byte = bytes[at++] ?? 0) & 0x7f);
    return value;
  };
  while (at < bytes.length) {
    tick += readLength();
    const status = bytes[at] & 0x80 ? bytes[at++] : running;
    if (status >= 0xf0) {
      const first = status === META ? bytes[at++] : 0;
      const length = readLength();
      if (status === META && at + length <= bytes.length) events.push({ tick, status, first, second: 0, data: bytes.subarray(at, at + length) });
      at += length;
      if (first === END_OF_TRACK) break;
    } else if (status) {
      // Program changes and channel pressure have one data byte.
      const [first, second] = [bytes[at++], (running = status) >> 5 === 6 ? 0 : bytes[at++]];
      if (at <= bytes.length) events.push({ tick, status, first: first & 0x7f, second: second & 0x7f });
    } else break;
  }
  return events;
}

/** `undefined` if the bytes are no MIDI file. */
export function readChunks(bytes: Uint8Array): MidiChunks | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  while (at <= MAX_HEADER_OFFSET && tagAt(bytes, at) !== 'MThd') at++;
  if (at > MAX_HEADER_OFFSET || at + 14 > bytes.length) return undefined;
  const [framesPerSecond, isSmpte] = [-view.getInt8(at + 12), view.getInt8(at + 12) < 0];
  const division = isSmpte ? (framesPerSecond === 29 ? 30_000 / 1001 : framesPerSecond) * bytes[at + 13] : view.getUint16(at + 12);
  const tracks: MidiEvent[][] = [];
  for (; at + 8 <= bytes.length; at += 8 + view.getUint32(at + 4)) {
    if (tagAt(bytes, at) === 'MTrk') tracks.push(readTrack(bytes.subarray(at + 8, at + 8 + view.getUint32(at + 4))));
  }
  return division ? { division, isSmpte, tracks } : undefined;
}

export function textOf({ data }: MidiEvent): string {
  return data?.length ? decodeText(data).replaceAll('\0', '').trim() : '';
}
