import type { CodecConfig, Packet } from '../container.js';
import { id3BytesAt } from '../id3.js';
import { adtsSyntaxAt } from '../mpeg/adts-syntax.js';
import { type FrameSyntax, HEADER_BYTES } from '../mpeg/frame-syntax.js';
import { mp3SyntaxAt } from '../mpeg/mp3-syntax.js';

export const TICKS_PER_SECOND = 90_000;
/** Timestamps have 33 bits, and start again after 26.5 hours. */
export const WRAP_SECONDS = 2 ** 33 / TICKS_PER_SECOND;
/** Timestamps jitter, so one that is less late than this share of a packet opens no gap. */
const MIN_GAP_PACKETS = 0.9;
/** A longer jump is another clock, and not lost audio. */
const MAX_GAP_SECONDS = 10;

/** The time of the first frame that starts at or after `offset`. */
export interface Stamp {
  readonly offset: number;
  readonly seconds: number;
}

/** The whole frames in a stretch of AAC or MPEG audio, which may start and end inside a frame. */
export interface FrameRun {
  readonly config: CodecConfig;
  readonly packets: Packet[];
  /** The bytes before the first packet, and those after the last. */
  readonly head: Uint8Array;
  readonly tail: Uint8Array;
}

/** The time nearest to `nearSeconds` that a clock which wraps shows as `seconds`. */
export function unwrap(seconds: number, nearSeconds: number): number {
  return seconds + Math.round((nearSeconds - seconds) / WRAP_SECONDS) * WRAP_SECONDS;
}

/** One header turns up in any data, so a frame counts only if another, a tag or the end follows it. */
function isFollowed(syntax: FrameSyntax, bytes: Uint8Array, at: number): boolean {
  const end = at + syntax.sizeAt(bytes, at);
  return end > at && end <= bytes.length && (end + HEADER_BYTES > bytes.length || syntax.sizeAt(bytes, end) > 0 || id3BytesAt(bytes, end) > 0);
}

function findFirstFrame(bytes: Uint8Array, from: number): [syntax: FrameSyntax, offset: number] | undefined {
  for (let at = bytes.indexOf(0xff, from); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const syntax = mp3SyntaxAt(bytes, at) ?? adtsSyntaxAt(bytes, at);
    if (syntax && isFollowed(syntax, bytes, at)) return [syntax, at];
  }
  return undefined;
}

/** Splits `bytes` from the first of `stamps` on. Frames are counted, and later stamps only tell where some are lost. */
export function readFrameRun(bytes: Uint8Array, stamps: readonly Stamp[]): FrameRun | undefined {
  const found = stamps.length ? findFirstFrame(bytes, stamps[0].offset) : undefined;
  if (!found) return undefined;
  const [syntax, start] = found;
  const { config, samplesPerFrame: frameCount } = syntax;
  const packets: Packet[] = [];
  let frame = 0;
  let end = start;
  for (let at = start, nextStamp = 0; at < bytes.length;) {
    const size = at === end || isFollowed(syntax, bytes, at) ? syntax.sizeAt(bytes, at) : 0;
    if (at + size > bytes.length) break;
    if (!size) {
      at += id3BytesAt(bytes, at) || 1;
      continue;
    }
    let stamp: Stamp | undefined;
    while (nextStamp < stamps.length && stamps[nextStamp].offset <= at) stamp = stamps[nextStamp++];
    const lateFrames = stamp ? unwrap(stamp.seconds, packets.length ? frame / config.sampleRate : stamp.seconds) * config.sampleRate - frame : 0;
    if (!packets.length) frame = Math.round(lateFrames);
    else if (lateFrames > MIN_GAP_PACKETS * frameCount && lateFrames < MAX_GAP_SECONDS * config.sampleRate) frame += Math.round(lateFrames / frameCount) * frameCount;
    packets.push({ data: bytes.subarray(at + syntax.wrapperBytesAt(bytes, at), at + size), frame, frameCount });
    frame += frameCount;
    end = at += size;
  }
  return { config, packets, head: bytes.subarray(0, start), tail: bytes.subarray(end, end + syntax.maxFrameBytes) };
}
