import { textAt, uintAt } from '../../demux/byte-fields.js';
import { damaged } from '../../demux/file-faults.js';
import { foreignFormatError, textFormatError } from '../../demux/foreign-formats.js';
import { type FrameRun, readFrameRun, TICKS_PER_SECOND } from '../../demux/ts/frame-run.js';
import { readProgramStreams } from '../../demux/ts/program-tables.js';
import { readTransportAudio } from '../../demux/ts/transport-stream.js';
import { PlayerError } from '../../errors/player-error.js';
import type { SegmentAudio, SegmentContent } from '../segment.js';

const TIMESTAMP_OWNER = 'com.apple.streaming.transportStreamTimestamp\0';
const MAX_SEARCHED_TAG_BYTES = 16 * 1024;

function audioOf(run: FrameRun, clock: SegmentAudio['clock'], language?: string): SegmentAudio {
  const last = run.packets.at(-1);
  return { ...run, language, clock, startFrame: run.packets.at(0)?.frame ?? 0, endFrame: last ? last.frame + last.frameCount : 0 };
}

/** `init` has the program's tables, for a segment that has none of its own. */
export function readTransportSegment(bytes: Uint8Array, name: string, init?: Uint8Array): SegmentContent {
  const streams = readProgramStreams(bytes) ?? (init && readProgramStreams(init));
  if (!streams) throw damaged(name, 'its transport stream has no program table');
  return streams.map((stream) => {
    const run = readTransportAudio(bytes, stream);
    return run && audioOf(run, 'mpeg', stream.language);
  });
}

/** Reads bare AAC or MPEG audio. Its time is in the ID3 tags, which end at `start`. */
export function readPackedSegment(bytes: Uint8Array, start: number, name: string): SegmentContent {
  const foreign = foreignFormatError(name, bytes.subarray(start));
  if (foreign) throw foreign;
  const ownerAt = textAt(bytes, 0, Math.min(start, MAX_SEARCHED_TAG_BYTES)).indexOf(TIMESTAMP_OWNER);
  const ticks = ownerAt < 0 ? 0 : uintAt(bytes, ownerAt + TIMESTAMP_OWNER.length + 3, 5) % 2 ** 33;
  const run = readFrameRun(bytes.subarray(start), [{ offset: 0, seconds: ticks / TICKS_PER_SECOND }]);
  if (run) return [audioOf(run, ownerAt < 0 ? 'none' : 'mpeg')];
  if (start === bytes.length) return [];
  throw textFormatError(name, bytes) ?? new PlayerError('unknown-format', `${name} is not a segment of MP4, a transport stream, AAC or MP3. Package the stream again as one of those.`);
}
