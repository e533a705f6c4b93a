// A fingered electric bass: the partials of a string, weighted by where it is plucked.
import { addRoom } from './room.mjs';
import { hertzOf, notesOf } from './score.mjs';
import { attack, blankTape, decay, filter, noiseFrom, play, release, TAU } from './studio.mjs';

const LINE = notesOf([
  '',
  '10:2:G1:0.6 12:2:A1:0.7 14:2:C2:0.8',
  '0:3:D2:1 3:1:D2:0.35 6:1:D3:0.8 7:1:C3:0.55 10:2:A2 13:1:F2:0.6 14:2:F#2:0.7',
  '0:2:G2:0.95 3:2:G1 8:1:G1:0.7 10:2:B1 12:1:D2:0.7 14:2:A1:0.75',
  '0:3:Bb1:1 3:1:Bb1:0.35 6:1:Bb2:0.8 7:1:A2:0.55 10:2:F2 14:2:Bb1:0.75',
  '0:4:A1:1 6:1:A2:0.8 8:2:G2 11:1:E2:0.6 12:2:C#2:0.75 14:2:A1:0.7',
  '0:12:G1:0.7',
  '8:1:A1:0.5 10:1:A1:0.65 12:1:A1:0.8 14:2:A1:0.9',
  '0:2:Bb1:1 3:2:Bb1 6:2:F2:0.9 9:1:A2:0.5 10:2:Bb2:0.95 13:1:F2:0.7 14:2:Bb1:0.8',
  '0:2:A1:1 3:2:A1 6:2:E2:0.9 9:1:G2:0.5 10:2:A2:0.95 13:1:E2:0.7 14:2:A1:0.8',
  '0:2:G1:1 3:2:G1 6:2:D2:0.9 9:1:F2:0.5 10:2:G2:0.95 13:1:D2:0.7 14:2:Bb1:0.8',
  '0:2:C2:1 3:2:C2 6:2:G2:0.9 8:2:A2:1 11:1:G2:0.7 12:2:E2 14:2:A1:0.9',
  '0:16:D2:1',
]);
const PLUCK_POSITION = 0.17;

export function bass() {
  const tape = blankTape();
  const noise = noiseFrom(2);
  for (const { name, start, seconds, velocity } of LINE) {
    const hertz = hertzOf(name);
    const finger = filter('band');
    play(tape, { start: start + 0.004 + 0.003 * noise(), seconds: seconds + 0.15, gain: velocity }, (time) => {
      let string = 0;
      for (let partial = 1; partial <= 16; partial++) {
        const weight = Math.sin(Math.PI * partial * PLUCK_POSITION) / partial ** (2 - 0.6 * velocity);
        // A thick string is stiff, which sharpens its upper partials.
        string += weight * Math.sin(TAU * hertz * partial * (1 + 0.00008 * partial ** 2) * time) * decay(time, 1.1 / partial ** 0.85);
      }
      return (Math.tanh(1.3 * string) * attack(time, 0.003) + 0.2 * finger(noise(), 1100) * decay(time, 0.008)) * release(time, seconds - 0.025, 0.018);
    });
  }
  addRoom(tape, { level: 0.04, seconds: 0.5 });
  return tape;
}
