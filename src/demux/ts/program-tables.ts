import { textAt, uintAt } from '../byte-fields.js';
import { joinBytes } from '../../bytes/join-bytes.js';
import { transportPackets } from './transport-packets.js';

const ASSOCIATION_PID = 0;
const SECTION_HEADER_BYTES = 8;
const CHECKSUM_BYTES = 4;
const PRIVATE_DATA = 0x06;
const REGISTRATION_TAG = 0x05;
const LANGUAGE_TAG = 0x0a;
/** AAC in ADTS and MPEG audio, whose frames describe themselves. */
const FRAMED_TYPES = [0x03, 0x04, 0x0f];
const CODECS_BY_TYPE: Partial<Record<number, string>> = { 0x11: 'aac-latm', 0x81: 'ac-3', 0x82: 'dts', 0x87: 'e-ac-3', 0xc1: 'encrypted', 0xc2: 'encrypted', 0xcf: 'encrypted' };
const CODECS_BY_DESCRIPTOR: Partial<Record<number | string, string>> = { 0x6a: 'ac-3', 0x7a: 'e-ac-3', 0x7b: 'dts', Opus: 'opus-in-ts', BSSD: 's302m' };

export interface ProgramStream {
  readonly pid: number;
  readonly language?: string;
  /** The name of a codec whose packets are not read, so that its track can fail by that name. */
  readonly foreignCodec?: string;
}

/** The body of the first whole table on `pid`. */
function tableOn(bytes: Uint8Array, pid: number): Uint8Array | undefined {
  let section: Uint8Array | undefined;
  for (const { startsUnit, payload } of transportPackets(bytes, (found) => found === pid)) {
    section = startsUnit ? payload.subarray(1 + payload[0]) : section && joinBytes([section, payload]);
    const end = section ? 3 + (uintAt(section, 1, 2) & 0xfff) : 0;
    if (section && section.length >= end) return section.subarray(SECTION_HEADER_BYTES, end - CHECKSUM_BYTES);
  }
  return undefined;
}

function audioStreamOf(type: number, pid: number, descriptors: Uint8Array): ProgramStream | undefined {
  let language: string | undefined;
  let foreignCodec = CODECS_BY_TYPE[type];
  for (let at = 0; at + 2 <= descriptors.length; at += 2 + descriptors[at + 1]) {
    const tag = descriptors[at];
    if (tag === LANGUAGE_TAG) language = /^(?!und)[a-z]{3}$/.exec(textAt(descriptors, at + 2, 3))?.[0];
    if (type === PRIVATE_DATA) foreignCodec ??= CODECS_BY_DESCRIPTOR[tag === REGISTRATION_TAG ? textAt(descriptors, at + 2, 4) : tag];
  }
  return foreignCodec || FRAMED_TYPES.includes(type) ? { pid, language, foreignCodec } : undefined;
}

/** The audio streams of all programs, or nothing if `bytes` hold no program's table. */
export function readProgramStreams(bytes: Uint8Array): ProgramStream[] | undefined {
  const programs = tableOn(bytes, ASSOCIATION_PID) ?? new Uint8Array();
  let streams: Map<number, ProgramStream> | undefined;
  for (let entry = 0; entry + 4 <= programs.length; entry += 4) {
    // Program 0 is the network's own table.
    const table = uintAt(programs, entry, 2) ? tableOn(bytes, uintAt(programs, entry + 2, 2) & 0x1fff) : undefined;
    if (!table) continue;
    streams ??= new Map();
    for (let at = 4 + (uintAt(table, 2, 2) & 0xfff); at + 5 <= table.length;) {
      const end = at + 5 + (uintAt(table, at + 3, 2) & 0xfff);
      const stream = audioStreamOf(table[at], uintAt(table, at + 1, 2) & 0x1fff, table.subarray(at + 5, end));
      if (stream) streams.set(stream.pid, stream);
      at = end;
    }
  }
  return streams && [...streams.values()];
}
