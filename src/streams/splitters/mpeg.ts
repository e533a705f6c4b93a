import { adtsSyntaxAt } from '../../demux/mpeg/adts-syntax.js';
import { NO_NOTES, readFaacSignature, readHeaderFrame } from '../../demux/mpeg/encoder-notes.js';
import { findFrames, skipTags, type FoundFrames } from '../../demux/mpeg/find-frames.js';
import { HEADER_BYTES, type FrameSyntax } from '../../demux/mpeg/frame-syntax.js';
import { mp3SyntaxAt } from '../../demux/mpeg/mp3-syntax.js';
import type { ArrivingWindow } from '../arriving-window.js';
import { formatChangedError, type Splitter } from './splitter.js';

/** A radio stream is joined in mid-frame, so frames are searched for. So many in a row are no accident. */
const RUN_AFTER_JUNK = 4;
const MAX_JUNK_BYTES = 128 * 1024;

function syntaxAt(bytes: Uint8Array, at: number): FrameSyntax | undefined {
  return mp3SyntaxAt(bytes, at) ?? adtsSyntaxAt(bytes, at);
}

async function nextFrames(window: ArrivingWindow, offset: number): Promise<FoundFrames | undefined> {
  return findFrames(window, await skipTags(window, offset), { syntaxAt, runLength: RUN_AFTER_JUNK, finalRunLength: 1, maxBytes: MAX_JUNK_BYTES });
}

/** Splits MP3 and ADTS. */
export const split: Splitter = async (window, start, arrival) => {
  const found = await nextFrames(window, start);
  if (!found) return undefined;
  const { syntax } = found;
  const { config, samplesPerFrame } = syntax;
  const first = await window.read(found.offset, syntax.sizeAt(await window.from(found.offset, HEADER_BYTES), 0));
  const header = found.offset === start ? readHeaderFrame(first, syntax) : undefined;
  const notes = header ?? (config.codec === 'aac' ? readFaacSignature(first, syntax) : NO_NOTES);
  const track = arrival.addTrack(config, notes.leadSamples);
  return {
    statesLength: notes.frames > 0,
    canRejoin: true,
    async run() {
      for (let offset = found.offset + (header ? first.length : 0), count = 0; ;) {
        const size = syntax.sizeAt(await window.from(offset, HEADER_BYTES), 0);
        if (!size) {
          const next = await nextFrames(window, offset);
          if (!next) return;
          if (!syntax.sizeAt(await window.from(next.offset, HEADER_BYTES), 0)) throw formatChangedError(arrival.name);
          offset = next.offset;
          continue;
        }
        const frame = await window.read(offset, size);
        if (frame.length < size) return;
        track.add(frame.slice(syntax.wrapperBytesAt(frame, 0)), samplesPerFrame);
        offset += size;
        if (++count === notes.frames) track.trimEnd(notes.trailSamples);
      }
    },
  };
};
