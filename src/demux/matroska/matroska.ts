import { ByteWindow } from '../byte-window.js';
import type { Landmark } from '../codecs/seek-index.js';
import type { Demuxer } from '../container.js';
import { cutOffError } from '../file-faults.js';
import { type Block, BlockReader } from './block-reader.js';
import { ClusterIndex } from './cluster-index.js';
import { findCluster } from './clusters.js';
import { MatroskaTrack } from './matroska-track.js';
import { readSegment, type Segment } from './segment.js';
import type { AudioEntry } from './track-entries.js';
import { OPENING_BLOCKS } from './track-timing.js';

/** The first blocks of each audio track, and the earliest time of any track. */
interface Opening {
  readonly blocks: ReadonlyMap<number, Block[]>;
  readonly startSeconds: number;
}

const HEAD_AHEAD_BYTES = 4096;
/** A track that starts later than this is looked for when it is first read. */
const OPENING_SECONDS = 1;
/** Muxers delay some tracks by up to this much to make room for the priming of other codecs. */
const MUXER_SHIFT_SECONDS = 0.06;
const TAIL_BYTES = [96 * 1024, 768 * 1024, 6 * 1024 * 1024, 32 * 1024 * 1024];
/** If the file states its duration, the exact one is worth no more than this many looks at the tail. */
const OPTIONAL_TAIL_LOOKS = 2;

/** Opens a Matroska or WebM file. */
export const openMatroska: Demuxer = async (source, start, need) => {
  const window = new ByteWindow(source, need, HEAD_AHEAD_BYTES);
  const segment = await readSegment(window, start);
  const opening = await readOpening(window, segment);
  const clusters = new ClusterIndex(source, segment, opening.startSeconds);
  const tail = await findTail(window, segment);
  if (tail) {
    const reader = new BlockReader(window, segment, [], tail.offset);
    await reader.next();
    // The stated duration is missing in a recording, and too long in a file that was cut off.
    const { endSeconds } = clusters;
    if (reader.lastSeconds > opening.startSeconds && Math.abs(endSeconds - reader.lastSeconds) > OPENING_SECONDS) clusters.endSeconds = reader.lastSeconds;
  }
  const tracks = segment.audioEntries.map((entry) => (
    new MatroskaTrack({ source, segment, clusters }, entry, opening.blocks.get(entry.number) ?? [], zeroSecondsOf(entry, segment, opening))
  ));
  if (tail) for (const track of tracks) await track.measureFrom(tail.offset, window);
  return { tracks };
};

async function readOpening(window: ByteWindow, segment: Segment): Promise<Opening> {
  const numbers = segment.audioEntries.filter(({ codec }) => !codec.isOnlyNamed).map(({ number }) => number);
  const blocks = new Map(numbers.map((number): [number, Block[]] => [number, []]));
  const reader = new BlockReader(window, segment, numbers, segment.firstCluster);
  let hasEnough = false;
  const shouldStop = (): boolean => {
    // Growing reads keep round trips few at high bit rates, and keep a slow live stream from waiting.
    window.aheadBytes = Math.max(HEAD_AHEAD_BYTES, (reader.offset - segment.firstCluster) * (window.source.size < Infinity ? 3 : 0.5));
    const seconds = reader.lastSeconds - reader.firstSeconds;
    // A track that has begun gets longer to show its packet size.
    hasEnough = [...blocks.values()].every(({ length }) => length >= OPENING_BLOCKS || seconds > OPENING_SECONDS * (length ? 4 : 1));
    return hasEnough;
  };
  for (let block; (block = await reader.next(shouldStop));) {
    const own = blocks.get(block.trackNumber);
    if (own && own.length < OPENING_BLOCKS) own.push(block);
  }
  if (!hasEnough && [...blocks.values()].every(({ length }) => !length)) throw cutOffError(window.source.name);
  return { blocks, startSeconds: reader.firstSeconds < Infinity ? reader.firstSeconds : 0 };
}

/** The timestamp at which a track's timeline starts. Tracks of one codec are shifted alike, so they keep their offsets. */
function zeroSecondsOf({ codec }: AudioEntry, segment: Segment, { blocks, startSeconds }: Opening): number {
  const alike = segment.audioEntries.filter((other) => other.codec.config.codec === codec.config.codec);
  const firstSeconds = Math.min(...alike.map(({ number }) => blocks.get(number)?.at(0)?.seconds ?? Infinity));
  return firstSeconds - startSeconds <= MUXER_SHIFT_SECONDS ? firstSeconds : startSeconds;
}

/** A cluster near the end, from which the tracks' exact lengths can be read. */
async function findTail(window: ByteWindow, { durationSeconds, hasVideo, firstCluster }: Segment): Promise<Landmark | undefined> {
  const { size, remote } = window.source;
  if (size === Infinity || (durationSeconds && remote && hasVideo)) return undefined;
  for (const tailBytes of durationSeconds && remote ? TAIL_BYTES.slice(0, OPTIONAL_TAIL_LOOKS) : TAIL_BYTES) {
    const from = Math.max(firstCluster, size - tailBytes);
    window.aheadBytes = tailBytes;
    const cluster = await findCluster(window, from, size);
    if (cluster || from === firstCluster) return cluster;
  }
  return undefined;
}
