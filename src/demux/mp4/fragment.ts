import { bodyIn, boxesIn, viewOf } from './boxes.js';
import type { SampleDefaults } from './movie.js';
import { parseBox } from './parse-box.js';

const TFHD_BASE_OFFSET = 0x1;
const TFHD_DURATION = 0x8;
const TFHD_SIZE = 0x10;
const TFHD_BASE_IS_MOOF = 0x20000;
const TRUN_DATA_OFFSET = 0x1;
const TRUN_FIRST_FLAGS = 0x4;
const TRUN_DURATION = 0x100;
const TRUN_SIZE = 0x200;
const TRUN_ENTRY_FIELDS = [TRUN_DURATION, TRUN_SIZE, 0x400, 0x800];
const MAX_SPANS = 1 << 20;

/** `count` samples that lie one after another, each of `size` bytes and `ticks` long. */
export interface SampleSpan {
  readonly offset: number;
  readonly size: number;
  readonly ticks: number;
  count: number;
}

/** One track's share of a fragment. */
export interface TrackFragment {
  /** When it starts, if it says so. */
  readonly startTicks?: number;
  readonly spans: SampleSpan[];
}

/** Adds a trun's samples to `spans`, and gives where their bytes end. */
function parseRun(trun: Uint8Array, baseOffset: number, followingOffset: number, defaults: SampleDefaults, spans: SampleSpan[]): number {
  const view = viewOf(trun);
  const flags = view.getUint32(0);
  const count = view.getUint32(4);
  const entryBytes = 4 * TRUN_ENTRY_FIELDS.filter((field) => flags & field).length;
  let offset = flags & TRUN_DATA_OFFSET ? baseOffset + view.getInt32(8) : followingOffset;
  let at = 8 + (flags & TRUN_DATA_OFFSET ? 4 : 0) + (flags & TRUN_FIRST_FLAGS ? 4 : 0);
  if (!entryBytes) {
    if (count) spans.push({ ...defaults, offset, count });
    return offset + count * defaults.size;
  }
  for (let index = 0; index < count; index++, at += entryBytes) {
    const ticks = flags & TRUN_DURATION ? Math.max(0, view.getInt32(at)) : defaults.ticks;
    const size = flags & TRUN_SIZE ? view.getUint32(at + (flags & TRUN_DURATION ? 4 : 0)) : defaults.size;
    if (at + entryBytes > trun.length || spans.length > MAX_SPANS) throw new RangeError('A trun has too many samples');
    const last = spans.at(-1);
    if (index && last?.size === size && last.ticks === ticks) last.count++;
    else spans.push({ offset, size, ticks, count: 1 });
    offset += size;
  }
  return offset;
}

/**
 * The samples of a moof by track id. It needs no file, so it serves a stream's segments too: offsets count from
 * wherever `moofStart` does. A damaged moof throws a `RangeError`.
 */
export function parseFragment(moofBody: Uint8Array, moofStart: number, trackDefaults: ReadonlyMap<number, SampleDefaults>): Map<number, TrackFragment> {
  const tracks = new Map<number, TrackFragment>();
  let dataEnd = moofStart;
  for (const [type, traf] of boxesIn(moofBody)) {
    const tfhd = type === 'traf' ? bodyIn(traf, 'tfhd') : undefined;
    if (!tfhd) continue;
    const header = parseBox('tfhd', tfhd);
    const { flags, track_id: id } = header;
    const defaults = {
      ticks: flags & TFHD_DURATION ? header.default_sample_duration : trackDefaults.get(id)?.ticks ?? 0,
      size: flags & TFHD_SIZE ? header.default_sample_size : trackDefaults.get(id)?.size ?? 0,
    };
    const baseOffset = flags & TFHD_BASE_OFFSET ? header.base_data_offset : flags & TFHD_BASE_IS_MOOF ? moofStart : dataEnd;
    const tfdt = bodyIn(traf, 'tfdt');
    // Some muxers write priming as a start before zero, in a field that is unsigned.
    const wideTicks = tfdt?.[0] === 1 ? Number(viewOf(tfdt).getBigInt64(4)) : undefined;
    const track = tracks.get(id) ?? { startTicks: wideTicks ?? (tfdt && parseBox('tfdt', tfdt).baseMediaDecodeTime), spans: [] };
    dataEnd = baseOffset;
    for (const [childType, trun] of boxesIn(traf)) {
      if (childType === 'trun') dataEnd = parseRun(trun, baseOffset, dataEnd, defaults, track.spans);
    }
    if (track.spans.length) tracks.set(id, track);
  }
  return tracks;
}

export function ticksIn({ spans }: TrackFragment): number {
  return spans.reduce((sum, { count, ticks }) => sum + count * ticks, 0);
}
