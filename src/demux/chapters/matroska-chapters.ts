import { uintAt } from '../byte-fields.js';
import { type Chapter, type ChapterFile, labelIn, MAX_LIST_BYTES, MAX_STEPS } from './chapter.js';

const SEGMENT = 0x18538067;
const CLUSTER = 0x1f43b675;
const SEEK_HEAD = 0x114d9b74;
const SEEK = 0x4dbb;
const SEEK_ID = 0x53ab;
const SEEK_POSITION = 0x53ac;
const CHAPTERS = 0x1043a770;
const EDITION = 0x45b9;
const IS_DEFAULT = 0x45db;
const ATOM = 0xb6;
const START_NANOSECONDS = 0x91;
const END_NANOSECONDS = 0x92;
const IS_HIDDEN = 0x98;
const IS_ENABLED = 0x4598;
const DISPLAY = 0x80;
const TITLE = 0x85;
const MAX_HEADER_BYTES = 12;
const MAX_DEPTH = 8;

function headerAt(bytes: Uint8Array, at: number): { id: number; bodyAt: number; size: number } | undefined {
  const idBytes = Math.clz32(bytes[at]) - 23;
  const sizeAt = at + idBytes;
  const sizeBytes = Math.clz32(bytes[sizeAt]) - 23;
  if (idBytes > 4 || sizeBytes > 8) return undefined;
  const size = (bytes[sizeAt] & (0xff >> sizeBytes)) * 256 ** (sizeBytes - 1) + uintAt(bytes, sizeAt + 1, sizeBytes - 1);
  return { id: uintAt(bytes, at, idBytes), bodyAt: sizeAt + sizeBytes, size };
}

function childrenOf(id: number, body: Uint8Array = new Uint8Array()): Uint8Array[] {
  const children: Uint8Array[] = [];
  for (let at = 0, header; (header = headerAt(body, at));) {
    at = header.bodyAt + header.size;
    if (header.id === id) children.push(body.subarray(header.bodyAt, at));
  }
  return children;
}

function numberIn(body: Uint8Array, id: number): number | undefined {
  const field = childrenOf(id, body).at(0);
  return field && uintAt(field, 0, Math.min(field.length, 8));
}

function atomsIn(parent: Uint8Array | undefined, depth: number): Chapter[] {
  return childrenOf(ATOM, parent).flatMap((atom) => {
    if (numberIn(atom, IS_ENABLED) === 0) return [];
    const [start, end] = [numberIn(atom, START_NANOSECONDS) ?? 0, numberIn(atom, END_NANOSECONDS)];
    const label = labelIn(childrenOf(TITLE, childrenOf(DISPLAY, atom).at(0)).at(0) ?? new Uint8Array());
    const own = numberIn(atom, IS_HIDDEN) ? [] : [{ start: start / 1e9, end: end ? end / 1e9 : undefined, label }];
    return depth < MAX_DEPTH ? [...own, ...atomsIn(atom, depth + 1)] : own;
  });
}

/** The chapters of a Matroska file's default edition. */
export async function readChapters({ read }: ChapterFile): Promise<Chapter[]> {
  for (let at = 0, segmentStart = 0, count = 0; count < MAX_STEPS; count++) {
    const header = headerAt(await read(at, MAX_HEADER_BYTES), 0);
    if (!header || header.id === CLUSTER) break;
    const { id, size } = header;
    const bodyAt = at + header.bodyAt;
    const body = (): Promise<Uint8Array> => read(bodyAt, Math.min(size, MAX_LIST_BYTES));
    at = bodyAt + size;
    if (id === SEGMENT) at = segmentStart = bodyAt;
    if (id === SEEK_HEAD) {
      const seek = childrenOf(SEEK, await body()).find((entry) => numberIn(entry, SEEK_ID) === CHAPTERS);
      if (seek) at = segmentStart + (numberIn(seek, SEEK_POSITION) ?? Infinity);
    } else if (id === CHAPTERS) {
      const editions = childrenOf(EDITION, await body());
      return atomsIn(editions.find((edition) => numberIn(edition, IS_DEFAULT)) ?? editions.at(0), 1);
    }
  }
  return [];
}
