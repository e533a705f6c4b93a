// The piece's time and harmony: thirteen bars in D minor. Intro 0-1, verse 2-5, break 6-7, chorus 8-11, last chord 12.

export const RATE = 44100;
export const SECONDS = 31;
const BPM = 104;
export const STEP_SECONDS = 15 / BPM;
/** How much of a step the off-beat sixteenths come late. */
const SWING = 0.16;

/** The time of a sixteenth note. The short lead-in lets a player push ahead of the first beat. */
export const timeOf = (bar, step) => 0.03 + (bar * 16 + step + (step % 2 === 1 ? SWING : 0)) * STEP_SECONDS;

/** The frequency of a note such as `Bb3`. */
export function hertzOf(note) {
  const [, letter, accidental, octave] = /^([A-G])([#b]?)(\d)$/.exec(note);
  const semitone = 'C D EF G A B'.indexOf(letter) + { '#': 1, b: -1, '': 0 }[accidental];
  return 440 * 2 ** ((semitone - 9) / 12 + Number(octave) - 4);
}

/** Reads one string a bar, of words `step:steps:name` with an optional `:velocity`. */
export function notesOf(bars) {
  return bars.flatMap((words, bar) => words.split(' ').filter(Boolean).map((word) => {
    const [step, steps, name, velocity = 0.85] = word.split(':');
    const start = timeOf(bar, Number(step));
    return { name, start, seconds: timeOf(bar, Number(step) + Number(steps)) - start, velocity: Number(velocity) };
  }));
}

export const VOICINGS = {
  Dm9: ['F3', 'A3', 'C4', 'E4'],
  G13: ['F3', 'A3', 'B3', 'E4'],
  Bbmaj9: ['F3', 'A3', 'C4', 'D4'],
  A7alt: ['G3', 'Bb3', 'C#4', 'F4'],
  Gm9: ['F3', 'A3', 'Bb3', 'D4'],
  C9sus: ['F3', 'Bb3', 'D4', 'G4'],
  Am7: ['G3', 'C4', 'E4', 'A4'],
  BbWide: ['Bb2', 'F3', 'A3', 'D4', 'F4'],
  DmWide: ['D3', 'A3', 'C4', 'E4', 'F4', 'A4'],
};
