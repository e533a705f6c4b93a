import { describeThrown } from '../../errors/player-error.js';
import type { Pace } from '../../timeline/arrangement.js';
import type { Settings } from '../player-options.js';

/** `null` where the page may not run it. */
let stretcherCode: Uint8Array<ArrayBuffer> | null | undefined;
let loading: Promise<void> | undefined;

async function loadStretcher(): Promise<void> {
  try {
    stretcherCode = await (await import('./stretcher-code.js')).checkedStretcherCode();
  } catch (thrown) {
    stretcherCode = null;
    const cause = describeThrown(thrown).replace(/\?\S*/g, '');
    console.warn(`multitrack-player: the pitch follows the speed, because the time stretcher could not be loaded. A content security policy must allow 'wasm-unsafe-eval'. (${cause})`);
  }
}

/** Turns a player's rate and pitch settings into a pace, and loads the time stretcher when one needs it. */
export class PaceKeeper {
  /** The last pace that could be played. */
  pace: Pace = { speed: 1, pitch: 1 };
  readonly #changed: () => void;

  constructor(changed: () => void) {
    this.#changed = changed;
  }

  get stretcherCode(): Uint8Array<ArrayBuffer> | undefined {
    return (this.pace.pitch !== this.pace.speed && stretcherCode) || undefined;
  }

  /** Tells whether `pace` is now as the settings ask. */
  follow({ playbackRate, preservesPitch, transpose }: Settings): boolean {
    const speed = Math.abs(playbackRate);
    const pitch = stretcherCode === null ? speed : (preservesPitch ? 1 : speed) * 2 ** (transpose / 12);
    const isReady = pitch === speed || stretcherCode !== undefined;
    if (isReady) this.pace = { speed, pitch };
    else void (loading ??= loadStretcher()).then(this.#changed);
    return isReady;
  }
}
