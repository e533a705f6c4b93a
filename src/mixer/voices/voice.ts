import type { Pace } from '../../timeline/arrangement.js';
import type { Needle } from '../needle.js';

/** The most frames that a voice renders in one call. */
export const MAX_VOICE_FRAMES = 256;
export const MAX_SPEED = 4;

/** Adds `count` frames of a lane, starting `ahead` frames beyond the needle, to two channels from index `at` on. */
export type Reel = (left: Float32Array, right: Float32Array, at: number, ahead: number, count: number) => void;

export type VoiceKind = 'direct' | 'tape' | 'stretch';

/** Turns a lane's timeline into what is heard at the needle's pace, with no delay. */
export interface Voice {
  readonly kind: VoiceKind;
  /** Fills the first `count` frames of two silent channels. The needle then moves on by that much. */
  render(reel: Reel, needle: Needle, left: Float32Array, right: Float32Array, count: number): void;
}

export const DIRECT_VOICE: Voice = { kind: 'direct', render: (reel, _needle, left, right, count) => reel(left, right, 0, 0, count) };

export function voiceKindFor({ speed, pitch }: Pace): VoiceKind {
  return pitch !== speed ? 'stretch' : speed === 1 ? 'direct' : 'tape';
}

/** At least as far as a voice reads beyond the frames that are being heard. */
export function readAheadFrames(pace: Pace, sampleRate: number): number {
  return { direct: 0, tape: 128, stretch: Math.ceil((0.07 + 0.11 * pace.speed) * sampleRate) }[voiceKindFor(pace)];
}
