// Musical time, cues, envelopes and adaptive sections.
export type { MeterChange, TempoChange } from './music/music-settings.js';
export * from './cues/exports.js';
export * from './sections/exports.js';
