// Musical time, cues, envelopes and adaptive sections.
export type { MeterChange, TempoChange } from './music/music-settings.js';
export { TempoMap, type BarPosition, type TempoMapOptions } from './music/tempo-map.js';
export { tempoOf } from './music/tempo-of.js';
export * from './cues/exports.js';
export * from './sections/exports.js';
