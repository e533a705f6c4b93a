import type { Need } from '../../bytes/byte-source.js';
import type { CodecConfig, ContainerTrack, Edit, PacketCursor } from '../container.js';
import { clipEdits } from './edits.js';
import type { Media } from './media.js';

/** Until a cursor has given this much, playback is still starting and wants the link to itself. */
const SETTLED_AFTER_SECONDS = 4;

export type TrackLabels = Pick<ContainerTrack, 'name' | 'language' | 'color' | 'isMaster'>;

/** One audio track: its media, placed by its edits. */
export class Mp4Track implements ContainerTrack {
  readonly config: CodecConfig;
  readonly name?: string;
  readonly language?: string;
  readonly color?: string;
  readonly isMaster?: boolean;
  readonly #media: Media;
  readonly #edits: readonly Edit[];
  #onSettled: (() => void) | undefined;

  /** `onSettled` is called once, when a cursor has been reading for a while. */
  constructor(config: CodecConfig, labels: TrackLabels, media: Media, edits: readonly Edit[], onSettled: () => void) {
    this.config = config;
    Object.assign(this, labels);
    this.#media = media;
    this.#edits = edits;
    this.#onSettled = onSettled;
  }

  get edits(): readonly Edit[] {
    return this.#media.isEndExact ? clipEdits(this.#edits, this.#media.endFrame) : this.#edits;
  }

  get frameCount(): number {
    return clipEdits(this.#edits, this.#media.endFrame).reduce((_, { start, frameCount }) => start + frameCount, 0);
  }

  packetsFrom(mediaFrame: number, need: Need): PacketCursor {
    return this.#media.packetsFrom(mediaFrame, need, (frameCount) => {
      if (frameCount < SETTLED_AFTER_SECONDS * this.config.sampleRate) return;
      this.#onSettled?.();
      this.#onSettled = undefined;
    });
  }
}
