import type { PlayerError } from '../errors/player-error.js';
import type { Marker } from '../markers/marker.js';
import type { Track } from './track.js';

const MEDIA_EVENTS = [
  'loadstart', 'loadedmetadata', 'loadeddata', 'durationchange', 'progress', 'canplay', 'canplaythrough', 'play', 'playing',
  'waiting', 'seeking', 'seeked', 'timeupdate', 'pause', 'ended', 'ratechange', 'volumechange', 'emptied', 'error', 'markerschange',
] as const;
const TRACK_EVENTS = ['addtrack', 'removetrack', 'trackchange', 'trackerror', 'trackpeaks'] as const;
const MARKER_EVENTS = ['markerenter', 'markerleave'] as const;

export type MediaEventType = (typeof MEDIA_EVENTS)[number];
export type TrackEventType = (typeof TRACK_EVENTS)[number];

/** The name of every event that a player fires. */
export const PLAYER_EVENTS: readonly (keyof PlayerEventMap)[] = [...MEDIA_EVENTS, ...TRACK_EVENTS, ...MARKER_EVENTS];

/** Tells of one track: it was added, removed or changed, it failed, or its peaks have been computed. */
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

/** Tells that playback has entered or left a marker. */
export class PlayerMarkerEvent extends Event {
  readonly marker: Marker;

  constructor(type: string, marker: Marker) {
    super(type);
    this.marker = marker;
  }
}

/** An event can be fired only once at a time, so an element fires a copy of its player's. */
export function copyEvent(event: Event): Event {
  if (event instanceof PlayerTrackEvent) return new PlayerTrackEvent(event.type, event.track, event.error);
  return event instanceof PlayerMarkerEvent ? new PlayerMarkerEvent(event.type, event.marker) : new Event(event.type);
}

export type PlayerEventMap = Record<MediaEventType, Event> & Record<TrackEventType, PlayerTrackEvent> & Record<(typeof MARKER_EVENTS)[number], PlayerMarkerEvent>;
