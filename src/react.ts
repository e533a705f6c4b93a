// React components for the elements. Importing them registers the elements.
import * as elements from './multitrack-player.js';
import { createComponent, type ComponentOf, type PropsOf } from './react/create-component.js';
import { ELEMENT_EVENTS } from './react/player-events.js';

export { usePlayerState } from './react/use-player-state.js';

// As types, the components' names stand for their elements, which is what a ref holds.
export type MultitrackPlayer = elements.MultitrackPlayer;
export type TrackStrip = elements.TrackStrip;
export type TrackClip = elements.TrackClip;
export type WaveformView = elements.WaveformView;

export type MultitrackPlayerProps = PropsOf<MultitrackPlayer>;
export type TrackStripProps = PropsOf<TrackStrip>;
export type TrackClipProps = PropsOf<TrackClip>;
export type WaveformViewProps = PropsOf<WaveformView>;

/** Plays many audio tracks as one, with a transport, a timeline and a strip for each track. */
export const MultitrackPlayer: ComponentOf<MultitrackPlayer> = createComponent('multitrack-player', elements.MultitrackPlayer, ELEMENT_EVENTS);
/** One track of a `MultitrackPlayer`. */
export const TrackStrip: ComponentOf<TrackStrip> = createComponent('track-strip', elements.TrackStrip);
/** A stretch of a file on a `TrackStrip`. */
export const TrackClip: ComponentOf<TrackClip> = createComponent('track-clip', elements.TrackClip);
/** A waveform, spectrogram, scope or spectrum of a player, or a picture of a file on its own. */
export const WaveformView: ComponentOf<WaveformView> = createComponent('waveform-view', elements.WaveformView, ['error']);
