// The sounds of the live page, as 16-bit mono PCM.

export const SAMPLE_RATE = 24000;

/** The two lowest resonances of each vowel, in hertz. */
const FORMANTS = { a: [750, 1200], e: [500, 1900], i: [300, 2300], o: [480, 850], u: [330, 750], y: [320, 2000] };
const PENTATONIC = [0, 3, 5, 7, 10, 12, 15];
const BASS = [0, -4, -9, -2];
const NOTE_SECONDS = 0.25;

const sine = (cycles) => Math.sin(2 * Math.PI * cycles);
const render = (length, sampleAt) => Int16Array.from({ length }, (_, frame) => Math.round(32767 * sampleAt(frame)));

function syllable(vowel, hertz, seconds) {
  const levels = Array.from({ length: 18 }, (_, index) => (
    FORMANTS[vowel].reduce((sum, formant, order) => sum + 0.12 / (1 + order) / (1 + (((index + 1) * hertz - formant) / 130) ** 2), 0.08 / (index + 1))));
  return render(Math.round(seconds * SAMPLE_RATE), (frame) => {
    const time = frame / SAMPLE_RATE;
    const cycles = hertz * time * (1 - 0.15 * time);
    return Math.sin((Math.PI * time) / seconds) ** 0.7 * levels.reduce((sum, level, index) => sum + level * sine((index + 1) * cycles), 0);
  });
}

/** A hummed syllable for each vowel, and a pause after each word. */
export function* hum(sentence) {
  for (const [index, word] of sentence.toLowerCase().split(/\s+/).entries()) {
    for (const [vowel] of word.match(/[aeiouy]+/g) ?? ['u']) yield syllable(vowel, 150 + 25 * Math.sin(index * 1.7) - index / 2, 0.16 + 0.02 * (word.length % 5));
    yield new Int16Array(SAMPLE_RATE * (/[,.!?]$/.test(word) ? 0.25 : 0.05));
  }
}

/** Any stretch of a tune that never ends. */
export function tune(firstFrame, length) {
  return render(length, (frame) => {
    const time = (firstFrame + frame) / SAMPLE_RATE;
    const [note, bar] = [Math.floor(time / NOTE_SECONDS), Math.floor(time / 2)];
    const pluck = (semitones, age, seconds) => {
      const cycles = 220 * 2 ** (semitones / 12) * age;
      return Math.min(1, age * 200) * (1 - age / seconds) ** 2 * (sine(cycles) + 0.3 * sine(2 * cycles));
    };
    const melody = PENTATONIC[Math.floor(Math.abs(Math.sin(note * note * 0.37)) * 6.99)];
    return (note % 2 ? 0.1 : 0.17) * pluck(melody + 12, time % NOTE_SECONDS, NOTE_SECONDS) + 0.2 * pluck(BASS[bar % 4] - 12, time % 2, 2);
  });
}
