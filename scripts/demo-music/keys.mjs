// An electric piano by frequency modulation, through a stereo tremolo.
import { addRoom } from './room.mjs';
import { hertzOf, notesOf, RATE, STEP_SECONDS, VOICINGS } from './score.mjs';
import { attack, blankTape, decay, filter, noiseFrom, play, release, TAU } from './studio.mjs';

const CHORDS = notesOf([
  '0:5:Dm9:0.9 6:2:Dm9:0.65 10:4:Dm9:0.8',
  '0:3:G13:0.9 3:2:G13:0.6 6:8:G13:0.8',
  '0:3:Dm9 6:1:Dm9:0.6 10:2:Dm9:0.7',
  '0:2:G13:0.75 3:4:G13 10:1:G13:0.6 12:2:G13:0.7',
  '0:3:Bbmaj9 6:1:Bbmaj9:0.6 10:2:Bbmaj9:0.7',
  '0:5:A7alt:0.8 6:1:A7alt:0.6 8:6:A7alt',
  '0:9:Gm9:0.7 10:6:Gm9:0.5',
  '0:8:C9sus:0.65 8:7:A7alt:0.8',
  '0:2:BbWide:0.95 3:2:Bbmaj9:0.8 6:3:Bbmaj9:0.95 10:1:Bbmaj9:0.7 12:3:Bbmaj9',
  '0:2:Am7:0.95 3:2:Am7:0.8 6:3:Am7:0.95 10:1:Am7:0.7 12:3:Am7',
  '0:2:Gm9:1 3:2:Gm9:0.8 6:3:Gm9:0.95 10:1:Gm9:0.7 12:3:Gm9',
  '0:2:C9sus:1 3:4:C9sus:0.8 8:3:A7alt:1 12:3:A7alt:0.9',
  '0:19:DmWide:0.9',
]);
const FILLS = notesOf(['14:2:A4:0.7', '10:1:D5:0.7 11:1:B4:0.6 12:3:A4:0.7', '', '', '', '', '4:4:A4:0.6 6:4:Bb4:0.6 8:4:D5:0.7 12:4:F5:0.7', '2:4:D5:0.6 4:4:Bb4:0.55']);

/** Struck harder, a tine barks: the modulation deepens, and the bell at its start rings louder. */
const tine = (hertz, held, velocity) => (time) => {
  const phase = TAU * hertz * time;
  const bark = velocity ** 2 * (0.7 + 1.9 * decay(time, 0.3));
  const body = Math.sin(phase + bark * Math.sin(phase * 1.0004)) * decay(time, 1.5 * (260 / hertz) ** 0.5);
  const bell = Math.sin(phase + Math.sin(phase * 14)) * decay(time, 0.05) * 0.22 * velocity;
  return (body + bell) * attack(time, 0.0012) * release(time, held, 0.045);
};

export function keys() {
  const tape = blankTape();
  const noise = noiseFrom(3);
  for (const { name, start, seconds, velocity } of [...CHORDS, ...FILLS]) {
    const rollSeconds = seconds > 1 ? 0.016 : 0.004;
    (VOICINGS[name] ?? [name]).forEach((note, finger) => {
      const touch = velocity * (1 + 0.08 * noise());
      const hertz = hertzOf(note);
      play(tape, { start: start + finger * rollSeconds + 0.003 * noise(), seconds: seconds + 0.3, gain: touch, pan: 0.3 * Math.log2(hertz / 300) }, tine(hertz, seconds, touch));
    });
  }
  tape.forEach((side, index) => {
    // The modulation leaves a sideband near 0 Hz.
    const rumble = filter('high');
    side.set(side.map((sample, frame) => rumble(sample, 70) * (1 + 0.25 * Math.sin(TAU * frame / RATE / (2 * STEP_SECONDS) + index * Math.PI))));
  });
  addRoom(tape, { level: 0.2, seconds: 1.5 });
  return tape;
}
