// The game's and the microphone's tracks, as mono samples.
import { hertzOf } from '../demo-music/score.mjs';
import { attack, blankTape, decay, filter, noiseFrom, play, TAU } from '../demo-music/studio.mjs';
import { BEATS, CLAP_BEATS, MICROPHONE_LATE_SECONDS, timeOfBeat } from './game.mjs';

const LEFT = -1;

export function gameSound() {
  const tape = blankTape();
  for (const beat of BEATS) {
    const hertz = hertzOf(beat % 2 ? 'A5' : 'D5');
    play(tape, { start: timeOfBeat(beat), seconds: 0.2, gain: 0.2, pan: LEFT }, (time) =>
      (Math.sin(TAU * hertz * time) + Math.sin(3 * TAU * hertz * time) / 4) * attack(time, 0.0005) * decay(time, 0.04));
  }
  return tape[0];
}

export function microphoneSound() {
  const tape = blankTape();
  const noise = noiseFrom(7);
  for (const beat of CLAP_BEATS) {
    const band = filter('band', 1.2);
    const hertz = 1400 + 200 * noise();
    play(tape, { start: timeOfBeat(beat) + MICROPHONE_LATE_SECONDS, seconds: 0.35, gain: 0.85, pan: LEFT }, (time) =>
      band(noise(), hertz) * (decay(time, 0.018) + 0.2 * decay(time, 0.08)));
  }
  return tape[0];
}
