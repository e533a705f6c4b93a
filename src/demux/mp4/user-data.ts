import { textAt } from '../byte-fields.js';
import { bodyIn, type Box, VERSION_BYTES } from './boxes.js';
import type { HeaderReader } from './header-reader.js';
import { cleanLabel, decodeLabel } from './track-labels.js';

/** Larger items are pictures and the like, and are not read. */
const MAX_ITEM_BYTES = 64 << 10;
/** ffmpeg ignores a longer priming. */
const MAX_PRIMING_FRAMES = 16383;

export interface Stem {
  readonly name?: string;
  readonly color?: string;
}

/** What a udta box tells of its track or file. */
export interface UserData {
  name?: string;
  /** From iTunSMPB. */
  primingFrames?: number;
  /** From a Native Instruments stem box: the tracks that follow the master. */
  stems?: readonly Stem[];
}

function parseStem(entry: unknown): Stem {
  const { name, color } = (entry ?? {}) as Record<string, unknown>;
  return {
    name: typeof name === 'string' ? cleanLabel(name) : undefined,
    color: typeof color === 'string' && /^#([\da-f]{3}|[\da-f]{6})$/i.test(color) ? color : undefined,
  };
}

function parseStems(body: Uint8Array): Stem[] | undefined {
  try {
    const { stems } = JSON.parse(new TextDecoder().decode(body).replace(/\0+$/, '')) as { stems: unknown };
    return Array.isArray(stems) && stems.length ? stems.map(parseStem) : undefined;
  } catch {
    // The audio plays without its labels.
    return undefined;
  }
}

function parsePriming(item: Uint8Array): number | undefined {
  const [name, data] = [bodyIn(item, 'name'), bodyIn(item, 'data')];
  if (!name || !data || decodeLabel(name.subarray(VERSION_BYTES)) !== 'iTunSMPB') return undefined;
  const frames = Number.parseInt(decodeLabel(data.subarray(8))?.split(/\s+/)[1] ?? '', 16);
  return frames > 0 && frames <= MAX_PRIMING_FRAMES ? frames : undefined;
}

function isSmall(box: Box): boolean {
  return box.end - box.start <= MAX_ITEM_BYTES;
}

async function readPriming(reader: HeaderReader, meta: Box): Promise<number | undefined> {
  // QuickTime's meta box has no version.
  const isFullBox = textAt(await reader.read(meta.bodyStart, 8), 4, 4) !== 'hdlr';
  const ilst = await reader.child({ ...meta, bodyStart: meta.bodyStart + (isFullBox ? VERSION_BYTES : 0) }, 'ilst');
  for await (const item of ilst ? reader.children(ilst) : []) {
    const frames = item.type === '----' && isSmall(item) ? parsePriming(await reader.body(item)) : undefined;
    if (frames) return frames;
  }
  return undefined;
}

/** Only what was found is present in the result. */
export async function readUserData(reader: HeaderReader, udta: Box): Promise<UserData> {
  const found: UserData = {};
  for await (const box of reader.children(udta)) {
    if (box.type === 'meta') found.primingFrames ??= await readPriming(reader, box);
    else if (!isSmall(box)) continue;
    else if (box.type === 'stem') found.stems ??= parseStems(await reader.body(box));
    else if (box.type === 'name') found.name ??= decodeLabel(await reader.body(box));
    else if (box.type === 'titl') found.name ??= decodeLabel((await reader.body(box)).subarray(VERSION_BYTES + 2));
    else if (box.type === '©nam') found.name ??= decodeLabel((await reader.body(box)).subarray(4));
  }
  return Object.fromEntries(Object.entries(found).filter(([, value]) => value !== undefined));
}
