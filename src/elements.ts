// The element classes, unregistered. Define them under their usual tag names, by which they find each other.
export { MultitrackPlayer } from './elements/multitrack-player/multitrack-player.js';
export type { MultitrackPlayerEventMap } from './elements/multitrack-player/event-map.js';
export type { Shortcuts } from './elements/timeline/shortcuts.js';
export { TrackClip } from './elements/track-clip/track-clip.js';
export { TrackStrip } from './elements/track-strip/track-strip.js';
export { WaveformView } from './elements/waveform-view/waveform-view.js';
