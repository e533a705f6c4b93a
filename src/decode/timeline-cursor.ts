import type { Need } from '../bytes/byte-source.js';
import type { Edit } from '../demux/container.js';
import type { PcmCursor } from './decoded-track.js';
import type { DecodePlan, DecoderChoice } from './decoder-choice.js';
import { editIndexAt, scaleEdits } from './edits.js';
import { MediaReader } from './media-reader.js';
import { PlanarBuffer } from './planar-buffer.js';

/** The most that one read gives, over all channels: 4 MB. */
const MAX_READ_SAMPLES = 1 << 20;

/** Lays a track's media out along its edits. A read never gives more than was asked for. */
export class TimelineCursor implements PcmCursor {
  readonly #plan: DecodePlan;
  readonly #media: MediaReader;
  readonly #output: PlanarBuffer;
  readonly #needSignal: AbortSignal;
  readonly #closing = new AbortController();
  #position: number;

  constructor(plan: DecodePlan, choice: DecoderChoice, frame: number, need: Need) {
    this.#plan = plan;
    this.#position = frame;
    this.#output = new PlanarBuffer(plan.channels);
    this.#media = new MediaReader(plan, choice, { signal: this.#closing.signal, dueInSeconds: () => need.dueInSeconds() });
    this.#needSignal = need.signal;
    if (need.signal.aborted) this.close();
    else need.signal.addEventListener('abort', this.close);
  }

  async read(frameCount: number): Promise<Float32Array[] | undefined> {
    const output = this.#output;
    const wanted = Math.max(1, Math.floor(Math.min(frameCount, MAX_READ_SAMPLES / output.planes.length)));
    this.#closing.signal.throwIfAborted();
    output.frameCount = 0;
    output.reserve(wanted);
    let hasAsked = false;
    let edits = this.#edits;
    while (output.frameCount < wanted) {
      const index = editIndexAt(edits, this.#position);
      if (index === edits.length) break;
      const edit = edits[index];
      const room = wanted - output.frameCount;
      if (this.#position < edit.start) {
        this.#addSilence(Math.min(room, edit.start - this.#position));
        continue;
      }
      const count = Math.min(room, edit.start + edit.frameCount - this.#position);
      this.#media.moveTo(edit.mediaStart + this.#position - edit.start);
      const taken = this.#media.take(count, output);
      this.#position += taken;
      if (taken) continue;
      // Packets come in about the amount asked for, and a small remainder is not worth another round trip.
      if (hasAsked && output.frameCount >= room) break;
      hasAsked = true;
      if (await this.#decodeMore(count)) {
        edits = this.#edits;
        continue;
      }
      if (index === edits.length - 1) break;
      this.#addSilence(count);
    }
    if (output.frameCount) return output.view();
    this.#media.close();
    return undefined;
  }

  readonly close = (): void => {
    this.#needSignal.removeEventListener('abort', this.close);
    this.#closing.abort(this.#needSignal.reason);
    this.#media.close();
  };

  /** They change when reading finds where the media ends, or how much of its end is padding. */
  get #edits(): readonly Edit[] {
    return scaleEdits(this.#plan.track.edits, this.#plan.scale);
  }

  async #decodeMore(frameCount: number): Promise<boolean> {
    const more = await this.#media.decodeMore(frameCount);
    this.#closing.signal.throwIfAborted();
    return more;
  }

  #addSilence(frameCount: number): void {
    this.#output.appendSilence(frameCount);
    this.#position += frameCount;
  }
}
