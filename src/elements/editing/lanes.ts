// Where a player's lanes and times are on the screen.
import type { Track } from '../../core/track.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import type { TrackStrip } from '../track-strip/track-strip.js';

export interface Lane {
  readonly track: Track;
  readonly box: DOMRect;
}

/** From top to bottom. */
export function lanesOf(host: MultitrackPlayer): Lane[] {
  const strips = [...host.querySelectorAll('track-strip'), ...host.renderRoot.querySelectorAll('track-strip')];
  return host.core.tracks.flatMap((track) => {
    const box = strips.find(({ model }) => model === track)?.shadowRoot?.querySelector('.lane')?.getBoundingClientRect();
    return box?.height ? [{ track, box }] : [];
  });
}

export function laneAt(host: MultitrackPlayer, clientY: number): Lane | undefined {
  return lanesOf(host).find(({ box }) => clientY >= box.top && clientY < box.bottom);
}

/** The place among the tracks of the lane that is nearest to a height. */
export function trackIndexNear(host: MultitrackPlayer, clientY: number): number {
  const lanes = lanesOf(host);
  const lane = lanes.find(({ box }) => clientY < box.bottom) ?? lanes.at(-1);
  return lane ? host.core.tracks.indexOf(lane.track) : 0;
}

export function seekSliderOf(host: MultitrackPlayer): HTMLElement {
  return host.renderRoot.querySelector('.seek') as HTMLElement;
}

/** Beyond the timeline's edges, it goes on at the same scale. */
export function secondsAt(host: MultitrackPlayer, clientX: number): number {
  const { left, width } = seekSliderOf(host).getBoundingClientRect();
  const { startSeconds, lengthSeconds } = host.visibleRange;
  return startSeconds + ((clientX - left) / width) * lengthSeconds;
}

/** The strip that an event has come through. */
export function stripOf(event: Event): TrackStrip | undefined {
  return (event.composedPath() as Partial<Element>[]).find(({ localName }) => localName === 'track-strip') as TrackStrip | undefined;
}
