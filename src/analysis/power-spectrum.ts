import { Fft } from './fft.js';

/** Averages the spectra of windows of audio, over all channels. A full-scale sine in every channel has the power 1. */
export class PowerSpectrum {
  readonly #fft: Fft;
  readonly #hann: Float64Array;
  readonly #real: Float64Array;
  readonly #imaginary: Float64Array;
  readonly #sums: Float64Array;
  #count: number = 0;

  constructor(windowFrames: number) {
    this.#fft = new Fft(windowFrames);
    this.#hann = Float64Array.from({ length: windowFrames }, (_, index) => (2 - 2 * Math.cos((2 * Math.PI * index) / windowFrames)) / windowFrames);
    this.#real = new Float64Array(windowFrames);
    this.#imaginary = new Float64Array(windowFrames);
    this.#sums = new Float64Array(windowFrames / 2 + 1);
  }

  /** Adds the window that begins at `start`. Channels are not mixed first, since opposite phases would cancel. */
  add(channels: readonly Float32Array[], start: number): void {
    const [hann, real, imaginary, sums] = [this.#hann, this.#real, this.#imaginary, this.#sums];
    const size = hann.length;
    // One transform serves two channels: a bin and its mirror image hold the power of both.
    for (let channel = 0; channel < channels.length; channel += 2) {
      const [first, second] = [channels[channel], channels.at(channel + 1)];
      for (let index = 0; index < size; index++) {
        real[index] = first[start + index] * hann[index];
        imaginary[index] = second ? second[start + index] * hann[index] : 0;
      }
      this.#fft.transform(real, imaginary);
      for (let bin = 0; bin < sums.length; bin++) {
        const mirror = (size - bin) & (size - 1);
        sums[bin] += (real[bin] ** 2 + imaginary[bin] ** 2 + real[mirror] ** 2 + imaginary[mirror] ** 2) / 2;
      }
    }
    this.#count += channels.length;
  }

  /** Writes the mean power of each bin, from 0 Hz to half the sample rate, and begins anew. */
  take(powers: Float32Array): void {
    for (let bin = 0; bin < powers.length; bin++) powers[bin] = this.#sums[bin] / this.#count;
    this.#sums.fill(0);
    this.#count = 0;
  }
}
