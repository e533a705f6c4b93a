/** The inverse MDCT of one block size, by way of a complex FFT of a quarter of that size. */
export class BlockTransform {
  /** The rising half of this size's window. */
  readonly slope: Float32Array;
  readonly #real: Float64Array;
  readonly #imaginary: Float64Array;
  readonly #bitReversed: Uint16Array;
  /** Of half a turn, in `blockFrames * 2` steps. */
  readonly #cosines: Float64Array;
  readonly #sines: Float64Array;

  constructor(blockFrames: number) {
    const size = blockFrames / 4;
    this.slope = Float32Array.from({ length: 2 * size }, (_, i) => Math.sin((Math.PI / 2) * Math.sin((Math.PI * (i + 0.5)) / blockFrames) ** 2));
    this.#real = new Float64Array(size);
    this.#imaginary = new Float64Array(size);
    this.#bitReversed = new Uint16Array(size);
    for (let i = 1; i < size; i++) this.#bitReversed[i] = (this.#bitReversed[i >> 1] >> 1) | (i & 1 ? size >> 1 : 0);
    const angles = Float64Array.from({ length: 8 * size }, (_, step) => (Math.PI * step) / (8 * size));
    this.#cosines = angles.map(Math.cos);
    this.#sines = angles.map(Math.sin);
  }

  /** Writes twice as many samples to `block` as `spectrum` has lines, and spoils `spectrum`. */
  invert(spectrum: Float32Array, block: Float32Array): void {
    this.#cosineTransform(spectrum);
    const quarter = spectrum.length / 2;
    for (let i = 0; i < quarter; i++) {
      block[i] = spectrum[quarter + i];
      block[2 * quarter - 1 - i] = -spectrum[quarter + i];
      block[3 * quarter - 1 - i] = block[3 * quarter + i] = -spectrum[i];
    }
  }

  /** A DCT-IV in place. */
  #cosineTransform(values: Float32Array): void {
    const [real, imaginary, cosines, sines] = [this.#real, this.#imaginary, this.#cosines, this.#sines];
    const last = values.length - 1;
    for (let i = 0; i < real.length; i++) {
      const to = this.#bitReversed[i];
      real[to] = values[2 * i] * cosines[4 * i + 1] + values[last - 2 * i] * sines[4 * i + 1];
      imaginary[to] = values[last - 2 * i] * cosines[4 * i + 1] - values[2 * i] * sines[4 * i + 1];
    }
    this.#fourierTransform();
    for (let i = 0; i < real.length; i++) {
      values[2 * i] = real[i] * cosines[4 * i] + imaginary[i] * sines[4 * i];
      values[last - 2 * i] = real[i] * sines[4 * i] - imaginary[i] * cosines[4 * i];
    }
  }

  #fourierTransform(): void {
    const [real, imaginary, cosines, sines] = [this.#real, this.#imaginary, this.#cosines, this.#sines];
    for (let half = 1; half < real.length; half *= 2) {
      for (let k = 0, step = 0; k < half; k++, step += cosines.length / half) {
        for (let a = k, b = k + half; b < real.length; a += 2 * half, b += 2 * half) {
          const x = real[b] * cosines[step] + imaginary[b] * sines[step];
          const y = imaginary[b] * cosines[step] - real[b] * sines[step];
          real[b] = real[a] - x;
          imaginary[b] = imaginary[a] - y;
          real[a] += x;
          imaginary[a] += y;
        }
      }
    }
  }
}
