// The bridge to Tone.js, which the page installs itself, and tracks of notes.
export { MidiKeyboard } from './notes/midi-keyboard.js';
export { parseMidi, type MidiPart, type MidiSong } from './notes/midi/parse-midi.js';
export type { Instrument, NoteOptions } from './notes/note-settings.js';
export { notesOf, type SequenceOptions } from './notes/sequence-notes.js';
export { lockTone } from './tone/lock-tone.js';
export { registerToneEffect, type ToneEffectOptions } from './tone/tone-effect.js';
export { useTone } from './tone/tone-library.js';
