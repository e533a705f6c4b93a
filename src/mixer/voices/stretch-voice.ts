import type { Needle } from '../needle.js';
import { MAX_SPARSE_SPEED, type Stretcher } from './stretcher.js';
import type { Reel, Voice, VoiceKind } from './voice.js';

/** The library rests in digital silence, and at high speeds it then wakes too late for a short sound. This keeps it awake. */
const HUM = 1e-7;

/** Plays at any speed and any pitch. It feeds the stretcher ahead of the needle by just its latency, so that none is heard. */
export class StretchVoice implements Voice {
  readonly kind: VoiceKind = 'stretch';
  readonly #stretcher: Stretcher;
  #aheadFrames: number = 0;

  /** This costs about a quantum's time. */
  constructor(stretcher: Stretcher, reel: Reel, { pace: { speed, pitch } }: Needle) {
    (this.#stretcher = stretcher).reset(speed);
    const { inputLatencyFrames, outputLatencyFrames } = stretcher;
    stretcher.seek(this.#feed(reel, inputLatencyFrames, speed), speed);
    stretcher.process(this.#feed(reel, Math.round(outputLatencyFrames * speed), speed), outputLatencyFrames, pitch);
  }

  render(reel: Reel, needle: Needle, left: Float32Array, right: Float32Array, count: number): void {
    const stretcher = this.#stretcher;
    const { speed, pitch } = needle.pace;
    const step = needle.stepFor(count);
    // The latency depends on the speed, so after a change the lead is caught up bit by bit.
    const lag = stretcher.inputLatencyFrames + Math.round(stretcher.outputLatencyFrames * speed) - this.#aheadFrames;
    stretcher.process(this.#feed(reel, step + Math.sign(lag) * Math.min(Math.abs(lag), step >> 1), speed), count, pitch);
    this.#aheadFrames -= step;
    const [, , outLeft, outRight] = stretcher.channels;
    for (let i = 0; i < count; i++) {
      left[i] = outLeft[i];
      right[i] = outRight[i];
    }
  }

  #feed(reel: Reel, frameCount: number, speed: number): number {
    const [left, right] = this.#stretcher.channels;
    reel(left.fill(0, 0, frameCount), right.fill(0, 0, frameCount), 0, this.#aheadFrames, frameCount);
    if (speed > MAX_SPARSE_SPEED) left[0] += HUM;
    this.#aheadFrames += frameCount;
    return frameCount;
  }
}
