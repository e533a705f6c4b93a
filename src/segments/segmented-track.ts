import type { Need } from '../bytes/byte-source.js';
import type { DecodedTrack } from '../decode/decoded-track.js';
import type { CodecConfig, ContainerTrack, Edit, Growth, PacketCursor, TrackOpener } from '../demux/container.js';
import { decodeSegments } from './decoded-segments.js';
import { SegmentCursor } from './segment-cursor.js';
import type { TrackClock } from './track-clock.js';

/** The end of a live list is an estimate, and a decoder that is sent beyond the real one would have to wait. */
const LIVE_MARGIN_SECONDS = 0.05;
export const WHOLE_MEDIA: readonly Edit[] = [{ start: 0, mediaStart: 0, frameCount: Infinity }];

/** One audio track of a segmented stream. Its own packets are good only for fetching ahead. */
export class SegmentedTrack implements ContainerTrack {
  readonly config: CodecConfig;
  readonly name?: string;
  readonly language?: string;
  readonly edits: readonly Edit[] = WHOLE_MEDIA;
  readonly growth?: Growth;
  readonly #clock: TrackClock;
  readonly #openedSeconds: number;

  /** `openedSeconds` is where the segment lies that showed its `config`. */
  constructor(clock: TrackClock, description: Pick<ContainerTrack, 'config' | 'name' | 'language'>, openedSeconds: number) {
    const { list } = clock;
    ({ config: this.config, name: this.name, language: this.language } = description);
    this.#clock = clock;
    this.#openedSeconds = openedSeconds;
    const { sampleRate } = this.config;
    this.growth = list.ended ? undefined : {
      get ended() { return list.ended; },
      get firstFrame() { return Math.max(0, Math.round(clock.startSeconds * sampleRate)); },
      get liveDelaySeconds() { return list.delaySeconds; },
      get failure() { return list.failure; },
      watch: (listener, signal) => list.watch(listener, signal),
    };
  }

  get frameCount(): number {
    const { endSeconds, list } = this.#clock;
    return Math.max(0, Math.round((endSeconds - (list.ended ? 0 : LIVE_MARGIN_SECONDS)) * this.config.sampleRate));
  }

  decodeWith(open: TrackOpener, need: Need): Promise<DecodedTrack> {
    return decodeSegments(this, this.#clock, this.#openedSeconds, open, need);
  }

  packetsFrom(mediaFrame: number, need: Need): PacketCursor {
    const { sampleRate } = this.config;
    const { list } = this.#clock;
    const segments = new SegmentCursor(this.#clock, mediaFrame / sampleRate, need);
    let frame = mediaFrame;
    return {
      read: async (frameCount) => {
        for (;;) {
          const run = await segments.next(frameCount / sampleRate);
          if (!run && list.ended) return [];
          const end = run ? Math.round(run.to * sampleRate) : this.frameCount;
          if (end > frame) {
            const scale = run ? sampleRate / run.config.sampleRate : 1;
            const packets = run?.packets.map((packet) => ({ data: packet.data, frame: packet.frame * scale, frameCount: packet.frameCount * scale })) ?? [];
            // The last one stands for a gap, and tells exactly how far this has got.
            packets.push({ data: new Uint8Array(), frame: (frame = end), frameCount: 0 });
            return packets;
          }
          if (!run) await list.nextChange(need.signal);
        }
      },
    };
  }
}
