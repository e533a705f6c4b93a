import { STRINGS } from './strings.js';

/** The stable name of what went wrong with a recording. */
export type RecordingErrorReason = 'permission-denied' | 'insecure-page' | 'no-device' | 'device-busy' | 'input-ended' | 'no-audio' | 'playback-rate' | 'too-long' | 'cannot-play';

/** @internal */
export const WORDS_FOR_REASON: Record<RecordingErrorReason, keyof typeof STRINGS> = {
  'permission-denied': 'recordDenied',
  'insecure-page': 'recordInsecure',
  'no-device': 'recordNoDevice',
  'device-busy': 'recordBusy',
  'input-ended': 'recordUnplugged',
  'no-audio': 'recordNoAudio',
  'playback-rate': 'recordRate',
  'too-long': 'recordTooLong',
  'cannot-play': 'recordCannotPlay',
};

/** A failure of recording, whose message says the cause and the way out. */
export class RecordingError extends Error {
  override readonly name: string = 'RecordingError';
  /** The stable name of what went wrong. */
  readonly reason: RecordingErrorReason;

  /** @internal */
  constructor(reason: RecordingErrorReason, cause?: unknown) {
    super(STRINGS[WORDS_FOR_REASON[reason]], { cause });
    this.reason = reason;
  }
}
