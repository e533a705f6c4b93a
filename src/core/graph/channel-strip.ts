import type { Track } from '../track.js';
import { SmoothParam } from './smooth-param.js';

/** The panner folds one side into the other. With mono on both sides that adds power, which this gain takes off again. */
export const monoTrimAt = (pan: number): number => (1 + Math.sin((Math.abs(pan) * Math.PI) / 2)) ** -0.5;

/** One track's gain and pan. */
export class ChannelStrip {
  /** The mixer's output that feeds it. */
  readonly slot: number;
  readonly input: GainNode;
  readonly output: StereoPannerNode;
  readonly #gain: SmoothParam;
  readonly #pan: SmoothParam;

  constructor(context: BaseAudioContext, slot: number) {
    this.slot = slot;
    this.input = new GainNode(context, { channelCount: 2, channelCountMode: 'explicit' });
    this.output = new StereoPannerNode(context);
    this.input.connect(this.output);
    this.#gain = new SmoothParam(this.input.gain, context);
    this.#pan = new SmoothParam(this.output.pan, context);
  }

  follow({ audible, gain, pan, channel, channels }: Track, glide: boolean): void {
    const monoTrim = channel || channels === 1 ? monoTrimAt(pan) : 1;
    this.#gain.set(audible ? gain * monoTrim : 0, glide);
    this.#pan.set(pan, glide);
  }

  close(): void {
    this.input.disconnect();
    this.output.disconnect();
  }
}
