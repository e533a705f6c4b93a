import { describeThrown, PlayerError } from '../../errors/player-error.js';
import { damaged } from '../file-faults.js';

export function tooLarge(fileName: string, cause: string): PlayerError {
  return new PlayerError('too-large', `${fileName} cannot be read: ${cause}. Rewrite it with "ffmpeg -i IN -map 0 -c copy OUT.mp4".`);
}

export function cutBeforeIndex(fileName: string): PlayerError {
  return new PlayerError('truncated', `${fileName} ends before its index (the moov box) is complete, so its audio cannot be found. `
    + 'Copy it again; if the recording was interrupted, repair it with a tool such as untrunc.');
}

export function cutBeforeAudio(fileName: string): PlayerError {
  return new PlayerError('truncated', `${fileName} ends before any of its audio. Copy it again; if it is the first segment of a stream, it cannot play alone.`);
}

/** Reading past the end of a box throws a `RangeError`, which means damage. Aborts and the source's errors stay as they are. */
export function explainThrown(thrown: unknown, fileName: string): unknown {
  return thrown instanceof RangeError ? damaged(fileName, `a box is shorter than its contents (${describeThrown(thrown)})`) : thrown;
}
