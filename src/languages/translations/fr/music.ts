import type { Strings } from '../../string-names.js';

/** French for musical time, sections and notes, translated by a language model. */
export const TRANSLATION: Strings = {
  musicMetronome: 'Métronome',
  musicCountIn: 'Décompte',
  musicTempo: '{0} BPM',

  notesRoll: 'Piano roll de {0}, notes\u00a0: {1}',
  notesKeyboard: 'Jouer {0} sur un clavier MIDI et enregistrer pendant la lecture',
  notesNoKeyboard: 'Le navigateur n’autorise pas cette page à utiliser des claviers MIDI.',

  sectionsList: 'Sections',
  sectionsContinue: 'Continuer',
  sectionsStop: 'Arrêter sur le temps',
  sectionsCancel: 'Annuler le changement',
  sectionsJump: 'Aller à…',
  sectionsJumpTo: 'Aller à {0}',
  sectionsNext: 'Ensuite\u00a0: {0}',
  sectionsEnding: 'Fin imminente',
  sectionsCancelled: 'Le changement a été annulé',
  sectionsTooLate: 'Il est trop tard pour annuler',
};
