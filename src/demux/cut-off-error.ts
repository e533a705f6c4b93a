import { PlayerError } from '../errors/player-error.js';

/** The error for a file that ends before any of its sound. */
export function cutOffError(fileName: string): PlayerError {
  return new PlayerError('truncated', `${fileName} is cut off before its audio begins. Upload or export it again.`);
}
