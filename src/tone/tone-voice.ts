import type { Instrument } from '../notes/note-settings.js';
import { makeIn, type ToneContext, type ToneLibrary, type ToneNode } from './tone-library.js';

interface ToneInstrument extends ToneNode {
  readonly name?: string;
  /** Only of those that play several notes at once. */
  readonly releaseAll?: unknown;
  triggerAttack(...details: number[]): unknown;
  triggerRelease(...details: number[]): unknown;
}

/** These are put into a PolySynth. */
const POLYPHONIC = ['Synth', 'AMSynth', 'FMSynth', 'DuoSynth', 'MonoSynth', 'MembraneSynth', 'MetalSynth'];
const SINGLE = ['PluckSynth', 'NoiseSynth'];
const MAX_POLYPHONY = 48;
/** One voice is at full scale, so a chord would clip. */
const POLYPHONIC_DECIBELS = -12;
/** Tone refuses to start a source twice at one time. */
const APART_SECONDS = 1e-5;

const hertzOf = (key: number): number => 440 * 2 ** ((key - 69) / 12);

function make(tone: ToneLibrary, instrument: Instrument | null, context: ToneContext): unknown {
  if (typeof instrument === 'function') return instrument(context as never);
  const letters = String(instrument ?? '').toLowerCase().replace(/[^a-z]|synth$/g, '');
  const name = [...POLYPHONIC, ...SINGLE].find((known) => known.toLowerCase() === `${letters === 'poly' ? '' : letters}synth`);
  if (!name) throw new TypeError(`instrument must be one of ${[...POLYPHONIC, ...SINGLE].join(', ')}, or a function`);
  const voice = Reflect.get(tone, name) as new () => unknown;
  return SINGLE.includes(name) ? new voice() : new tone.PolySynth({ voice, maxPolyphony: MAX_POLYPHONY, volume: POLYPHONIC_DECIBELS });
}

/** A Tone.js instrument of any kind, played by keys. Times are those of its context. */
export class ToneVoice {
  readonly context: ToneContext;
  readonly #instrument: ToneInstrument;
  /** For each key that is down, when it went down. An instrument of one voice has only the last. */
  readonly #down: Map<number, number> = new Map();
  #lastTime: number = -1;

  constructor(tone: ToneLibrary, instrument: Instrument | null, output: AudioNode) {
    const [context, made] = makeIn(tone, output.context, (own) => [own, make(tone, instrument, own) as ToneInstrument | undefined] as const);
    if (typeof made?.triggerAttack !== 'function') throw new TypeError('the instrument function must return a Tone.js instrument');
    this.context = context;
    this.#instrument = made;
    made.connect(output);
  }

  down(key: number, velocity: number, time: number): void {
    const instrument = this.#instrument;
    if (instrument.releaseAll) this.up(key, time);
    else {
      time = this.#lastTime = Math.max(time, this.#lastTime + APART_SECONDS);
      this.#down.clear();
    }
    this.#down.set(key, time);
    instrument.triggerAttack(...instrument.name === 'NoiseSynth' ? [] : [hertzOf(key)], time, velocity);
  }

  up(key: number, time: number): void {
    const since = this.#down.get(key);
    if (since === undefined) return;
    this.#down.delete(key);
    this.#instrument.triggerRelease(...this.#instrument.releaseAll ? [hertzOf(key)] : [], Math.max(time, since + APART_SECONDS));
  }

  close(): void {
    this.#instrument.dispose();
  }
}
