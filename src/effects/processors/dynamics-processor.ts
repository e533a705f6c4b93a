// The compressor, the limiter and the gate. Both sides get the same gain, so that the stereo image stays.
import { DYNAMICS_PARAMS, DYNAMICS_PROCESSOR, type DynamicsOptions } from './dynamics-protocol.js';

declare const sampleRate: number;
declare const AudioWorkletProcessor: new () => { readonly port: MessagePort };
declare function registerProcessor(name: string, processor: new (options: { processorOptions: DynamicsOptions }) => object): void;

const gainOf = (decibels: number): number => 10 ** (decibels / 20);
const shareOf = (seconds: number): number => 1 - Math.exp(-1 / (seconds * sampleRate));

registerProcessor(DYNAMICS_PROCESSOR, class extends AudioWorkletProcessor {
  static parameterDescriptors: object[] = DYNAMICS_PARAMS.map((name) => ({ name }));
  readonly #options: DynamicsOptions;
  /** Left, right, the cut that each frame needs, and the cut that was held for it. */
  readonly #rings: Float64Array[];
  #at: number = 0;
  /** The limiter's deepest cut in sight, the compressor's peak in decibels, or the frames that the gate stays open. */
  #held: number = 0;
  #level: number = 0;
  #sum: number = 0;
  #isOpen: boolean = true;

  constructor({ processorOptions }: { processorOptions: DynamicsOptions }) {
    super();
    this.#options = processorOptions;
    this.#rings = [0, 0, 0, 0].map(() => new Float64Array((processorOptions.aheadFrames ?? 0) + 1));
    this.port.onmessage = () => { this.#isOpen = false; };
  }

  process([input]: Float32Array[][], [output]: Float32Array[][], params: Record<string, Float32Array>): boolean {
    const { aheadFrames, isGate } = this.#options;
    const [lefts, rights, needs, cuts] = this.#rings;
    const { threshold: [threshold], knee: [knee] } = params;
    const limit = gainOf(threshold);
    const floor = gainOf(params.range[0]);
    const attack = shareOf(params.attack[0]);
    const release = shareOf(params.release[0]);
    for (let i = 0; i < output[0].length; i++) {
      const at = this.#at;
      // One sample that is not a number would stay in the state for good.
      const peak = Math.min(1e9, Math.max(Math.abs((lefts[at] = input[0]?.[i] || 0)), Math.abs((rights[at] = input[1]?.[i] || 0))));
      const next = (this.#at = (at + 1) % lefts.length);
      let gain;
      if (aheadFrames) {
        // Every cut in the average is at least what the frame that now leaves needs.
        const leaving = needs[at];
        const need = (needs[at] = Math.max(0, 1 - limit / peak));
        if (need >= this.#held) this.#held = need;
        else if (leaving === this.#held) this.#held = Math.max(...needs);
        this.#level = Math.max(this.#held, this.#level + (this.#held - this.#level) * release);
        this.#sum += this.#level - cuts[at];
        cuts[at] = this.#level;
        gain = 1 - this.#sum / cuts.length;
      } else if (isGate) {
        this.#held = peak > limit ? params.hold[0] * sampleRate + 1 : this.#held - 1;
        gain = this.#level += this.#held > 0 ? (1 - this.#level) * attack : (floor - this.#level) * release;
      } else {
        const over = Math.max(0, 20 * Math.log10(peak / limit) + knee / 2);
        const cut = (over < knee ? (over * over) / knee / 2 : over - knee / 2) * (1 - 1 / params.ratio[0]);
        this.#held = Math.max(cut, this.#held + (cut - this.#held) * release);
        gain = gainOf(-(this.#level += (this.#held - this.#level) * attack));
      }
      output[0][i] = lefts[next] * gain;
      output[1][i] = rights[next] * gain;
    }
    return this.#isOpen;
  }
});
