/** A Fourier transform of one size, which is a power of two. */
export class Fft {
  readonly #cosines: Float64Array;
  readonly #sines: Float64Array;
  readonly #reversed: Uint32Array;

  constructor(size: number) {
    this.#cosines = Float64Array.from({ length: size / 2 }, (_, index) => Math.cos((2 * Math.PI * index) / size));
    this.#sines = Float64Array.from({ length: size / 2 }, (_, index) => -Math.sin((2 * Math.PI * index) / size));
    this.#reversed = new Uint32Array(size);
    for (let index = 1; index < size; index++) this.#reversed[index] = (this.#reversed[index >> 1] >> 1) | (index & 1 ? size >> 1 : 0);
  }

  /** In place. */
  transform(real: Float64Array, imaginary: Float64Array): void {
    const [cosines, sines, reversed] = [this.#cosines, this.#sines, this.#reversed];
    const size = reversed.length;
    for (let index = 0; index < size; index++) {
      const other = reversed[index];
      if (other <= index) continue;
      const heldReal = real[index];
      const heldImaginary = imaginary[index];
      real[index] = real[other];
      imaginary[index] = imaginary[other];
      real[other] = heldReal;
      imaginary[other] = heldImaginary;
    }
    for (let half = 1, stride = size >> 1; half < size; half *= 2, stride >>= 1) {
      for (let first = 0; first < half; first++) {
        const cosine = cosines[first * stride];
        const sine = sines[first * stride];
        for (let low = first, high = first + half; high < size; low += 2 * half, high += 2 * half) {
          const turnedReal = real[high] * cosine - imaginary[high] * sine;
          const turnedImaginary = real[high] * sine + imaginary[high] * cosine;
          real[high] = real[low] - turnedReal;
          imaginary[high] = imaginary[low] - turnedImaginary;
          real[low] += turnedReal;
          imaginary[low] += turnedImaginary;
        }
      }
    }
  }
}
