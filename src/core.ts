export type { ClipOptions, FadeShape } from './clips/clip-options.js';
export { PlayerMarkerEvent, PlayerTrackEvent, type PlayerEventMap } from './core/events.js';
export { Player } from './core/player.js';
export type { ComputePeaks, PlayerOptions, PlayerStats, Preload, ResolveRequest, SourceObject } from './core/player-options.js';
export type { Track, TrackOptions } from './core/track.js';
export { PlayerError, type ErrorReason } from './errors/player-error.js';
export type { Marker, MarkerInit } from './markers/marker.js';
export type { Waveform } from './peaks/waveform.js';
