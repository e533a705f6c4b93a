// A mellow analogue lead: two oscillators that glide between tied notes, with a vibrato that comes in late.
import { addEcho, addRoom } from './room.mjs';
import { hertzOf, notesOf, RATE, STEP_SECONDS } from './score.mjs';
import { attack, blankTape, decay, filter, noiseFrom, play, release, TAU } from './studio.mjs';

const MELODY = notesOf([
  '',
  '',
  '4:1:A4:0.6 6:2:C5:0.65 8:3:D5:0.8 11:1:F5:0.7 12:4:E5:0.8',
  '0:3:D5:0.7 3:1:B4:0.55 4:5:A4:0.65',
  '4:1:A4:0.6 6:2:C5:0.7 8:3:D5:0.8 11:1:F5:0.75 12:4:A5:0.9',
  '0:3:G5:0.8 3:3:F5:0.75 6:2:E5:0.7 8:6:C#5:0.7',
  '0:7:D5:0.55',
  '10:1:A4:0.6 12:2:C#5:0.75 14:2:E5:0.85',
  '0:2:F5:0.95 3:3:A5:0.9 6:4:C6:1 10:2:A5 12:1:G5 14:2:F5:0.8',
  '0:2:G5:0.95 3:3:E5 6:4:C5:0.8 12:1:D5:0.75 14:2:E5',
  '0:2:F5:0.95 3:3:A5:0.9 6:2:Bb5:1 8:2:A5:0.9 10:2:G5 12:1:F5 14:2:D5:0.75',
  '0:3:G5:1 3:1:F5:0.8 4:3:D5 8:2:F5:0.95 10:2:E5 12:3:C#5',
  '0:11:D5:0.85',
]);

/** Notes that touch are played in one breath. */
function phrasesOf(notes) {
  const phrases = [];
  notes.forEach((note, index) => {
    const previous = notes[index - 1];
    if (!previous || note.start - previous.start - previous.seconds > 0.01) phrases.push([]);
    phrases.at(-1).push({ ...note, hertz: hertzOf(note.name) });
  });
  return phrases;
}

/** A sawtooth with its jump rounded off, so that it does not alias. */
function sawtooth() {
  let phase = 0;
  return (hertz) => {
    const step = hertz / RATE;
    phase = (phase + step) % 1;
    const rounding = phase < step ? (1 - phase / step) ** 2 : phase > 1 - step ? -((1 + (phase - 1) / step) ** 2) : 0;
    return 2 * phase - 1 + rounding;
  };
}

export function lead() {
  const tape = blankTape();
  const noise = noiseFrom(4);
  for (const phrase of phrasesOf(MELODY)) {
    const { start } = phrase[0];
    const held = phrase.at(-1).start + phrase.at(-1).seconds - start;
    const [first, second, tone, smooth] = [sawtooth(), sawtooth(), filter('low', 1.1), filter('low')];
    let [hertz, level] = [phrase[0].hertz * 0.97, 0];
    play(tape, { start, seconds: held + 0.4, pan: 0.1 }, (time) => {
      const note = phrase.findLast((candidate) => candidate.start - start <= time);
      const age = start + time - note.start;
      hertz += (note.hertz - hertz) / (0.016 * RATE);
      level += (note.velocity * (0.6 + 0.4 * decay(age, 0.22)) - level) / (0.008 * RATE);
      const pitch = hertz * (1 + 0.009 * attack(Math.max(0, age - 0.16), 0.25) * Math.sin(TAU * 5.4 * time));
      const cutoff = hertz * (1.2 + 5 * level ** 2);
      return smooth(tone(first(pitch) + 0.35 * second(pitch * 1.004) + 0.06 * noise(), cutoff), 2 * cutoff) * level * release(time, held, 0.05);
    });
  }
  addEcho(tape, { level: 0.35, seconds: 3 * STEP_SECONDS });
  addRoom(tape, { level: 0.24, seconds: 1.9 });
  return tape;
}
