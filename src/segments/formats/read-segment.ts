import type { Need } from '../../bytes/byte-source.js';
import { textAt } from '../../demux/byte-fields.js';
import { damaged } from '../../demux/file-faults.js';
import { id3BytesAt } from '../../demux/id3.js';
import { isTransportStream } from '../../demux/ts/transport-packets.js';
import { PlayerError } from '../../errors/player-error.js';
import type { SegmentContent } from '../segment.js';
import { readPackedSegment, readTransportSegment } from './mpeg-segment.js';

/** Reads the segments that share an init segment. */
export type SegmentReader = (bytes: Uint8Array, name: string, need: Need) => Promise<SegmentContent>;

const MP4_SIGNATURE = /^.{4}(ftyp|styp|moov|moof|sidx|emsg|prft|free|skip)/s;
const WEBM_SIGNATURE = '\x1a\x45\xdf\xa3';

/** A script that fails to arrive is not the stream's fault. */
export function loaded<Module>(module: Promise<Module>, fileName: string): Promise<Module> {
  return module.catch(() => {
    throw new PlayerError('engine', `The code that reads ${fileName} could not be loaded. Check the connection, and that all of the player's files are published together.`);
  });
}

/** Tells the format from the bytes of an init segment. */
export async function readerFor(init: Uint8Array, initName: string, need: Need): Promise<SegmentReader> {
  const signature = textAt(init, 0, 8);
  if (MP4_SIGNATURE.test(signature)) return (await loaded(import('./mp4-segment.js'), initName)).mp4Reader(init, initName, need);
  if (signature.startsWith(WEBM_SIGNATURE)) return (await loaded(import('./webm-segment.js'), initName)).webmReader(init);
  if (isTransportStream(init)) return async (bytes, name) => readTransportSegment(bytes, name, init);
  throw damaged(initName, 'it is not the init segment of an MP4, WebM or transport stream');
}

/** Reads a segment that describes itself. */
export const readAlone: SegmentReader = async (bytes, name, need) => {
  if (!bytes.length) return [];
  if (MP4_SIGNATURE.test(textAt(bytes, 0, 8))) return (await readerFor(bytes, name, need))(bytes, name, need);
  let start = 0;
  for (let size; (size = id3BytesAt(bytes, start));) start += size;
  return isTransportStream(bytes, start) ? readTransportSegment(bytes.subarray(start), name) : readPackedSegment(bytes, start, name);
};
