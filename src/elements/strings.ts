/** Every string that the elements show or speak. `{0}` and `{1}` stand for values. */
const ENGLISH = {
  player: 'Audio player',
  play: 'Play',
  pause: 'Pause',
  loop: 'Loop',
  muteAll: 'Mute all',
  volume: 'Volume',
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

export type StringName = keyof typeof ENGLISH;
export type Translate<Name extends string = StringName> = (name: Name, ...values: (string | number)[]) => string;

export function fillIn(text: string, values: readonly (string | number)[]): string {
  return text.replace(/\{(\d)\}/g, (_, index: string) => String(values[Number(index)]));
}

export const say: Translate = (name, ...values) => fillIn(ENGLISH[name], values);
