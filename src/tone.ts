// The bridge to Tone.js, which the page installs itself.
export type { Instrument, NoteOptions } from './notes/note-settings.js';
