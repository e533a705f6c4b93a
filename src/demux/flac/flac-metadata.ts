import type { ByteWindow } from '../byte-window.js';
import { type FlacStreamInfo, parseStreamInfo, STREAM_INFO_BYTES } from '../codecs/flac.js';
import type { Landmark } from '../codecs/seek-index.js';
import { cutOffError, damaged } from '../file-faults.js';

export interface FlacMetadata {
  readonly info: FlacStreamInfo;
  readonly audioStart: number;
  readonly seekPoints: Landmark[];
  readonly channelMask?: number;
}

const STREAM_INFO = 0;
const SEEK_TABLE = 3;
const COMMENTS = 4;
const SEEK_POINT_BYTES = 18;
const MAX_BLOCKS = 1024;
/** Searching is quicker than fetching a larger table. */
const MAX_SEEK_TABLE_BYTES = 128 * 1024;
/** Larger comments hold a picture. */
const MAX_COMMENT_BYTES = 16 * 1024;

/** Walks the metadata blocks, and reads only those that playing needs. */
export async function readFlacMetadata(window: ByteWindow, start: number): Promise<FlacMetadata> {
  const readWhole = async (offset: number, length: number): Promise<Uint8Array> => {
    const bytes = await window.read(offset, length);
    if (bytes.length < length) throw cutOffError(window.source.name);
    return bytes;
  };
  let info: FlacStreamInfo | undefined;
  let seekTable: Uint8Array = new Uint8Array(0);
  let channelMask: number | undefined;
  let offset = start + 'fLaC'.length;
  for (let count = 0, isLast = false; !isLast; count++) {
    if (count === MAX_BLOCKS) throw damaged(window.source.name, `it has more than ${MAX_BLOCKS} blocks of FLAC metadata`);
    const header = await readWhole(offset, 4);
    // Some taggers forget to flag the last block, and a sync code is no valid block type.
    if (header[0] === 0xff) break;
    const type = header[0] & 0x7f;
    const length = (header[1] << 16) | (header[2] << 8) | header[3];
    offset += header.length;
    if (type === STREAM_INFO) info ??= parseStreamInfo(await readWhole(offset, STREAM_INFO_BYTES));
    else if (type === SEEK_TABLE && length <= MAX_SEEK_TABLE_BYTES) seekTable = await readWhole(offset, length);
    else if (type === COMMENTS && length <= MAX_COMMENT_BYTES && info && info.config.channels > 2) channelMask = channelMaskIn(await readWhole(offset, length));
    offset += length;
    isLast = header[0] >= 0x80;
  }
  if (!info) throw damaged(window.source.name, 'its FLAC stream information is missing or not valid');
  return { info, audioStart: offset, seekPoints: parseSeekTable(seekTable, offset), channelMask };
}

function parseSeekTable(table: Uint8Array, audioStart: number): Landmark[] {
  const view = new DataView(table.buffer, table.byteOffset, table.length);
  const points: Landmark[] = [];
  for (let at = 0; at + SEEK_POINT_BYTES <= table.length; at += SEEK_POINT_BYTES) {
    const [time, offset] = [Number(view.getBigUint64(at)), audioStart + Number(view.getBigUint64(at + 8))];
    // Placeholders have all bits set.
    if (Number.isSafeInteger(time) && Number.isSafeInteger(offset)) points.push({ offset, time, isHint: true });
  }
  return points;
}

function channelMaskIn(comments: Uint8Array): number | undefined {
  const match = /WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0x([\da-f]{1,8})/i.exec(new TextDecoder().decode(comments));
  return match ? Number.parseInt(match[1], 16) : undefined;
}
