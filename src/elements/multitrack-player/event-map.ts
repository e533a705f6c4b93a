import type { PlayerMarkerEvent, PlayerTrackEvent } from '../../core/events.js';

/** The events of `<multitrack-player>`. Those that it shares with `<audio>` are already known for every element. */
export interface MultitrackPlayerEventMap extends Omit<HTMLElementEventMap, 'error' | 'progress'> {
  error: Event;
  progress: Event;
  addtrack: PlayerTrackEvent;
  removetrack: PlayerTrackEvent;
  trackchange: PlayerTrackEvent;
  trackerror: PlayerTrackEvent;
  trackpeaks: PlayerTrackEvent;
  markerschange: Event;
  viewchange: Event;
  markerenter: PlayerMarkerEvent;
  markerleave: PlayerMarkerEvent;
}

/** The signatures of `addEventListener` and `removeEventListener`, with each event's type. */
export interface ListenerMethod<Target, Options> {
  <Type extends keyof MultitrackPlayerEventMap>(type: Type, listener: (this: Target, event: MultitrackPlayerEventMap[Type]) => unknown, options?: boolean | Options): void;
  (type: string, listener: EventListenerOrEventListenerObject, options?: boolean | Options): void;
}
