import { checkNumber } from '../core/argument-checks.js';
import { wake } from '../core/graph/shared-context.js';
import { heardTime } from '../core/link/mixer-clock.js';
import { addSteerer } from '../core/link/steerers.js';
import { modelOf, type AnyPlayer } from '../core/model-of.js';
import { checkTime, mapOf, type Time } from './timing.js';

/** The context's clock is read so often, since any one reading is off by a part of the device's buffer. */
const READINGS = 15;
const READING_MS = 12;

/** The moments that players on different pages agree to start at. */
export interface SharedBeat {
  /** One such moment, as a date or in milliseconds since 1970; 0 by default. */
  readonly origin?: Date | number;
  /** The time between them: a bar by default, or a second without `bpm`. */
  readonly interval?: Time;
}

/** The wall clock's time, in seconds, at which the context's time 0 was at the speakers. */
async function wallTimeOfZero(context: AudioContext): Promise<number> {
  const readings: number[] = [];
  while (readings.length < READINGS) {
    await new Promise((resolve) => setTimeout(resolve, READING_MS));
    readings.push(Date.now() / 1000 - heardTime(context));
  }
  return readings.sort((a, b) => a - b)[READINGS >> 1];
}

/** Starts playback from its position at the next of the shared moments. It resolves once that is settled, and rejects as `play()` does. */
export async function playInStep(player: AnyPlayer, { origin = 0, interval }: SharedBeat = {}): Promise<void> {
  const model = modelOf(player, 'playInStep');
  const originSeconds = checkNumber('origin', origin instanceof Date ? origin.getTime() : origin) / 1000;
  const step = checkTime(model, 'interval', interval ?? (model.settings.bpm ? '1m' : 1));
  const length = typeof step === 'number' ? step : mapOf(model).lengthOf(step, model.transport.currentTime) / Math.abs(model.settings.playbackRate);
  const seconds = checkNumber('interval', length, 0.01, 3600);
  const { context } = model.exposeGraph();
  model.transport.pause();
  await wake(context);
  const grid = { originFrame: ((originSeconds - await wallTimeOfZero(context)) % seconds) * context.sampleRate, intervalFrames: seconds * context.sampleRate };
  const unsteer = addSteerer(model, (draft) => ({ ...draft, lead: { ...draft.lead, grid } }));
  return model.play().finally(unsteer);
}
