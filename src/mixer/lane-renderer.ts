import type { Clip } from '../timeline/arrangement.js';
import type { Slotted } from '../timeline/route.js';
import type { BlockStore } from './block-store.js';
import type { Needle } from './needle.js';
import type { SignalSource } from './signals/signal-source.js';
import { StretchVoice } from './voices/stretch-voice.js';
import type { Stretcher } from './voices/stretcher.js';
import { TapeVoice } from './voices/tape-voice.js';
import { DIRECT_VOICE, MAX_VOICE_FRAMES, type Reel, type Voice } from './voices/voice.js';

/** The most frames that one call renders. */
export const QUANTUM_FRAMES = 128;
/** About 5 ms: long enough to hide a cut in mid-wave, too short to be heard as a fade. */
export const FADE_FRAMES = MAX_VOICE_FRAMES;

const cutLeft = new Float32Array(FADE_FRAMES);
const cutRight = new Float32Array(FADE_FRAMES);

/** Renders one lane, and fades wherever its sound starts or stops in mid-wave. */
export class LaneRenderer {
  readonly left: Float32Array<ArrayBuffer> = new Float32Array(QUANTUM_FRAMES);
  readonly right: Float32Array<ArrayBuffer> = new Float32Array(QUANTUM_FRAMES);
  clips: readonly Clip[] = [];
  /** Clips that take over once their blocks are there. */
  nextClips: readonly Clip[] | undefined;
  audible: boolean = true;
  /** Frames for which the others play on without this lane, after it was added or moved. */
  graceFrames: number = 0;
  sounding: boolean = false;
  /** What it sounds through, or is about to. */
  voice: Voice | undefined;
  /** What it puts out in place of clips. */
  source: SignalSource | undefined;
  /** Kept from one start to the next, as it takes a megabyte. */
  stretcher: Stretcher | undefined;
  readonly #needle: Needle;
  readonly #reel: Reel;
  #fadeInFramesLeft: number = 0;
  /** What is left to play of sound that was cut off, already faded. */
  readonly #tailLeft: Float32Array = new Float32Array(FADE_FRAMES);
  readonly #tailRight: Float32Array = new Float32Array(FADE_FRAMES);
  #tailFrames: number = 0;

  constructor(store: BlockStore, needle: Needle) {
    this.#needle = needle;
    this.#reel = (left, right, at, ahead, count) => store.addTo(left, right, at, this.clips, needle.stretches(ahead, count, false, (this.clips[0] as Slotted | undefined)?.slot), needle.route.direction);
  }

  get silent(): boolean {
    return !this.sounding && !this.#tailFrames;
  }

  /** Readies a stretching voice for the next `start`, which must come before the needle moves. */
  prime(stretcher: Stretcher): void {
    this.stop();
    this.voice = new StretchVoice((this.stretcher = stretcher), this.#reel, this.#needle);
  }

  start(): void {
    const { position: { frame }, route, pace } = this.#needle;
    const inMidWave = this.clips.some(({ start, cueIn, frameCount }) => frame >= start && frame < start + frameCount && frame - start + cueIn > 0);
    this.#fadeInFramesLeft = inMidWave || route.direction < 0 ? FADE_FRAMES : 0;
    this.voice ??= pace.speed === 1 ? DIRECT_VOICE : new TapeVoice();
    this.sounding = true;
  }

  /** Renders the fade-out at once, while the blocks and the route that it needs are still there. */
  stop(): void {
    const { voice, sounding } = this;
    this.voice = undefined;
    this.sounding = false;
    if (!voice || !sounding) return;
    voice.render(this.#reel, this.#needle, cutLeft.fill(0), cutRight.fill(0), FADE_FRAMES);
    const level = 1 - this.#fadeInFramesLeft / FADE_FRAMES;
    for (let i = 0; i < FADE_FRAMES; i++) {
      const gain = level * (1 - i / FADE_FRAMES);
      this.#tailLeft[i] += cutLeft[i] * gain;
      this.#tailRight[i] += cutRight[i] * gain;
    }
    this.#tailFrames = FADE_FRAMES;
  }

  dropTail(): void {
    this.#tailLeft.fill(0);
    this.#tailRight.fill(0);
    this.#tailFrames = 0;
  }

  takeNextClips(): void {
    if (!this.nextClips) return;
    this.stop();
    this.clips = this.nextClips;
    this.nextClips = undefined;
  }

  render(count: number): void {
    const left = this.left.fill(0);
    const right = this.right.fill(0);
    if (this.sounding) {
      this.voice?.render(this.#reel, this.#needle, left, right, count);
      for (let i = 0; i < count && this.#fadeInFramesLeft; i++) {
        const gain = 1 - this.#fadeInFramesLeft-- / FADE_FRAMES;
        left[i] *= gain;
        right[i] *= gain;
      }
    }
    if (!this.#tailFrames) return;
    for (let i = 0; i < count; i++) {
      left[i] += this.#tailLeft[i];
      right[i] += this.#tailRight[i];
    }
    this.#tailLeft.copyWithin(0, count).fill(0, -count);
    this.#tailRight.copyWithin(0, count).fill(0, -count);
    this.#tailFrames = Math.max(0, this.#tailFrames - count);
  }
}
