// A dry funk kit. Each drum is a few decaying modes and filtered noise.
import { addRoom } from './room.mjs';
import { timeOf } from './score.mjs';
import { attack, blankTape, decay, filter, noiseFrom, play, TAU } from './studio.mjs';

const noise = noiseFrom(1);
/** A drumhead's mode: it starts sharp by `bend` and settles within about `settle` seconds. */
const head = (time, hertz, bend, settle) => Math.sin(TAU * hertz * (time + bend * settle * attack(time, settle)));

function kick() {
  const beater = filter('band', 1);
  return (time) => Math.tanh(1.7 * head(time, 51, 2.2, 0.018) * decay(time, 0.085)) + 0.6 * beater(noise(), 2800) * decay(time, 0.006);
}

function snare(velocity) {
  const [wires, air] = [filter('high'), filter('low')];
  return (time) => Math.tanh(
    0.8 * head(time, 186, 0.35, 0.012) * decay(time, 0.045) + 0.4 * head(time, 332, 0.2, 0.01) * decay(time, 0.03)
    + 1.3 * air(wires(noise(), 1100), 4500 + 4500 * velocity) * decay(time, 0.03 + 0.04 * velocity));
}

function rim() {
  const click = filter('band', 2);
  return (time) => (0.6 * head(time, 470, 0, 1) + 0.5 * head(time, 1660, 0, 1) + click(noise(), 3200)) * decay(time, 0.011);
}

const tom = (hertz) => () => {
  const stick = filter('band');
  return (time) => head(time, hertz, 0.4, 0.05) * decay(time, 0.14) + 0.3 * head(time, hertz * 1.59, 0.4, 0.05) * decay(time, 0.05) + 0.5 * stick(noise(), 2000) * decay(time, 0.012);
};

/** Many modes at unrelated frequencies, of which the high ones die first. */
function cymbal(lowestHertz, ringSeconds) {
  const modes = Array.from({ length: 48 }, () => lowestHertz + Math.abs(noise()) * (13000 - lowestHertz));
  return (velocity) => {
    const [hiss, dull] = [filter('high'), filter('low')];
    const phases = modes.map(() => noise() * Math.PI);
    return (time) => {
      const ring = modes.reduce((sum, hertz, index) => sum + Math.sin(TAU * hertz * time + phases[index]), 0) / 14;
      const sound = dull(ring + hiss(noise(), lowestHertz * 1.3), 7000 + 8000 * decay(time, ringSeconds));
      return sound * attack(time, 0.0004) * (decay(time, ringSeconds * (0.6 + 0.4 * velocity)) + 0.5 * decay(time, 0.008));
    };
  };
}

const KIT = {
  kick: { voice: kick, seconds: 0.5, gain: 0.9 },
  snare: { voice: snare, seconds: 0.4, gain: 1.05, pan: -0.05 },
  rim: { voice: rim, seconds: 0.1, gain: 0.5, pan: -0.15 },
  hat: { voice: cymbal(5200, 0.028), seconds: 0.16, gain: 0.38, pan: 0.35 },
  open: { voice: cymbal(4600, 0.2), seconds: 0.28, gain: 0.3, pan: 0.35 },
  crash: { voice: cymbal(2200, 0.7), seconds: 3.2, gain: 0.24, pan: -0.45 },
  high: { voice: tom(150), seconds: 0.7, gain: 0.6, pan: 0.4 },
  low: { voice: tom(98), seconds: 0.7, gain: 0.65, pan: -0.4 },
};

// A character is a sixteenth note, and a digit is how hard it is struck.
const VERSE = { kick: '9.....6...8.....', snare: '....9..2.2..9..2', hat: '7.5.7.537.5.7.53' };
const CHORUS = { kick: '9..6..7...9..5..', snare: '....9..3.2..9..3', hat: '846484648464846.' };
const BARS = [
  { kick: '6.........4.....', rim: '....7.......7...', hat: '5.3.5.3.5.3.5.32' },
  { kick: '6.....4.........', rim: '....7...........', hat: '5.3.5.3.5.3.....', snare: '............5368' },
  { ...VERSE, crash: '6' },
  { ...VERSE, kick: '9..5....7.8.....', hat: '7.5.7.537.5.7...', open: '..............7.' },
  VERSE,
  { kick: '9.....6.8.......', snare: '....9..2..7.....', hat: '7.5.7.537.......', high: '...........67...', low: '.............68.' },
  { kick: '7', crash: '5', rim: '............5...' },
  { kick: '........6...7...', hat: '3.3.4.4.........', snare: '......22334567..', high: '..............8.', low: '...............9' },
  { ...CHORUS, crash: '9' },
  { ...CHORUS, hat: '8464846484648...', open: '..............8.' },
  CHORUS,
  { kick: '9..6..7.9.....8.', snare: '....9..3.48.7...', hat: '84648464........', high: '...........7.8..', low: '..............88' },
  { kick: '9', crash: '9' },
];

export function drums() {
  const tape = blankTape();
  BARS.forEach((lines, bar) => {
    for (const [name, line] of Object.entries(lines)) {
      const { voice, gain, ...placement } = KIT[name];
      [...line].forEach((digit, step) => {
        if (digit === '.') return;
        const velocity = Number(digit) / 9 * (1 + 0.06 * noise());
        play(tape, { ...placement, start: timeOf(bar, step) + 0.003 * noise(), gain: gain * velocity ** 1.4 }, voice(velocity));
      });
    }
  });
  addRoom(tape, { level: 0.13, seconds: 0.7 });
  return tape;
}
