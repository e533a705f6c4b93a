/** The exports of signalsmith-stretch's WebAssembly. Their names are minified, which is why its version is pinned. */
interface Exports {
  e: WebAssembly.Memory;
  /** Runs the constructors. */
  f(): void;
  /** Allocates the input channels and then the output channels, and gives their address. */
  h(channels: number, frameCount: number): number;
  k(): number;
  l(): number;
  m(): void;
  p(channels: number, blockFrames: number, intervalFrames: number, spreadsWork: number): void;
  q(factor: number, tonalityLimit: number): void;
  v(inputFrames: number, speed: number): void;
  w(inputFrames: number, outputFrames: number): void;
}

const PAGE_BYTES = 65_536;
/** Above this, frequencies are moved less, which keeps a voice's timbre. It is the library's advice. */
const TONALITY_LIMIT_HERTZ = 8000;
/** The library's own two presets. */
const BEST = { blockSeconds: 0.12, intervalSeconds: 0.03 };
const CHEAPER = { blockSeconds: 0.1, intervalSeconds: 0.04 };
const BUFFER_SECONDS = 0.5;
/** Any faster, the blocks would hardly overlap in the input, and short sounds would fall between them. They then come twice as often. */
export const MAX_SPARSE_SPEED = 2;

/** One stereo instance of signalsmith-stretch. */
export class Stretcher {
  inputLatencyFrames: number = 0;
  outputLatencyFrames: number = 0;
  readonly #exports: Exports;
  readonly #sampleRate: number;
  readonly #address: number;
  readonly #bufferFrames: number;
  readonly #preset: typeof BEST;
  #intervalFrames: number = 0;
  #channels: Float32Array[] = [];

  constructor(module: WebAssembly.Module, sampleRate: number, cheaper: boolean) {
    const bytes = (): Uint8Array => new Uint8Array(this.#exports.e.buffer);
    const imports = {
      // The seed only scatters phases at extreme stretches, and a fixed one makes an export sound as playback did.
      a: (address: number, length: number): number => (bytes().fill(1, address, address + length), 0),
      b: (byteCount: number): number => (this.#exports.e.grow(Math.ceil((byteCount - bytes().length) / PAGE_BYTES)), 1),
      c: (to: number, from: number, length: number): void => void bytes().copyWithin(to, from, from + length),
      d: (): never => { throw new Error('The time stretcher gave up.'); },
    };
    const wasm = (this.#exports = new WebAssembly.Instance(module, { a: imports }).exports as unknown as Exports);
    wasm.f();
    this.#preset = cheaper ? CHEAPER : BEST;
    this.#sampleRate = sampleRate;
    this.#bufferFrames = Math.ceil(BUFFER_SECONDS * sampleRate);
    this.#address = wasm.h(2, this.#bufferFrames);
  }

  /** Input left and right, then output left and right. */
  get channels(): readonly Float32Array[] {
    // A view is empty once the memory has grown.
    if (!this.#channels[0]?.length) {
      this.#channels = [0, 1, 2, 3].map((index) => new Float32Array(this.#exports.e.buffer, this.#address + index * this.#bufferFrames * 4, this.#bufferFrames));
    }
    return this.#channels;
  }

  /** Forgets all sound, and sets the latencies. */
  reset(speed: number): void {
    const wasm = this.#exports;
    const { blockSeconds, intervalSeconds } = this.#preset;
    const intervalFrames = Math.round((intervalSeconds * this.#sampleRate) / (speed > MAX_SPARSE_SPEED ? 2 : 1));
    if (intervalFrames !== this.#intervalFrames) wasm.p(2, Math.round(blockSeconds * this.#sampleRate), (this.#intervalFrames = intervalFrames), 1);
    wasm.m();
    this.inputLatencyFrames = wasm.k();
    this.outputLatencyFrames = wasm.l();
  }

  /** Takes the first `inputFrames` of the input as its past. */
  seek(inputFrames: number, speed: number): void {
    this.#exports.v(inputFrames, speed);
  }

  process(inputFrames: number, outputFrames: number, pitch: number): void {
    this.#exports.q(pitch, TONALITY_LIMIT_HERTZ / this.#sampleRate);
    this.#exports.w(inputFrames, outputFrames);
  }
}
