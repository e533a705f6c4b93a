import { followPlayback } from '../core/link/follow-playback.js';
import type { Passage } from '../core/link/passages.js';
import { modelOf, type AnyPlayer } from '../core/model-of.js';
import type { PlayerModel } from '../core/player-model.js';
import { TempoMap } from '../music/tempo-map.js';
import { tempoMapOf } from '../music/tempo-of.js';
import { findTone, toneContextOn, type ToneContext } from './tone-library.js';

/** How far ahead Tone's own `now()` is while the player is paused. */
const IDLE_AHEAD_SECONDS = 0.03;
/** While the player waits, Tone's clock is held back by no more than this. */
const MAX_BEHIND_SECONDS = 0.25;
/** Where the tempo changes, Tone is given it in steps of this length. */
const TEMPO_STEP_SECONDS = 0.002;

/** Drives the transport of a Tone context from a player's passages. */
class TransportLock {
  readonly #model: PlayerModel;
  readonly #context: ToneContext;
  readonly #ownMap: TempoMap;
  #isRunning: boolean = false;
  #bpm: number = 0;
  #toldUntil: number = 0;
  #now: number = 0;

  constructor(model: PlayerModel, context: ToneContext, bpm: number) {
    this.#model = model;
    this.#context = context;
    this.#ownMap = new TempoMap({ bpm });
  }

  /** Tone schedules up to its `now()`, which therefore must not pass what is known of playback. */
  now(currentTime: number): number {
    return (this.#now = Math.max(this.#now, this.#toldUntil, currentTime + (this.#model.transport.paused ? IDLE_AHEAD_SECONDS : -MAX_BEHIND_SECONDS)));
  }

  passage(passage: Passage): void {
    const { from, to, sampleRate, rate, contextTime, isFresh } = passage;
    const { transport } = this.#context;
    const map = tempoMapOf(this.#model) ?? this.#ownMap;
    const timeAt = (seconds: number): number => contextTime + (seconds - from / sampleRate) / rate;
    // Just before, since the tick on the frame where a loop ends belongs to what follows the loop.
    if (isFresh) this.stop(contextTime - 1.5 / sampleRate);
    if (rate > 0) this.#followTempo(passage, map, timeAt);
    // Tone counts whole ticks from its start, so it starts on one.
    const tick = Math.max(0, Math.ceil(map.beatAt((from - 0.5) / sampleRate) * transport.PPQ));
    const seconds = map.secondsAt(tick / transport.PPQ);
    if (!this.#isRunning && rate > 0 && seconds < (to - 0.5) / sampleRate) {
      transport.timeSignature = map.meterAt(seconds).split('/').map(Number);
      transport.start(Math.max(contextTime, timeAt(seconds)), `${tick}i`);
      this.#isRunning = true;
    }
    this.#toldUntil = timeAt(to / sampleRate) - 2 / sampleRate;
    this.#context.emit('tick');
  }

  stop(contextTime: number): void {
    if (this.#isRunning) this.#context.transport.stop(Math.max(contextTime, this.#now));
    this.#isRunning = false;
  }

  #followTempo({ from, to, sampleRate, rate }: Passage, map: TempoMap, timeAt: (seconds: number) => number): void {
    const [start, end] = [from / sampleRate, to / sampleRate];
    const isSteady = map.bpmAt(start) === map.bpmAt(end);
    const count = isSteady ? 1 : Math.ceil((end - start) / TEMPO_STEP_SECONDS);
    for (let step = 0, length = (end - start) / count; step < count; step++) {
      const at = start + step * length;
      const bpm = rate * (isSteady ? map.bpmAt(at) : (60 * (map.beatAt(at + length) - map.beatAt(at))) / length);
      if (bpm !== this.#bpm) this.#context.transport.bpm.setValueAtTime((this.#bpm = bpm), timeAt(at));
    }
  }
}

/**
 * Moves Tone.js to the player's audio context, and has its transport follow the player through play, pause, seek, loop and speed.
 * Make Tone's objects afterwards. It resolves to a function that ends the lock.
 */
export async function lockTone(player: AnyPlayer): Promise<() => void> {
  const model = modelOf(player, 'lockTone');
  const tone = await findTone('lockTone');
  const { context: audioContext } = model.exposeGraph();
  const bpm = tone.getContext().transport.bpm.value;
  const context = toneContextOn(tone, audioContext, IDLE_AHEAD_SECONDS);
  const lock = new TransportLock(model, context, bpm);
  tone.setContext(context);
  context.transport.bpm.setValueAtTime(tempoMapOf(model)?.bpmAt(model.transport.currentTime) ?? bpm, 0);
  context.now = () => lock.now(audioContext.currentTime);
  const unfollow = followPlayback(model, { passage: (passage) => lock.passage(passage), revoke: (contextTime) => lock.stop(contextTime) });
  return () => {
    unfollow();
    lock.stop(0);
    Reflect.deleteProperty(context, 'now');
  };
}
