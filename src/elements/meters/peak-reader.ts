import { Tap } from './tap.js';

/** The most that an analyser remembers: two thirds of a second at the usual rates. */
const MAX_FRAMES = 32_768;
/** Audio is rendered in bursts, so the analysers may be this far ahead of the context's clock. */
const MARGIN_FRAMES = 2048;
const MIN_FRAMES = 4096;

let samples: Float32Array<ArrayBuffer> | undefined;

/** Finds the highest sample on each side of a node since it last looked. */
export class PeakReader {
  readonly source: AudioNode;
  readonly #analysers: AnalyserNode[];
  readonly #tap: Tap;
  #readAtSeconds: number;

  constructor(source: AudioNode) {
    const { context } = source;
    const splitter = new ChannelSplitterNode(context, { numberOfOutputs: 2 });
    this.source = source;
    this.#analysers = [0, 1].map((side) => splitter.connect(new AnalyserNode(context, { fftSize: MIN_FRAMES }), side) as AnalyserNode);
    this.#tap = new Tap(source, splitter);
    this.#readAtSeconds = context.currentTime;
  }

  /** Left and right. After a late frame it looks further back, since an analyser keeps its past whatever its size. */
  read(): number[] {
    const { currentTime, sampleRate } = this.source.context;
    const newFrames = (currentTime - this.#readAtSeconds) * sampleRate + MARGIN_FRAMES;
    const frames = Math.min(MAX_FRAMES, Math.max(MIN_FRAMES, 2 ** Math.ceil(Math.log2(newFrames))));
    const heard = (samples ??= new Float32Array(MAX_FRAMES)).subarray(0, frames);
    this.#readAtSeconds = currentTime;
    return this.#analysers.map((analyser) => {
      if (analyser.fftSize !== frames) analyser.fftSize = frames;
      analyser.getFloatTimeDomainData(heard);
      let peak = 0;
      for (let index = 0; index < frames; index++) if (Math.abs(heard[index]) > peak) peak = Math.abs(heard[index]);
      return peak;
    });
  }

  close(): void {
    this.#tap.close();
  }
}
