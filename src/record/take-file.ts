import { wavHeader } from '../buffers/wav-file.js';
import { QUANTUM_FRAMES } from '../mixer/lane-renderer.js';
import type { Quantum } from './capture-protocol.js';
import { TakePeaks } from './take-peaks.js';

/** About a third of a second is held as samples. The rest is in Blobs, which a browser can keep on disk. */
const PIECE_FRAMES = 128 * QUANTUM_FRAMES;
/** A little under what a WAV file can hold, which leaves room for the end of a take. */
const MAX_BYTES = 2 ** 32 - 2 ** 24;

/** All that an input gives during a take, as a float WAV file that grows. */
export class TakeFile {
  readonly sampleRate: number;
  readonly channels: number;
  readonly peaks: TakePeaks = new TakePeaks();
  /** The context frame of its first sample; `NaN` until it has one. */
  firstFrame: number = NaN;
  frameCount: number = 0;
  readonly #pieces: Blob[] = [];
  readonly #samples: Float32Array<ArrayBuffer>;

  constructor(sampleRate: number, channels: number) {
    this.sampleRate = sampleRate;
    this.channels = channels;
    this.#samples = new Float32Array(PIECE_FRAMES * channels);
  }

  get isFull(): boolean {
    return this.frameCount * this.channels * Float32Array.BYTES_PER_ELEMENT >= MAX_BYTES;
  }

  /** Frames that never came are silence, so that what follows them stays in place. */
  write([contextFrame, channels]: Quantum): void {
    if (!this.frameCount) this.firstFrame = contextFrame;
    for (let at = this.firstFrame + this.frameCount - contextFrame; at < QUANTUM_FRAMES; at++) {
      const index = (this.frameCount % PIECE_FRAMES) * this.channels;
      for (let channel = 0; channel < this.channels; channel++) {
        const sample = at >= 0 && channel < channels.length ? channels[channel][at] : 0;
        this.#samples[index + channel] = sample;
        this.peaks.add(this.frameCount, sample);
      }
      if (++this.frameCount % PIECE_FRAMES === 0) this.#pieces.push(new Blob([this.#samples]));
    }
  }

  /** The interleaved samples of some of its frames. */
  slice(from: number, to: number): Blob {
    const first = Math.floor(from / PIECE_FRAMES);
    const rest = this.#samples.subarray(0, (this.frameCount % PIECE_FRAMES) * this.channels);
    const byteAt = (frame: number): number => (frame - first * PIECE_FRAMES) * this.channels * Float32Array.BYTES_PER_ELEMENT;
    return new Blob([...this.#pieces.slice(first), rest]).slice(byteAt(from), byteAt(to));
  }

  toFile(name: string): File {
    const { sampleRate, channels, frameCount } = this;
    const header = wavHeader({ type: 'float32', sampleRate, channels, littleEndian: true, interleaved: true }, frameCount);
    return new File([header, this.slice(0, frameCount)], name, { type: 'audio/wav' });
  }
}
