export const STRINGS = {
  musicMetronome: 'Metronome',
  musicCountIn: 'Count-in',
  musicTempo: '{0} BPM',
};
