import type { CodecConfig } from '../container.js';
import { type FlacStreamInfo, parseFlacHeader } from './flac.js';
import { OPUS_SHORTEST_FRAME_COUNT, opusFrameCount, parseOpusHead } from './opus.js';
import type { VorbisSetup } from './vorbis.js';

/** A codec, and what its packets tell about time. */
export interface TimedCodec {
  readonly config: CodecConfig;
  /** Frames at the start that the codec's own header says to drop. */
  readonly primingFrames?: number;
  /** All packets last a multiple of this, even where they differ in length. For Vorbis, all half blocks do. */
  readonly stepFrames?: number;
  /** Set for Vorbis, where `sizeOf` gives the size of a block that overlaps its neighbours. */
  readonly overlaps?: boolean;
  /** Set if nothing but the name is known, so that there are no packets to look for. */
  readonly isOnlyNamed?: boolean;
  /** The frames in a packet, or `undefined` if it holds no valid audio. */
  sizeOf(packet: Uint8Array): number | undefined;
  /** The position that a packet states for itself, from any origin. */
  statedFrameOf?(packet: Uint8Array): number | undefined;
}

/** What a packet of `size` decodes to after one of `previousSize`, which is 0 if there was none. */
export function frameCountAfter(codec: TimedCodec, previousSize: number, size: number): number {
  return codec.overlaps ? previousSize && (previousSize + size) / 4 : size;
}

export function timedOpus(head: Uint8Array): TimedCodec | undefined {
  const parsed = parseOpusHead(head);
  return parsed && { config: parsed.config, primingFrames: parsed.preSkipFrames, stepFrames: OPUS_SHORTEST_FRAME_COUNT, sizeOf: opusFrameCount };
}

export function timedVorbis(setup: VorbisSetup | undefined): TimedCodec | undefined {
  return setup && { config: setup.config, overlaps: true, stepFrames: setup.shortBlockFrames / 2, sizeOf: setup.blockFramesOf };
}

export function timedFlac(info: FlacStreamInfo | undefined): TimedCodec | undefined {
  return info && {
    config: info.config,
    sizeOf: (packet) => parseFlacHeader(packet, 0, info)?.frameCount,
    statedFrameOf(packet) {
      const header = parseFlacHeader(packet, 0, info);
      return header && header.number * (header.isVariable ? 1 : info.maxBlockFrames);
    },
  };
}

/** A codec that is only named, so that its track can fail by that name. */
export function untimedCodec(codec: string, sampleRate: number, channels: number): TimedCodec {
  return { config: { codec, sampleRate, channels }, isOnlyNamed: true, sizeOf: () => undefined };
}
