import { PLAYER_EVENTS, type PlayerEventMap } from '../core/events.js';
import type { PlayerEvents } from './element-types.js';

/** A record, so that an event which the element gains cannot be left out. */
const ELEMENT_ONLY: Record<Exclude<keyof PlayerEvents, keyof PlayerEventMap>, true> = { viewchange: true };

/** The name of every event that `<multitrack-player>` fires. */
export const ELEMENT_EVENTS: readonly string[] = [...PLAYER_EVENTS, ...Object.keys(ELEMENT_ONLY)];
