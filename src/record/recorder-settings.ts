import { checkNumber } from '../core/argument-checks.js';
import type { Transport } from '../core/transport.js';
import type { Range } from '../timeline/ranges.js';
import type { RecorderInput } from './live-input.js';

/** The part of the timeline that a take may replace: seconds, the loop region, or with `null` all of it. */
export type Punch = { readonly start: number; readonly end: number } | 'loop' | null;

/** @internal */
export const MAX_CORRECTION_SECONDS = 1;

/** A recorder's settings, each checked as it is set. */
export class RecorderSettings extends EventTarget {
  #input: RecorderInput = null;
  #channels: 1 | 2 | null = null;
  #monitor: boolean = false;
  #punch: Punch = null;
  #correction: number = 0;

  /** What is recorded: a device's id, a `MediaStream`, a node of the player's context, or with `null` the default microphone. */
  get input(): RecorderInput { return this.#input; }
  set input(input: RecorderInput | undefined) {
    if (input != null && typeof input !== 'string' && !(input instanceof MediaStream) && !(input instanceof AudioNode)) {
      throw new TypeError("input must be a device's id, a MediaStream, an AudioNode or null.");
    }
    this.#input = input || null;
    this.changed();
  }

  /** How many channels a take has: by default 1 from a microphone, and from anything else as many as it has, up to 2. */
  get channels(): 1 | 2 {
    const input = this.#input;
    if (this.#channels || !input || typeof input === 'string') return this.#channels ?? 1;
    return input instanceof MediaStream && input.getAudioTracks()[0]?.getSettings().channelCount === 1 ? 1 : 2;
  }
  set channels(count: 1 | 2 | null | undefined) {
    if (count != null && count !== 1 && count !== 2) throw new RangeError(`channels must be 1 or 2, not ${String(count)}.`);
    this.#channels = count ?? null;
    this.changed();
  }

  /** Whether the input is heard through the armed track; off by default, since speakers would feed back. */
  get monitor(): boolean { return this.#monitor; }
  set monitor(isOn: boolean) {
    this.#monitor = Boolean(isOn);
    this.changed();
  }

  /** The part of the timeline that the next take may replace: `{ start, end }`, `'loop'` for the loop region, or `null` for all. */
  get punch(): Punch { return this.#punch; }
  set punch(punch: Punch | undefined) {
    if (punch != null && punch !== 'loop') {
      if (typeof punch !== 'object') throw new TypeError(`punch must be { start, end }, 'loop' or null, not ${String(punch)}.`);
      const [start, end] = [checkNumber('punch.start', punch.start, 0), checkNumber('punch.end', punch.end, 0)];
      if (end <= start) throw new RangeError('punch.end must lie after punch.start.');
      this.#punch = Object.freeze({ start, end });
    } else this.#punch = punch ?? null;
    this.changed();
  }

  /** Seconds, from -1 to 1, that are added to the reported latency; raise it if takes land late. */
  get correction(): number { return this.#correction; }
  set correction(seconds: number) {
    this.#correction = checkNumber('correction', seconds, -MAX_CORRECTION_SECONDS, MAX_CORRECTION_SECONDS);
    this.changed();
  }

  /** @internal */
  protected changed(): void {
    this.dispatchEvent(new Event('change'));
  }
}

/** @internal In seconds. A loop region without an end leaves the take open. */
export function rangeOfPunch(punch: Punch, transport: Transport, loopEnd: number): Range {
  if (punch !== 'loop') return { from: punch?.start ?? 0, to: punch?.end ?? Infinity };
  const { from, to } = transport.loopRange;
  return { from, to: loopEnd > from && to > from ? to : Infinity };
}
