import type { MixerReport } from '../mixer/protocol.js';
import type { Cue } from '../timeline/arrangement.js';
import { advance, type Route } from '../timeline/route.js';

interface Anchor extends MixerReport {
  readonly route: Route;
}

/** The context's time at the speakers, which trails the time that is being rendered. */
function heardTime(context: AudioContext): number {
  const { contextTime, performanceTime } = context.getOutputTimestamp();
  if (context.state !== 'running') return context.currentTime;
  if (!contextTime || !performanceTime) return context.currentTime - context.baseLatency - (context.outputLatency || 0);
  return Math.min(context.currentTime, contextTime + (performance.now() - performanceTime) / 1000);
}

/** Where playback is: at the last cue, or wherever the mixer's reports and the context's clock put it since. */
export class Playhead {
  /** Counts the cues. */
  epoch: number = 0;
  #cueSeconds: number = 0;
  #context: AudioContext | undefined;
  #anchors: Anchor[] = [];
  #heardTime: number = 0;

  /** The position at the speakers. */
  get heardSeconds(): number {
    return this.#context ? this.#secondsAt(this.#context, this.#hear(this.#context)) : this.#cueSeconds;
  }

  /** The position up to which sound is already on its way to the speakers. */
  get renderedSeconds(): number {
    return this.#context ? this.#secondsAt(this.#context, this.#context.currentTime) : this.#cueSeconds;
  }

  cueAt(sampleRate: number): Cue {
    return { epoch: this.epoch, frame: Math.round(this.#cueSeconds * sampleRate) };
  }

  moveTo(seconds: number): void {
    this.epoch++;
    this.#cueSeconds = seconds;
    this.#context = undefined;
    this.#anchors = [];
    this.#heardTime = 0;
  }

  follow(report: MixerReport, route: Route, context: AudioContext): void {
    if (!this.#context && report.state !== 'playing') return;
    this.#context = context;
    const heardFrame = this.#hear(context) * context.sampleRate;
    const current = this.#anchors.findLastIndex(({ contextFrame }) => contextFrame <= heardFrame);
    this.#anchors = [...this.#anchors.slice(Math.max(0, current)), { ...report, route }];
  }

  /** Seconds until what `report` tells of is heard. */
  delayOf({ contextFrame }: MixerReport): number {
    return this.#context ? Math.max(0, contextFrame / this.#context.sampleRate - this.#hear(this.#context)) : 0;
  }

  /** The estimate jitters, and `currentTime` must not step back. */
  #hear(context: AudioContext): number {
    return (this.#heardTime = Math.max(this.#heardTime, heardTime(context)));
  }

  #secondsAt({ sampleRate }: AudioContext, contextTime: number): number {
    const now = Math.round(contextTime * sampleRate);
    const anchor = this.#anchors.findLast(({ contextFrame }) => contextFrame <= now);
    if (!anchor) return this.#cueSeconds;
    return advance(anchor.route, anchor.frame, anchor.state === 'playing' ? now - anchor.contextFrame : 0) / sampleRate;
  }
}
