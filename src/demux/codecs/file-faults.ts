import type { ByteSource } from '../../bytes/byte-source.js';
import { PlayerError } from '../../errors/player-error.js';
import { cutOffError } from '../cut-off-error.js';

export function cutOffBeforeAudio(source: ByteSource): PlayerError {
  return cutOffError(source.name);
}

export function holdsNoAudio(source: ByteSource): PlayerError {
  return new PlayerError('no-audio', `${source.name} has no audio track. Export it again with its sound.`);
}

/** `cause` completes "is damaged: ". */
export function damaged(source: ByteSource, cause: string): PlayerError {
  return new PlayerError('damaged', `${source.name} is damaged: ${cause}. Export it again.`);
}
