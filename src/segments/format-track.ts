import type { Need } from '../bytes/byte-source.js';
import type { CodecConfig, ContainerTrack, Edit, Packet, PacketCursor } from '../demux/container.js';
import { SegmentCursor } from './segment-cursor.js';
import type { TrackClock } from './track-clock.js';

/** The media starts so long before the timeline, which leaves room for priming. It is longer than any pre-roll. */
const LEAD_SECONDS = 2;

/** What tells packets that need another decoder apart. */
export function formatKeyOf({ codec, sampleRate, channels, description }: CodecConfig): string {
  // FLAC's description holds the sizes and checksum of one file.
  return [codec, sampleRate, channels, codec === 'flac' ? description?.subarray(20, 22) : description].join();
}

/** The packets of a segmented track that one decoder can take. A cursor ends where the format changes. */
export class FormatTrack implements ContainerTrack {
  readonly config: CodecConfig;
  readonly edits: readonly Edit[];
  readonly frameCount: number = Infinity;
  readonly #clock: TrackClock;
  readonly #knownSeconds: number;

  /** `knownSeconds` is a time at which the track has this format. */
  constructor(clock: TrackClock, config: CodecConfig, knownSeconds: number) {
    this.#clock = clock;
    this.#knownSeconds = knownSeconds;
    this.config = config;
    this.edits = [{ start: 0, mediaStart: LEAD_SECONDS * config.sampleRate, frameCount: Infinity }];
  }

  packetsFrom(mediaFrame: number, need: Need): PacketCursor {
    const [{ mediaStart }] = this.edits;
    const { list } = this.#clock;
    const key = formatKeyOf(this.config);
    // Only a decoder that probes the format asks for frame 0, where this track may have another or be gone.
    const seconds = mediaFrame ? (mediaFrame - mediaStart) / this.config.sampleRate : this.#knownSeconds;
    const segments = new SegmentCursor(this.#clock, seconds, need);
    let waiting: Packet[] = [];
    let isFirst = true;
    return {
      read: async (frameCount) => {
        while (!waiting.length) {
          const run = await segments.next();
          if (!run && list.ended) return [];
          if (!run) await list.nextChange(need.signal);
          else if (formatKeyOf(run.config) === key) waiting = run.packets.map((packet) => ({ ...packet, frame: packet.frame + mediaStart }));
          // Pre-roll may reach back into another format.
          else if (!isFirst && run.to > seconds + LEAD_SECONDS) return [];
          if (isFirst) waiting = waiting.filter((packet) => packet.frame + packet.frameCount > mediaFrame);
        }
        isFirst = false;
        let frames = 0;
        const count = waiting.findIndex((packet) => (frames += packet.frameCount) >= frameCount);
        return waiting.splice(0, count + 1 || waiting.length);
      },
    };
  }
}
