import { openBlobSource } from '../bytes/blob-source.js';
import type { ByteSource, Need, RequestDetails } from '../bytes/byte-source.js';
import type { Network, OpenOptions } from '../bytes/network.js';
import type { Container } from '../demux/container.js';
import { openContainer } from '../demux/open-container.js';
import type { PlayerError } from '../errors/player-error.js';
import type { FileOrigin } from './protocol.js';
import type { OpenedFile } from './stream.js';

/** What a session lends to the opening of one file. */
export interface FileContext extends Pick<OpenOptions, 'name' | 'onBytes' | 'onRequest'> {
  readonly network: Network;
  /** The same for all files of one player. */
  readonly player: object;
  /** Set if the file is raw PCM. */
  readonly format?: string;
  /** It is aborted when the file is closed, and all that was opened for it closes then. */
  readonly need: Need;
  /** Asks the page's `resolveRequest` about the file, or about another `url` that the file names. */
  resolve(refusedWith: number | undefined, url?: string): Promise<RequestDetails>;
}

/** A stream has been split into tracks by the time it is open. */
export type OpenedSource = ByteSource & { readonly container?: Container };

export async function openFile(origin: FileOrigin, context: FileContext): Promise<OpenedFile> {
  const { name, network, need, resolve, onBytes, onRequest, format } = context;
  if ('port' in origin) return (await import('../streams/open-port.js')).openPort(origin, context);
  const divert: OpenOptions['divert'] = async (reply, requester) => (await import('../streams/open-reply.js')).openReply(reply, requester, context);
  // Only the bytes decide, but the largest demuxer can load while they are fetched.
  if (/\.(mp4|m4[abv]|mov)$/i.test(name)) import('../demux/mp4/mp4.js').catch(() => undefined);
  const source: OpenedSource = origin instanceof Blob
    ? openBlobSource(origin, name)
    : await network.open({ name, resolveRequest: async (refusedWith) => (refusedWith === undefined ? origin : resolve(refusedWith)), onBytes, onRequest, divert }, need);
  if (need.signal.aborted) source.close();
  need.signal.addEventListener('abort', () => source.close());
  if (source.container || format) return { source, container: source.container ?? (await import('../streams/raw-file.js')).openRawFile(source, format ?? '') };
  return openContainer(source, need).then((container) => ({ source, container }), async (thrown: unknown) => {
    // To the demuxers, a manifest is one more foreign format.
    if ((thrown as PlayerError).reason !== 'unknown-format') throw thrown;
    return (await import('../segments/open-segmented.js').catch(() => Promise.reject(thrown))).openSegmented(source, origin, context, thrown);
  });
}
