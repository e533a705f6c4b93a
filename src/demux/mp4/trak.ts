import { textAt } from '../byte-fields.js';
import { bodyIn, type Box } from './boxes.js';
import { type DeclaredEdit, parseEditList } from './edits.js';
import type { HeaderReader } from './header-reader.js';
import { parseBox } from './parse-box.js';
import { parseSoundDescription, type SoundDescription } from './sound-description.js';
import { openTable, type Table, TABLE_KINDS, type TableKind } from './table.js';
import { handlerName, languageOf } from './track-labels.js';
import { readUserData, type UserData } from './user-data.js';

const DAMAGED_SOUND: SoundDescription = { config: { codec: 'unknown', sampleRate: 48000, channels: 2, isDamaged: true }, packetFrames: 0, pcmFrameBytes: 0 };

export type Tables = Partial<Record<TableKind, Table>>;

/** The description of one track. Only audio tracks have `sound` and tables. */
export interface Trak extends UserData {
  readonly id: number;
  /** Media ticks in a second. */
  readonly timescale: number;
  readonly mediaTicks: number;
  readonly edits: readonly DeclaredEdit[];
  readonly language?: string;
  readonly sound?: SoundDescription;
  readonly tables: Tables;
}

export interface AudioTrak extends Trak {
  readonly sound: SoundDescription;
}

type Bodies = Partial<Record<string, Uint8Array>>;
/** Told of each place in an audio trak that is about to be read. */
type PositionListener = (position: number) => void;

async function readSampleTableBox(reader: HeaderReader, stbl: Box, bodies: Bodies, tables: Tables, onPosition: PositionListener): Promise<void> {
  for await (const box of reader.children(stbl)) {
    const kind = TABLE_KINDS.get(box.type);
    if (box.type === 'stsd') bodies.stsd = await reader.body(box);
    if (kind) tables[kind] = await openTable(reader, box);
    if (bodies.stsd && tables.times && tables.chunks && tables.sizes && tables.offsets) return;
    onPosition(box.end);
  }
}

function isSound(hdlr: Uint8Array | undefined): hdlr is Uint8Array {
  return hdlr !== undefined && textAt(hdlr, 8, 4) === 'soun';
}

function readSound(stsd: Uint8Array, timescale: number): SoundDescription | undefined {
  try {
    return parseSoundDescription(stsd, timescale);
  } catch (thrown) {
    if (thrown instanceof RangeError) return undefined;
    throw thrown;
  }
}

/** Reads a trak. Of one that is not audio it reads only the start, and gives nothing if that is incomplete. */
export async function readTrak(reader: HeaderReader, trak: Box, onPosition: PositionListener): Promise<Trak | undefined> {
  const bodies: Bodies = {};
  const tables: Tables = {};
  let userData: UserData = {};

  async function readMedia(mdia: Box): Promise<void> {
    let minf: Box | undefined;
    for await (const box of reader.children(mdia)) {
      if (['mdhd', 'hdlr', 'elng'].includes(box.type)) bodies[box.type] ??= await reader.body(box);
      if (box.type === 'minf') minf = box;
      if (minf && bodies.mdhd && bodies.hdlr) break;
    }
    if (!minf || !isSound(bodies.hdlr)) return;
    onPosition(trak.start);
    if (mdia.end < trak.end) reader.prefetch(mdia.end, Math.min(trak.end - mdia.end, 256) + 16);
    const stbl = await reader.child(minf, 'stbl');
    if (stbl) await readSampleTableBox(reader, stbl, bodies, tables, onPosition);
  }

  for await (const box of reader.children(trak)) {
    if (box.type === 'tkhd' || box.type === 'edts') bodies[box.type] = await reader.body(box);
    else if (box.type === 'udta') userData = await readUserData(reader, box);
    else if (box.type === 'mdia') {
      await readMedia(box);
      if (!isSound(bodies.hdlr)) break;
    }
  }

  const { tkhd, mdhd, hdlr, elng, edts, stsd } = bodies;
  const media = mdhd && parseBox('mdhd', mdhd);
  const elst = bodyIn(edts, 'elst');
  const common = tkhd && media?.timescale
    ? { id: parseBox('tkhd', tkhd).track_id, timescale: media.timescale, mediaTicks: media.duration, edits: elst ? parseEditList(elst) : [], tables }
    : undefined;
  if (!isSound(hdlr)) return common;
  const sound = common && stsd && readSound(stsd, common.timescale);
  const labels = { name: userData.name ?? handlerName(hdlr), language: media && languageOf(media.language, elng) };
  const lacksTable = Boolean(tables.sizes?.count) && !(tables.times?.count && tables.chunks?.count && tables.offsets?.count);
  if (common && sound && !lacksTable) return { ...common, ...userData, ...labels, sound };
  // It keeps its place among the tracks, and has no samples, also in fragments.
  return { ...labels, id: NaN, timescale: 1, mediaTicks: 0, edits: [], tables: {}, sound: DAMAGED_SOUND };
}
