import { Tap } from '../../meters/tap.js';
import { triggerTrace } from './scope-trigger.js';

/** 8192 frames at the usual rates, which gives a spectrum in steps of 6 Hz. */
const HEARD_SECONDS = 0.17;
const MAX_FFT_SIZE = 32_768;
const TRACE_SECONDS = 0.025;
/** The trigger looks this far back, which is a whole cycle of the lowest notes. */
const TRIGGER_SECONDS = 0.04;
/** What the analyser's Blackman window and its scaling leave of a sine's amplitude. */
const ANALYSER_GAIN = 0.21;

const signals = new WeakMap<AudioNode, LiveSignal>();

/** What one node plays now. Its views share one reading for each frame, which keeps them in step. */
export class LiveSignal {
  readonly source: AudioNode;
  readonly hertzPerBin: number;
  readonly #tap: Tap;
  readonly #analyser: AnalyserNode;
  readonly #samples: Float32Array<ArrayBuffer>;
  readonly #trace: Float32Array;
  readonly #amplitudes: Float32Array<ArrayBuffer>;
  #traceAtMs = NaN;
  #amplitudesAtMs = NaN;
  #viewers = 0;

  /** Each call needs a `leave`. */
  static join(source: AudioNode): LiveSignal {
    const signal = signals.get(source) ?? new LiveSignal(source);
    signals.set(source, signal);
    signal.#viewers++;
    return signal;
  }

  private constructor(source: AudioNode) {
    const { sampleRate } = source.context;
    const fftSize = Math.min(MAX_FFT_SIZE, 2 ** Math.round(Math.log2(HEARD_SECONDS * sampleRate)));
    this.source = source;
    this.hertzPerBin = sampleRate / fftSize;
    this.#analyser = new AnalyserNode(source.context, { fftSize, smoothingTimeConstant: 0.5 });
    this.#tap = new Tap(source, this.#analyser);
    this.#samples = new Float32Array(fftSize);
    this.#trace = new Float32Array(Math.round(TRACE_SECONDS * sampleRate));
    this.#amplitudes = new Float32Array(fftSize / 2);
  }

  /** The samples for a scope. */
  traceAt(frameMs: number): Float32Array {
    if (frameMs === this.#traceAtMs) return this.#trace;
    this.#traceAtMs = frameMs;
    this.#analyser.getFloatTimeDomainData(this.#samples);
    triggerTrace(this.#samples.subarray(-Math.round((TRACE_SECONDS + TRIGGER_SECONDS) * this.source.context.sampleRate)), this.#trace);
    return this.#trace;
  }

  /** The amplitude in each bin; 1 is a full-scale sine. */
  amplitudesAt(frameMs: number): Float32Array {
    const amplitudes = this.#amplitudes;
    if (frameMs === this.#amplitudesAtMs) return amplitudes;
    this.#amplitudesAtMs = frameMs;
    this.#analyser.getFloatFrequencyData(amplitudes);
    for (let bin = 0; bin < amplitudes.length; bin++) amplitudes[bin] = 10 ** (amplitudes[bin] / 20) / ANALYSER_GAIN;
    return amplitudes;
  }

  leave(): void {
    if (--this.#viewers > 0) return;
    signals.delete(this.source);
    this.#tap.close();
  }
}
