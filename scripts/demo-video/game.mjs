// What happens when: a ball crosses the court on every beat of the demo's music, and the streamer claps on every second one.
import { STEP_SECONDS, timeOf } from '../demo-music/score.mjs';

export const BEAT_SECONDS = 4 * STEP_SECONDS;
export const BEAT_COUNT = 49;
export const MICROPHONE_LATE_SECONDS = 0.2;

export const timeOfBeat = (beat) => timeOf(0, 0) + beat * BEAT_SECONDS;
export const beatAt = (seconds) => Math.max(0, Math.min(BEAT_COUNT - 1, (seconds - timeOfBeat(0)) / BEAT_SECONDS));
export const BEATS = Array.from({ length: BEAT_COUNT }, (_, beat) => beat);
export const CLAP_BEATS = BEATS.filter((beat) => beat % 2 === 1);
