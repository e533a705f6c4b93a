import type { MixerReport } from '../../mixer/protocol.js';
import { advance } from '../../timeline/route.js';
import type { AudioGraph } from '../graph/audio-graph.js';
import type { Place, PlayClock } from '../playhead.js';

/** The context's time at the speakers, which trails the time that is being rendered. */
export function heardTime(context: AudioContext): number {
  if (context.state !== 'running') return context.currentTime;
  // Asking Firefox on Linux for its latency, either way, can deadlock the tab with the audio thread. 40 ms is usual there.
  if (/X11.*Firefox/.test(navigator.userAgent)) return context.currentTime - 0.04;
  const { contextTime, performanceTime } = context.getOutputTimestamp();
  if (!contextTime || !performanceTime) return context.currentTime - context.baseLatency - (context.outputLatency || 0);
  return Math.min(context.currentTime, contextTime + (performance.now() - performanceTime) / 1000);
}

/** Works out where playback is from the mixer's reports and the context's clock, from one cue to the next. */
export class MixerClock implements PlayClock {
  /** Told of each report. */
  onReport: (() => void) | undefined;
  readonly #graph: Pick<AudioGraph, 'context' | 'latencySeconds'>;
  readonly #context: AudioContext;
  readonly #cue: Place;
  #reports: MixerReport[] = [];
  #heardTime: number = 0;

  constructor(graph: Pick<AudioGraph, 'context' | 'latencySeconds'>, cue: Place) {
    this.#graph = graph;
    this.#context = graph.context;
    this.#cue = cue;
  }

  get heard(): Place {
    return this.#placeAt(this.#hear());
  }

  get rendered(): Place {
    return this.#placeAt(this.#context.currentTime);
  }

  get lastReport(): MixerReport | undefined {
    return this.#reports.at(-1);
  }

  follow(report: MixerReport): void {
    const heardFrame = this.#hear() * this.#context.sampleRate;
    const current = this.#reports.findLastIndex(({ contextFrame }) => contextFrame <= heardFrame);
    this.#reports = [...this.#reports.slice(Math.max(0, current)).filter(({ contextFrame }) => contextFrame <= report.contextFrame), report];
    this.onReport?.();
  }

  /** Seconds until what `report` tells of is heard. */
  delayOf({ contextFrame }: MixerReport): number {
    return Math.max(0, contextFrame / this.#context.sampleRate - this.#hear());
  }

  /** The estimate jitters, and `currentTime` must not step back. */
  #hear(): number {
    return (this.#heardTime = Math.max(this.#heardTime, heardTime(this.#context) - (this.#graph.latencySeconds ?? 0)));
  }

  #placeAt(contextTime: number): Place {
    const { sampleRate } = this.#context;
    const now = Math.round(contextTime * sampleRate);
    const report = this.#reports.findLast(({ contextFrame }) => contextFrame <= now);
    if (!report) return this.#cue;
    const { frame, laps } = advance(report.route, report.position, report.state === 'playing' ? Math.floor((now - report.contextFrame) * report.speed) : 0);
    return { seconds: Math.max(0, frame) / sampleRate, laps };
  }
}
