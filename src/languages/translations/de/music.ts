import type { Strings } from '../../string-names.js';

/** German for musical time, sections and notes, translated by a language model. */
export const TRANSLATION: Strings = {
  musicMetronome: 'Metronom',
  musicCountIn: 'Vorzähler',
  musicTempo: '{0} BPM',

  notesRoll: 'Pianorolle von {0}, Noten: {1}',
  notesKeyboard: '{0} mit einem MIDI-Keyboard spielen und während der Wiedergabe aufnehmen',
  notesNoKeyboard: 'Der Browser erlaubt dieser Seite keine MIDI-Keyboards.',

  sectionsList: 'Abschnitte',
  sectionsContinue: 'Weiter',
  sectionsStop: 'Im Takt stoppen',
  sectionsCancel: 'Wechsel abbrechen',
  sectionsJump: 'Gehe zu…',
  sectionsJumpTo: 'Gehe zu {0}',
  sectionsNext: 'Danach: {0}',
  sectionsEnding: 'Endet gleich',
  sectionsCancelled: 'Der Wechsel wurde abgebrochen',
  sectionsTooLate: 'Zum Abbrechen ist es zu spät',
};
