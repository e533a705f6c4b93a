import type { ErrorRecord } from '../errors/player-error.js';

/** What the elements show or speak before any feature has loaded. `{0}` and `{1}` stand for values. */
export const STRINGS = {
  player: 'Audio player',
  play: 'Play',
  pause: 'Pause',
  loop: 'Loop',
  muteAll: 'Mute all',
  volume: 'Volume',
  percent: '{0}%',
  tools: 'Tools',
  seek: 'Seek',
  position: '{0} of {1}',
  loading: 'Loading…',
  waiting: 'Buffering…',
  blocked: 'Start the sound',
  blockedSpoken: 'The browser has blocked autoplay. Press play to start.',
  empty: 'No audio to play',
  failed: 'This cannot be played',
  retry: 'Try again',
  waveform: 'Waveform',
  ofTrack: '{0}: {1}',
  mute: 'Mute',
  muteLetter: 'M',
  solo: 'Solo',
  soloLetter: 'S',
  settings: 'Settings',
  gain: 'Gain',
  decibels: '{0} dB',
  pan: 'Pan',
  panLeft: 'L{0}',
  panRight: 'R{0}',
  panCentre: 'C',
  panLeftSpoken: '{0}% left',
  panRightSpoken: '{0}% right',
  panCentreSpoken: 'Centre',
  offset: 'Offset (s)',
  offsetSpoken: 'Offset in seconds',
};

export type StringName = keyof typeof STRINGS;
export type Translate<Name extends string = StringName> = (name: Name, ...values: (string | number)[]) => string;

/** How an element puts things into words. */
export interface Language {
  /** The string of that name, with its values in place. */
  fill(english: string, values: readonly (string | number)[], name: string): string;
  /** A number or a time that has been written with a decimal point. */
  numerals(text: string): string;
  /** What a listener is told of a failure. */
  explain(error: ErrorRecord): string;
}

export const ENGLISH: Language = {
  fill: (english, values) => english.replace(/\{(\d)\}/g, (_, index: number) => values[index] as string),
  numerals: (text) => text,
  explain: (error) => error.message,
};
