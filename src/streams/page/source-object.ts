import type { SourceObject } from '../../core/player-options.js';
import { fileNameOf } from '../../errors/file-name.js';
import { PlayerError } from '../../errors/player-error.js';
import type { PortOrigin } from '../port-protocol.js';
import type { AudioFeed } from './audio-feed.js';
import { pump } from './pump.js';
import { hasBeenPlayed, playStream } from './stream-tape.js';

/** What the worker opens in place of a `srcObject`. With `format`, its bytes are raw PCM. */
export interface Handover {
  readonly source: Blob | PortOrigin;
  readonly name: string;
  readonly format?: string;
}

function bodyOf(response: Response, name: string): ReadableStream {
  const { ok, status, body, bodyUsed } = response;
  if (response.type === 'opaque') throw new PlayerError('cross-origin', `${name} was fetched with no-cors, which hides its bytes. Fetch it with CORS.`);
  if (!ok) throw new PlayerError('http-status', `${name} could not be fetched: the server answered ${status}.`);
  if (!body) throw new PlayerError('empty', `${name} is empty.`);
  if (bodyUsed && !hasBeenPlayed(body)) throw new PlayerError('unreadable', `${name} has already been read. Give the player a new Response, or a clone().`);
  return body;
}

/** The one place where audio that is already in memory becomes a file. */
async function handOverSamples(samples: string | SourceObject, name: string, format: string | undefined): Promise<Handover> {
  return { name, ...(await import('../../buffers/audio-as-file.js')).audioAsFile(samples, name, format) };
}

/** Readies any `srcObject` but a `Blob`, or a data URI of raw PCM, for the worker. Objects are told by their methods, as they may come from another frame. */
export async function handOver(object: string | SourceObject, name: string, format: string | undefined, signal: AbortSignal): Promise<Handover> {
  signal.throwIfAborted();
  if (typeof object === 'string') return handOverSamples(object, name, format);
  if ('playInto' in object) {
    const feed = object as AudioFeed;
    return { name, source: { port: pump(feed.playInto(signal), name, signal), feed: feed.description } };
  }
  const ownName = 'bodyUsed' in object && object.url ? fileNameOf(object.url) : name;
  const stream = 'bodyUsed' in object ? bodyOf(object, ownName) : 'getReader' in object ? object : undefined;
  if (!stream) return handOverSamples(object, name, format);
  return { name: ownName, format, source: { port: pump(playStream(stream, ownName, signal), ownName, signal) } };
}
