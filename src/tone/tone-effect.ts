import type { EffectParam, EffectValues } from '../effects/effect-definition.js';
import { registerEffect } from '../effects/effect-types.js';
import { findTone, makeIn, type ToneNode } from './tone-library.js';

const USUAL_TAIL_SECONDS = 3;

/** What the player should know of a Tone.js effect. */
export interface ToneEffectOptions {
  /** Its parameters, whose values `make` is given. A change of one crossfades to a new effect. */
  readonly params?: Readonly<Record<string, EffectParam>>;
  /** Seconds by which it delays its sound; 0 by default. */
  readonly latency?: number;
  /** Seconds for which it rings; 3 by default. */
  readonly tail?: number;
}

/** Lets a Tone.js effect sit in any chain under the name `type`, in playback and in exports. `make` makes one anew each time. */
export async function registerToneEffect(type: string, make: (values: EffectValues) => object, { params = {}, latency = 0, tail = USUAL_TAIL_SECONDS }: ToneEffectOptions = {}): Promise<void> {
  if (typeof make !== 'function') throw new TypeError('make must be a function that returns a Tone.js effect.');
  const tone = await findTone(`The effect ${type}`);
  registerEffect(type, {
    params: Object.fromEntries(Object.entries(params).map(([name, param]) => [name, 'choices' in param ? param : { ...param, fixed: true }])),
    latency: () => latency,
    tail: () => tail,
    create(context, { values }) {
      const [input, output] = [new GainNode(context), new GainNode(context)];
      const effect = makeIn(tone, context, () => make(values)) as ToneNode;
      tone.connect(input, effect);
      effect.connect(output);
      return { input, output, close: () => void effect.dispose() };
    },
  });
}
