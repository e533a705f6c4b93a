export const STRINGS = {
  notesRoll: 'Piano roll of {0}, with {1} notes',
  notesKeyboard: 'Play {0} from a MIDI keyboard, and record while the player plays',
  notesNoKeyboard: 'The browser does not let this page use MIDI keyboards.',
};
