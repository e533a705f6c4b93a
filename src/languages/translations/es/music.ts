import type { Strings } from '../../string-names.js';

/** Spanish for musical time, sections and notes, translated by a language model. */
export const TRANSLATION: Strings = {
  musicMetronome: 'Metrónomo',
  musicCountIn: 'Precuenta',
  musicTempo: '{0} BPM',

  notesRoll: 'Piano roll de {0}, notas: {1}',
  notesKeyboard: 'Tocar {0} con un teclado MIDI y grabar durante la reproducción',
  notesNoKeyboard: 'El navegador no permite que esta página use teclados MIDI.',

  sectionsList: 'Secciones',
  sectionsContinue: 'Continuar',
  sectionsStop: 'Parar a tempo',
  sectionsCancel: 'Cancelar el cambio',
  sectionsJump: 'Ir a…',
  sectionsJumpTo: 'Ir a {0}',
  sectionsNext: 'Siguiente: {0}',
  sectionsEnding: 'Terminando',
  sectionsCancelled: 'Se ha cancelado el cambio',
  sectionsTooLate: 'Es demasiado tarde para cancelar',
};
