/** Steering starts at the first drift and ends at the second, so that the rate is left alone most of the time. */
const START_STEERING_SECONDS = 0.008;
const STOP_STEERING_SECONDS = 0.003;
/** The rate is set so that the drift would be gone after this long. Much less would overshoot, as a new rate takes effect late. */
const CLOSING_SECONDS = 0.2;
/** A picture that is further ahead than this stands still until the sound has come. */
const STAND_SECONDS = 0.06;
const MAX_STEERED_SECONDS = 0.3;

/**
 * The rate for a video that is `behindSeconds` behind sound which plays at `speed`, and runs at `currentRate` now.
 * It is 0, or from half to twice the speed, which every browser accepts.
 */
export function steeredRate(speed: number, behindSeconds: number, currentRate: number): number {
  const lateSeconds = behindSeconds / speed;
  if (lateSeconds < -STAND_SECONDS) return 0;
  if (Math.abs(lateSeconds) < (currentRate === speed ? START_STEERING_SECONDS : STOP_STEERING_SECONDS)) return speed;
  return speed * Math.min(2, Math.round((1 + lateSeconds / CLOSING_SECONDS) * 100) / 100);
}

/** Whether a seek, which takes `seekDelaySeconds`, closes the gap sooner than steering. */
export function needsSeek(speed: number, behindSeconds: number, seekDelaySeconds: number): boolean {
  return Math.abs(behindSeconds) / speed > MAX_STEERED_SECONDS + seekDelaySeconds;
}
