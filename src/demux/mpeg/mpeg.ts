import type { ByteSource, Need } from '../../bytes/byte-source.js';
import { PlayerError } from '../../errors/player-error.js';
import { ByteWindow, CACHED_HEAD_BYTES, headBytesAt } from '../byte-window.js';
import type { Container } from '../container.js';
import { cutOffError } from '../cut-off-error.js';
import { adtsSyntaxAt } from './adts-syntax.js';
import { type EncoderNotes, readHeaderFrame, readItunesComment } from './encoder-notes.js';
import { findFrames, type FoundFrames, skipTags } from './find-frames.js';
import { FrameCursor } from './frame-cursor.js';
import { FrameStream, MAX_LOCAL_SCAN_BYTES, type StreamTotals } from './frame-stream.js';
import { type FrameSyntax, HEADER_BYTES } from './frame-syntax.js';
import { resynchronise } from './frame-walker.js';
import { mp3SyntaxAt } from './mp3-syntax.js';

const MAX_JUNK_BYTES = 2 ** 20;
/** Headers in a row that make a stream: at the very start of a file, and after junk. */
const OPENING_RUN = 3;
const RUN_AFTER_JUNK = 6;
const MIN_FRAME_BYTES = 24;
/** So little after the stated end is a tag, and not worth a round trip. */
const MAX_UNCHECKED_TAIL_BYTES = 2048;

function syntaxAt(bytes: Uint8Array, at: number): FrameSyntax | undefined {
  return mp3SyntaxAt(bytes, at) ?? adtsSyntaxAt(bytes, at);
}

/** Whether `head` opens with a frame header, or with as much of one as it holds. */
export function startsLikeMpeg(head: Uint8Array): boolean {
  return head.length < HEADER_BYTES ? head[0] === 0xff : syntaxAt(head, 0) !== undefined;
}

/** Reads an MP3, MP2, MP1 or ADTS file; `undefined` if it is none. */
export async function openMpeg(source: ByteSource, start: number, need: Need, window = new ByteWindow(source, need)): Promise<Container | undefined> {
  const found = await findFirstFrames(window, start);
  if (!found) return undefined;
  const { syntax, offset } = found;
  const head = await window.from(offset, syntax.maxFrameBytes, headBytesAt(offset));
  const headerBytes = syntax.sizeAt(head, 0);
  // After junk, ffmpeg does not look for a header frame, and plays it as one of silence.
  const notes = offset === start ? readHeaderFrame(head.subarray(0, headerBytes), syntax) : undefined;
  if (!notes) return openUnheaded(source, found, head, need, start);

  const firstOffset = offset + (notes.frames || notes.bytes ? headerBytes : 0);
  const endOffset = notes.bytes >= headerBytes + notes.frames * MIN_FRAME_BYTES ? offset + notes.bytes : undefined;
  const isCredible = notes.frames > 0 && (endOffset !== undefined || notes.frames * MIN_FRAME_BYTES <= source.size);
  const totals: StreamTotals | undefined = isCredible && !(await continuesAfter(source, syntax, endOffset, need)) ? { frames: notes.frames, endOffset } : undefined;
  const frames = head.subarray(firstOffset - offset);
  // A header frame need not have the channels of the sound.
  const stream = new FrameStream(source, mp3SyntaxAt(frames, 0) ?? syntax, firstOffset, frames, totals);
  return containerOf(stream, totals ? notes : { ...notes, frames: 0 }, need);
}

/** Reads MPEG audio that is the payload of another format, where no header frame or tag applies. */
export async function openMpegPayload(source: ByteSource, start: number, need: Need, window: ByteWindow): Promise<Container> {
  const found = await findFirstFrames(window, start);
  if (found) return openUnheaded(source, found, await window.from(found.offset, found.syntax.maxFrameBytes, headBytesAt(found.offset)), need, 0);
  if (source.size - start < CACHED_HEAD_BYTES) throw cutOffError(source.name);
  throw new PlayerError('damaged', `${source.name} should hold MPEG audio, but has no frame of it. Export it again.`);
}

async function findFirstFrames(window: ByteWindow, start: number): Promise<FoundFrames | undefined> {
  const opening = await findFrames(window, start, { syntaxAt, runLength: OPENING_RUN, finalRunLength: 1, maxBytes: 1 });
  return opening ?? findFrames(window, start, { syntaxAt, runLength: RUN_AFTER_JUNK, finalRunLength: OPENING_RUN, maxBytes: MAX_JUNK_BYTES });
}

async function openUnheaded(source: ByteSource, { syntax, offset }: FoundFrames, head: Uint8Array, need: Need, tagBytes: number): Promise<Container> {
  const stream = new FrameStream(source, syntax, offset, head);
  const tags = tagBytes && syntax.config.codec === 'mp3' ? await source.read(0, Math.min(tagBytes, CACHED_HEAD_BYTES), need) : undefined;
  const notes = tags && readItunesComment(tags, syntax.samplesPerFrame);
  await countIfCheap(stream, need);
  // Editors and converters copy the comment along, so it counts only while it fits the file.
  const fits = notes !== undefined && Math.abs(notes.frames - stream.frameCount) <= 1;
  return containerOf(stream, fits ? notes : { frames: 0, bytes: 0, leadSamples: 0, trailSamples: 0 }, need);
}

/** Whether more frames follow the stated end, as when files are glued together. */
async function continuesAfter(source: ByteSource, syntax: FrameSyntax, endOffset: number | undefined, need: Need): Promise<boolean> {
  if (endOffset === undefined || source.size === Infinity || source.size - endOffset <= MAX_UNCHECKED_TAIL_BYTES) return false;
  const window = new ByteWindow(source, need);
  await window.from(endOffset, CACHED_HEAD_BYTES);
  return (await resynchronise(window, syntax, await skipTags(window, endOffset), CACHED_HEAD_BYTES)) !== undefined;
}

async function countIfCheap(stream: FrameStream, need: Need): Promise<void> {
  const { remote, size } = stream.source;
  if (stream.isLengthKnown || size > (remote ? CACHED_HEAD_BYTES : MAX_LOCAL_SCAN_BYTES)) return;
  await new FrameCursor(stream, Number.MAX_SAFE_INTEGER, need).read(1);
}

async function containerOf(stream: FrameStream, { frames, leadSamples, trailSamples }: EncoderNotes, need: Need): Promise<Container> {
  await countIfCheap(stream, need);
  const { config, samplesPerFrame } = stream.syntax;
  const statedSamples = frames ? Math.max(0, frames * samplesPerFrame - leadSamples - trailSamples) : Infinity;
  const track = {
    config,
    edits: [{ start: 0, mediaStart: leadSamples, frameCount: statedSamples }],
    get frameCount(): number {
      return Math.max(0, Math.min(statedSamples, stream.frameCount * samplesPerFrame - leadSamples));
    },
    packetsFrom: (mediaFrame: number, cursorNeed: Need) => new FrameCursor(stream, Math.max(0, Math.floor(mediaFrame / samplesPerFrame)), cursorNeed),
  };
  if (!track.frameCount && stream.isLengthKnown) throw cutOffError(stream.source.name);
  return { tracks: [track] };
}
