import type { ByteSource, Need } from '../../bytes/byte-source.js';
import { PlayerError } from '../../errors/player-error.js';
import { ByteWindow, CACHED_HEAD_BYTES, headBytesAt, MIN_HEAD_BYTES } from '../byte-window.js';
import type { Container } from '../container.js';
import { cutOffError } from '../file-faults.js';
import { adtsSyntaxAt } from './adts-syntax.js';
import { type EncoderNotes, NO_NOTES, readFaacSignature, readHeaderFrame, readItunesComment } from './encoder-notes.js';
import { findFrames, type FoundFrames, skipTags } from './find-frames.js';
import { FrameCursor } from './frame-cursor.js';
import { FrameStream, MAX_LOCAL_SCAN_BYTES } from './frame-stream.js';
import { type FrameSyntax, HEADER_BYTES } from './frame-syntax.js';
import { resynchronise } from './frame-walker.js';
import { haveSameMode, mp3SyntaxAt } from './mp3-syntax.js';

const MAX_JUNK_BYTES = 2 ** 20;
/** Headers in a row that make a stream: at the very start of a file, and after junk. */
const OPENING_RUN = 2;
const RUN_AFTER_JUNK = 6;
const FINAL_RUN_AFTER_JUNK = 3;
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

/** Reads an MP3, MP2, MP1 or ADTS file; `undefined` if it is none. It starts on the frame where ffmpeg does. */
export async function openMpeg(source: ByteSource, start: number, need: Need, window: ByteWindow): Promise<Container | undefined> {
  // ffmpeg looks for a header frame only here. After junk, one is a frame of silence like any other.
  const opening = await headAt(window, start);
  const openingSyntax = mp3SyntaxAt(opening, 0);
  const headerBytes = openingSyntax?.sizeAt(opening, 0) ?? 0;
  const notes = openingSyntax && readHeaderFrame(opening.subarray(0, headerBytes), openingSyntax);

  const found = await findFirstFrames(window, notes?.frames || notes?.bytes ? start + headerBytes : start);
  if (!found && notes) throw cutOffError(source.name);
  if (!found) return undefined;
  const { syntax, offset, head } = await skipOddFrames(window, found);
  if (!notes) {
    const stream = new FrameStream(source, syntax, offset, head);
    await countIfCheap(stream, need);
    return containerOf(stream, syntax.config.codec === 'aac' ? readFaacSignature(head, syntax) : await itunesNotesFor(stream, start, need));
  }

  const endOffset = notes.bytes >= headerBytes + notes.frames * MIN_FRAME_BYTES ? start + notes.bytes : undefined;
  const isGlued = await continuesAfter(source, syntax, endOffset, need);
  const hasTotals = notes.frames > 0 && !isGlued && (endOffset !== undefined || notes.frames * MIN_FRAME_BYTES <= source.size);
  const stream = new FrameStream(source, syntax, offset, head, {
    totals: hasTotals ? { frames: notes.frames, endOffset } : undefined,
    isConstant: notes.isConstant,
    isInterrupted: isGlued,
  });
  await countIfCheap(stream, need);
  return containerOf(stream, hasTotals ? notes : { ...notes, frames: 0 });
}

/** Reads MPEG audio that is the payload of another format, where no header frame or tag applies. */
export async function openMpegPayload(source: ByteSource, start: number, need: Need, window: ByteWindow): Promise<Container> {
  const found = await findFirstFrames(window, start);
  if (!found && source.size - start < MIN_HEAD_BYTES) throw cutOffError(source.name);
  if (!found) throw new PlayerError('damaged', `${source.name} should hold MPEG audio, but has no frame of it. Export it again.`);
  const stream = new FrameStream(source, found.syntax, found.offset, await headAt(window, found.offset));
  await countIfCheap(stream, need);
  return containerOf(stream, NO_NOTES);
}

function headAt(window: ByteWindow, offset: number): Promise<Uint8Array> {
  return window.from(offset, MIN_HEAD_BYTES, headBytesAt(offset));
}

async function findFirstFrames(window: ByteWindow, start: number): Promise<FoundFrames | undefined> {
  const opening = await findFrames(window, start, { syntaxAt, runLength: OPENING_RUN, finalRunLength: 1, maxBytes: 1 });
  return opening ?? findFrames(window, start, { syntaxAt, runLength: RUN_AFTER_JUNK, finalRunLength: FINAL_RUN_AFTER_JUNK, maxBytes: MAX_JUNK_BYTES });
}

/** ffmpeg starts at the first MPEG frame that has the mode of the next, which a stray header frame often has not. */
async function skipOddFrames(window: ByteWindow, { syntax, offset }: FoundFrames): Promise<FoundFrames & { head: Uint8Array }> {
  const head = await headAt(window, offset);
  let at = 0;
  if (mp3SyntaxAt(head, 0)) {
    for (let size = syntax.sizeAt(head, 0); syntax.sizeAt(head, at + size) && !haveSameMode(head, at, at + size); size = syntax.sizeAt(head, at)) at += size;
  }
  // ADTS is looked at again too, as the search may have seen no more than its header.
  return { syntax: syntaxAt(head, at) ?? syntax, offset: offset + at, head: head.subarray(at) };
}

/** Editors and converters copy iTunes' comment along, so it counts only while it fits the file. */
async function itunesNotesFor({ source, syntax, frameCount }: FrameStream, tagBytes: number, need: Need): Promise<EncoderNotes> {
  if (!tagBytes) return NO_NOTES;
  const notes = readItunesComment(await source.read(0, Math.min(tagBytes, CACHED_HEAD_BYTES), need), syntax.samplesPerFrame);
  return notes?.frames === frameCount ? notes : NO_NOTES;
}

/** Whether more frames follow the stated end, as they do when files are glued together. */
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

function containerOf(stream: FrameStream, { frames, leadSamples, trailSamples }: EncoderNotes): Container {
  const { config, samplesPerFrame } = stream.syntax;
  const statedSamples = frames ? Math.max(0, frames * samplesPerFrame - leadSamples - trailSamples) : Infinity;
  const track = {
    config,
    edits: [{ start: 0, mediaStart: leadSamples, frameCount: statedSamples }],
    get frameCount(): number {
      return Math.max(0, Math.min(statedSamples, stream.frameCount * samplesPerFrame - leadSamples));
    },
    packetsFrom: (mediaFrame: number, need: Need) => new FrameCursor(stream, Math.max(0, Math.floor(mediaFrame / samplesPerFrame)), need),
  };
  if (!track.frameCount && stream.isLengthKnown) throw cutOffError(stream.source.name);
  return { tracks: [track] };
}
