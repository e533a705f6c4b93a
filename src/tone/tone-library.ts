import { PlayerError } from '../errors/player-error.js';

// Only what is used of Tone.js is described here, so that the package's types do not need it installed.

/** @internal */
export interface ToneNode {
  connect(destination: unknown): unknown;
  dispose(): unknown;
}

/** @internal */
export interface ToneTransport {
  readonly PPQ: number;
  readonly bpm: { readonly value: number; setValueAtTime(bpm: number, time: number): unknown };
  timeSignature: number | number[];
  start(time: number, offset: string): unknown;
  stop(time: number): unknown;
}

/** @internal */
export interface ToneContext {
  readonly transport: ToneTransport;
  now(): number;
  emit(event: 'tick'): unknown;
  render(isAsynchronous: boolean): Promise<{ get(): AudioBuffer }>;
}

/** @internal */
export interface ToneLibrary {
  readonly Context: new (options: { context: BaseAudioContext; lookAhead: number; updateInterval: number }) => ToneContext;
  readonly OfflineContext: new (context: BaseAudioContext) => ToneContext;
  readonly PolySynth: new (options: { voice: unknown; maxPolyphony: number; volume: number }) => ToneNode;
  getContext(): ToneContext;
  setContext(context: ToneContext): void;
  connect(source: unknown, destination: unknown): void;
  loaded(): Promise<unknown>;
}

/** Where `useTone` keeps it, so that a script tag's copy of this package and a bundled one agree. */
const GIVEN = Symbol.for('multitrack-player/tone');
/** Not written into `import()`, since a bundler would then refuse to build without Tone.js. */
const SPECIFIER = ['tone'];
const LISTENER_PARAMS = ['positionX', 'positionY', 'positionZ', 'forwardX', 'forwardY', 'forwardZ', 'upX', 'upY', 'upZ'];

const page = globalThis as { [GIVEN]?: ToneLibrary; Tone?: unknown };
const waiting = new Set<() => void>();

const isTone = (value: unknown): value is ToneLibrary => typeof (value as Partial<ToneLibrary> | undefined)?.setContext === 'function';

/** Hands over Tone.js, as in `import * as Tone from 'tone'`. A page that has it as a global or in its import map need not. */
export function useTone(tone: object): void {
  if (!isTone(tone)) throw new TypeError("useTone takes the Tone.js module, as in import * as Tone from 'tone'.");
  page[GIVEN] = tone;
  for (const listener of [...waiting]) listener();
}

/** @internal Calls `listener` whenever Tone.js is handed over, until the result is called. */
export function onToneGiven(listener: () => void): () => void {
  waiting.add(listener);
  return () => { waiting.delete(listener); };
}

/** @internal `needer` names what cannot do without it. */
export async function findTone(needer: string): Promise<ToneLibrary> {
  const atHand = (): unknown => [page[GIVEN], page.Tone].find(isTone);
  const found = atHand() ?? await import(/* webpackIgnore: true */ /* @vite-ignore */ SPECIFIER.join()).catch(() => undefined) as unknown ?? atHand();
  if (isTone(found)) return found;
  throw new PlayerError('missing-library', `${needer} needs Tone.js. Add its script to the page, or install tone and pass it to useTone() of multitrack-player/tone.`);
}

/** @internal A context of Tone's own kind on top of the player's. */
export function toneContextOn(tone: ToneLibrary, context: BaseAudioContext, lookAhead: number): ToneContext {
  // Tone needs these of every context, and Firefox has none.
  for (const name of LISTENER_PARAMS) if (!(name in context.listener)) Object.assign(context.listener, { [name]: new GainNode(context).gain });
  if ('startRendering' in context) return new tone.OfflineContext(context);
  // Tone takes this handler for itself, and it may be the page's.
  const { onstatechange } = context;
  const made = new tone.Context({ context, lookAhead, updateInterval: 0.025 });
  context.onstatechange = onstatechange;
  return made;
}

const soundContexts = new WeakMap<BaseAudioContext, ToneContext>();
/** Beyond its look-ahead, a PolySynth puts notes off by timers, which can swap their order. Ours come 0.1 s ahead. */
const SOUND_LOOK_AHEAD_SECONDS = 0.15;

/** @internal Runs `make` so that the Tone objects that it makes belong to `context`. */
export function makeIn<Made>(tone: ToneLibrary, context: BaseAudioContext, make: (toneContext: ToneContext) => Made): Made {
  const [before, own] = [tone.getContext(), soundContexts.get(context) ?? toneContextOn(tone, context, SOUND_LOOK_AHEAD_SECONDS)];
  soundContexts.set(context, own);
  tone.setContext(own);
  try {
    return make(own);
  } finally {
    tone.setContext(before);
  }
}
