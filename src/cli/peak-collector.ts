import type { ProbedTrack } from './probe-file.js';

const FINEST_FRAMES_PER_POINT = 256;
const SAMPLE_BYTES = 2;

/** Reduces a stream of 16-bit PCM to at most `maxPoints` points, halving the resolution whenever they run out. */
export class PeakCollector {
  readonly sampleRate: number;
  readonly channels: number;
  framesPerPoint = FINEST_FRAMES_PER_POINT;
  frameCount = 0;
  /** Minimum and maximum, for each channel of each point. */
  readonly #points: Int16Array;
  readonly #maxPoints: number;
  #partialFrame: Buffer = Buffer.alloc(0);

  constructor({ sampleRate, channels }: ProbedTrack, maxPoints: number) {
    this.sampleRate = sampleRate;
    this.channels = channels;
    this.#maxPoints = maxPoints - maxPoints % 2;
    this.#points = new Int16Array(this.#maxPoints * channels * 2);
  }

  get points(): Int16Array {
    return this.#points.subarray(0, Math.ceil(this.frameCount / this.framesPerPoint) * this.channels * 2);
  }

  /** Takes interleaved little-endian samples, cut anywhere. */
  add(chunk: Buffer): void {
    const bytes = this.#partialFrame.length > 0 ? Buffer.concat([this.#partialFrame, chunk]) : chunk;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const frameBytes = this.channels * SAMPLE_BYTES;
    let offset = 0;
    while (offset + frameBytes <= bytes.length) {
      if (this.frameCount === this.#maxPoints * this.framesPerPoint) this.#halveResolution();
      const frames = Math.min(this.framesPerPoint - this.frameCount % this.framesPerPoint, Math.floor((bytes.length - offset) / frameBytes));
      this.#addToPoint(view, offset, offset + frames * frameBytes);
      this.frameCount += frames;
      offset += frames * frameBytes;
    }
    this.#partialFrame = bytes.subarray(offset);
  }

  #addToPoint(view: DataView, start: number, end: number): void {
    const { channels } = this;
    const isNew = this.frameCount % this.framesPerPoint === 0;
    for (let channel = 0; channel < channels; channel++) {
      const index = (Math.floor(this.frameCount / this.framesPerPoint) * channels + channel) * 2;
      let min = isNew ? 32767 : this.#points[index];
      let max = isNew ? -32768 : this.#points[index + 1];
      for (let offset = start + channel * SAMPLE_BYTES; offset < end; offset += channels * SAMPLE_BYTES) {
        const sample = view.getInt16(offset, true);
        if (sample < min) min = sample;
        if (sample > max) max = sample;
      }
      this.#points[index] = min;
      this.#points[index + 1] = max;
    }
  }

  #halveResolution(): void {
    const points = this.#points;
    const stride = this.channels * 2;
    for (let index = 0; index < points.length / 2; index++) {
      const from = 2 * index - index % stride;
      points[index] = (index % 2 === 0 ? Math.min : Math.max)(points[from], points[from + stride]);
    }
    this.framesPerPoint *= 2;
  }
}
