import type { PlayerError } from '../errors/player-error.js';
import type { Track } from './track.js';

const MEDIA_EVENTS = [
  'loadstart', 'loadedmetadata', 'loadeddata', 'durationchange', 'progress', 'canplay', 'canplaythrough', 'play', 'playing',
  'waiting', 'seeking', 'seeked', 'timeupdate', 'pause', 'ended', 'volumechange', 'emptied', 'error',
] as const;
const TRACK_EVENTS = ['addtrack', 'removetrack', 'trackchange', 'trackerror'] as const;

export type MediaEventType = (typeof MEDIA_EVENTS)[number];
export type TrackEventType = (typeof TRACK_EVENTS)[number];

/** The name of every event that a player fires. */
export const PLAYER_EVENTS: readonly (MediaEventType | TrackEventType)[] = [...MEDIA_EVENTS, ...TRACK_EVENTS];

/** Tells of one track: it was added, removed or changed, or it failed. */
export class PlayerTrackEvent extends Event {
  readonly track: Track;
  /** Why the track failed, on `trackerror`. */
  readonly error: PlayerError | null;

  constructor(type: string, track: Track, error: PlayerError | null = track.error) {
    super(type);
    this.track = track;
    this.error = error;
  }
}

export type PlayerEventMap = Record<MediaEventType, Event> & Record<TrackEventType, PlayerTrackEvent>;
