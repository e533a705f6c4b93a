import { PlayerError } from '../errors/player-error.js';

/** The error for a file that ends before any of its sound. */
export function cutOffError(fileName: string): PlayerError {
  return new PlayerError('truncated', `${fileName} is cut off before its audio begins. Upload or export it again.`);
}

export function holdsNoAudio(fileName: string): PlayerError {
  return new PlayerError('no-audio', `${fileName} has no audio track. Export it again with its sound.`);
}

/** `cause` completes "is damaged: ". */
export function damaged(fileName: string, cause: string): PlayerError {
  return new PlayerError('damaged', `${fileName} is damaged: ${cause}. Export or copy it again.`);
}
