import { checkNumber } from '../core/argument-checks.js';
import { inletOf } from '../core/graph/inlet.js';
import { modelOf, type AnyPlayer } from '../core/model-of.js';
import type { PlayerModel } from '../core/player-model.js';
import type { Track } from '../core/track.js';
import { cornersOf, valueOn, type Corner, type EnvelopeCurve } from './envelope-curves.js';
import { checkTime, mapOf, type Time } from './timing.js';

/** What has passed is kept for so long, for `valueAt`. */
const MEMORY_SECONDS = 10;

/** The stages of an envelope. Lengths are seconds, or notation where it is made for a player with `bpm`. */
export interface EnvelopeOptions {
  /** The rise to the peak, 0.01 by default. */
  readonly attack?: Time;
  /** The fall to `sustain`, 0.1 by default. */
  readonly decay?: Time;
  /** The share of the peak that is held, 0.5 by default. */
  readonly sustain?: number;
  /** The fall to 0, 1 by default. */
  readonly release?: Time;
  /** `linear` by default. */
  readonly attackCurve?: EnvelopeCurve;
  /** `exponential` by default. */
  readonly decayCurve?: EnvelopeCurve;
  /** `exponential` by default. */
  readonly releaseCurve?: EnvelopeCurve;
}

interface Stage {
  readonly length: Time;
  readonly corners: readonly Corner[];
}

/** An attack, decay, sustain and release envelope for `AudioParam`s and tracks. Its times are those of the audio context. */
export class Envelope {
  readonly #model: PlayerModel | undefined;
  readonly #context: BaseAudioContext;
  readonly #stages: Record<'attack' | 'decay' | 'release', Stage>;
  readonly #sustain: number;
  readonly #targets: Map<AudioParam | Track, { readonly param: AudioParam; readonly min: number; readonly max: number }> = new Map();
  #corners: readonly Corner[] = [];

  constructor(owner: AnyPlayer | BaseAudioContext, options: EnvelopeOptions = {}) {
    const model = (this.#model = (owner as Partial<BaseAudioContext> | undefined)?.createGain ? undefined : modelOf(owner as AnyPlayer, 'Envelope'));
    const stage = (name: 'attack' | 'decay' | 'release', usualLength: number, usualCurve: EnvelopeCurve): Stage => {
      const length = options[name] ?? usualLength;
      this.#secondsOf(name, length);
      return { length, corners: cornersOf(`${name}Curve`, options[`${name}Curve`] ?? usualCurve) };
    };
    this.#stages = { attack: stage('attack', 0.01, 'linear'), decay: stage('decay', 0.1, 'exponential'), release: stage('release', 1, 'exponential') };
    this.#sustain = checkNumber('sustain', options.sustain ?? 0.5, 0, 1);
    this.#context = model?.exposeGraph().context ?? (owner as BaseAudioContext);
  }

  /** Its value now. */
  get value(): number {
    return this.valueAt(this.#context.currentTime);
  }

  /** Its value at a time of the context, to come or up to ten seconds past. */
  valueAt(contextTime: number): number {
    return valueOn(this.#corners, checkNumber('contextTime', contextTime));
  }

  /** Drives a parameter from `min`, at rest, to `max`, at the peak. On a track it scales the sound, beside the track's own `gain`. */
  connect(target: AudioParam | Track, { min = 0, max = 1 }: { readonly min?: number; readonly max?: number } = {}): this {
    const model = this.#model?.tracks.all.includes(target as Track) ? this.#model : undefined;
    const param = model ? inletOf(model.exposeGraph(), target as Track).gain : (target as AudioParam);
    if (!param?.setValueAtTime) throw new TypeError('target must be an AudioParam, or a track of the player that the envelope was made for.');
    this.#targets.set(target, { param, min: checkNumber('min', min), max: checkNumber('max', max) });
    this.#schedule(target, this.#context.currentTime, false);
    return this;
  }

  /** Lets go of one target, or of all. A parameter keeps its value, and a track is heard in full again. */
  disconnect(target?: AudioParam | Track): void {
    const now = this.#context.currentTime;
    for (const [key, { param, min, max }] of this.#targets) {
      if (target && key !== target) continue;
      param.cancelScheduledValues(now).setValueAtTime(min + (max - min) * this.value, now);
      if (key !== param) param.setTargetAtTime(1, now, 0.004);
      this.#targets.delete(key);
    }
  }

  /** Starts the attack, from whatever value it has then, and decays to the sustain level. `velocity` is the peak. */
  triggerAttack(contextTime?: number, velocity: number = 1): void {
    checkNumber('velocity', velocity, 0, 1);
    this.#change(contextTime, [['attack', velocity], ['decay', velocity * this.#sustain]]);
  }

  /** Starts the release, from whatever value it has then. */
  triggerRelease(contextTime?: number): void {
    this.#change(contextTime, [['release', 0]]);
  }

  /** Starts the attack, and the release `duration` later. */
  triggerAttackRelease(duration: Time, contextTime: number = this.#context.currentTime, velocity: number = 1): void {
    const seconds = this.#secondsOf('duration', duration);
    this.triggerAttack(contextTime, velocity);
    this.triggerRelease(contextTime + seconds);
  }

  /** Drops all that was to come after a time, and holds the value that it has then. */
  cancel(contextTime?: number): void {
    this.#change(contextTime, []);
  }

  #secondsOf(name: string, length: Time): number {
    const model = this.#model;
    const seconds = mapOf(model).lengthOf(checkTime(model, name, length), model?.transport.currentTime);
    return checkNumber(name, typeof length === 'number' ? seconds : seconds / Math.abs(model?.settings.playbackRate ?? 1), 0);
  }

  #change(contextTime: number | undefined, stages: readonly [name: 'attack' | 'decay' | 'release', goal: number][]): void {
    const now = this.#context.currentTime;
    const start = Math.max(now, checkNumber('contextTime', contextTime ?? now));
    const firstKept = Math.max(0, this.#corners.findLastIndex(({ at }) => at < now - MEMORY_SECONDS));
    const corners = [...this.#corners.slice(firstKept).filter(({ at }) => at < start), { at: start, value: this.valueAt(start) }];
    for (const [name, goal] of stages) {
      const { at: from, value: first } = corners[corners.length - 1];
      const seconds = this.#secondsOf(name, this.#stages[name].length);
      corners.push(...this.#stages[name].corners.map(({ at, value }) => ({ at: from + at * seconds, value: first + value * (goal - first) })), { at: from + seconds, value: goal });
    }
    this.#corners = corners;
    for (const target of this.#targets.keys()) this.#schedule(target, start, true);
  }

  /** Cancelling also takes away a ramp that is under way at `start`, so with `mends` its first part is put back. */
  #schedule(target: AudioParam | Track, start: number, mends: boolean): void {
    const { param, min = 0, max = 1 } = this.#targets.get(target) ?? {};
    const coming = this.#corners.filter(({ at }) => at >= start);
    const first = min + (max - min) * (mends ? coming[0].value : this.valueAt(start));
    param?.cancelScheduledValues(start)[mends ? 'linearRampToValueAtTime' : 'setValueAtTime'](first, start);
    for (const { at, value } of coming) param?.linearRampToValueAtTime(min + (max - min) * value, at);
  }
}
