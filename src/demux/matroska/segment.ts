import type { ByteWindow } from '../byte-window.js';
import { cutOffError, damaged, holdsNoAudio } from '../file-faults.js';
import { findCluster } from './clusters.js';
import { Children, elementAt, MAX_ELEMENT_HEADER_BYTES } from './ebml.js';
import * as ID from './element-ids.js';
import { type AudioEntry, audioEntryOf } from './track-entries.js';

/** What a file says before its first cluster. */
export interface Segment {
  /** Positions in the file's indexes count from here. */
  readonly start: number;
  /** As browsers and live encoders write it, stamping packets by a clock that jitters. */
  readonly isLive: boolean;
  readonly firstCluster: number;
  readonly cuesOffset?: number;
  readonly tagsOffset?: number;
  readonly tickSeconds: number;
  readonly durationSeconds?: number;
  readonly hasVideo: boolean;
  readonly trackNumbers: ReadonlySet<number>;
  readonly audioEntries: readonly AudioEntry[];
}

const VIDEO_TRACK_TYPE = 1;
const MAX_ELEMENT_BYTES = 4 * 1024 * 1024;
const MAX_HEAD_ELEMENTS = 1024;
const MAX_TRACKS = 1024;
const MAX_DURATION_SECONDS = 1e8;

/** The children of the element `id` at `offset`, if it is there, whole and no larger than `maxBytes`. */
export async function readElement(window: ByteWindow, offset: number | undefined, id: number, maxBytes = MAX_ELEMENT_BYTES): Promise<Children | undefined> {
  if (offset === undefined) return undefined;
  const header = elementAt(await window.read(offset, MAX_ELEMENT_HEADER_BYTES), 0);
  if (header?.id !== id || header.size > maxBytes) return undefined;
  const body = await window.read(offset + header.headerBytes, header.size);
  return body.length === header.size ? new Children(body) : undefined;
}

/** Reads the headers of the first segment. Attachments, tags and cues are not fetched. */
export async function readSegment(window: ByteWindow, fileStart: number): Promise<Segment> {
  const { source } = window;
  const offsets = new Map<number, number>();
  const elements = new Map<number, Children | undefined>();
  let [offset, start, isLive] = [fileStart, fileStart, false];
  let firstCluster: number | undefined;
  for (let count = 0; count < MAX_HEAD_ELEMENTS && firstCluster === undefined; count++) {
    const header = elementAt(await window.read(offset, MAX_ELEMENT_HEADER_BYTES), 0);
    if (header?.id === ID.SEGMENT) {
      start = offset += header.headerBytes;
      isLive = header.size === Infinity;
    } else if (header?.id === ID.CLUSTER) {
      firstCluster = offset;
    } else if (header && header.size < Infinity) {
      if (!offsets.has(header.id)) {
        offsets.set(header.id, offset);
        if ([ID.SEEK_HEAD, ID.INFO, ID.TRACKS].includes(header.id)) elements.set(header.id, await readElement(window, offset, header.id));
      }
      offset += header.headerBytes + header.size;
    } else break;
  }
  firstCluster ??= (await findCluster(window, offset, offset + MAX_ELEMENT_BYTES))?.offset;
  const isCutOff = firstCluster === undefined && window.reachesEnd;

  // Editors that enlarge an element move it behind the clusters.
  for (const seek of elements.get(ID.SEEK_HEAD)?.all(ID.SEEK) ?? []) {
    const [id, position] = [seek.uint(ID.SEEK_ID), start + (seek.uint(ID.SEEK_POSITION) ?? NaN)];
    if (id && Number.isSafeInteger(position) && !offsets.has(id)) offsets.set(id, position);
  }
  const info = elements.get(ID.INFO) ?? (await readElement(window, offsets.get(ID.INFO), ID.INFO));
  const entries = (elements.get(ID.TRACKS) ?? (await readElement(window, offsets.get(ID.TRACKS), ID.TRACKS)))?.all(ID.TRACK_ENTRY);
  if (!entries?.length) throw isCutOff ? cutOffError(source.name) : damaged(source.name, 'its list of tracks is missing or not valid');
  if (entries.length > MAX_TRACKS) throw damaged(source.name, `it lists more than ${MAX_TRACKS} tracks`);
  const audioEntries = entries.flatMap((entry) => audioEntryOf(entry) ?? []);
  if (!audioEntries.length) throw holdsNoAudio(source.name);
  if (firstCluster === undefined) throw isCutOff ? cutOffError(source.name) : damaged(source.name, 'no audio follows its headers');

  const tickSeconds = (info?.uint(ID.TIMESTAMP_SCALE) || 1e6) / 1e9;
  if (tickSeconds > 1) throw damaged(source.name, 'its timestamps are coarser than a second');
  const duration = (info?.float(ID.DURATION) ?? 0) * tickSeconds;
  return {
    start,
    isLive,
    firstCluster,
    cuesOffset: offsets.get(ID.CUES),
    tagsOffset: offsets.get(ID.TAGS),
    tickSeconds,
    durationSeconds: duration > 0 && duration < MAX_DURATION_SECONDS ? duration : undefined,
    hasVideo: entries.some((entry) => entry.uint(ID.TRACK_TYPE) === VIDEO_TRACK_TYPE),
    trackNumbers: new Set(entries.map((entry) => entry.uint(ID.TRACK_NUMBER) ?? 0)),
    audioEntries,
  };
}
