import { openBlobSource } from '../bytes/blob-source.js';
import type { Need, RequestDetails } from '../bytes/byte-source.js';
import type { Network, OpenOptions } from '../bytes/network.js';
import { openContainer } from '../demux/open-container.js';
import type { FileOrigin } from './protocol.js';
import type { OpenedFile } from './stream.js';

/** What a session lends to the opening of one file. */
export interface FileContext extends Pick<OpenOptions, 'name' | 'onBytes' | 'onRequest'> {
  readonly network: Network;
  /** It is aborted when the file is closed, and all that was opened for it closes then. */
  readonly need: Need;
  /** Asks the page's `resolveRequest` about the file, or about another `url` that the file names. */
  resolve(refusedWith: number | undefined, url?: string): Promise<RequestDetails>;
}

export async function openFile(origin: FileOrigin, context: FileContext): Promise<OpenedFile> {
  const { name, network, need, resolve, onBytes, onRequest } = context;
  // Only the bytes decide, but the largest demuxer can load while they are fetched.
  if (/\.(mp4|m4[abv]|mov)$/i.test(name)) import('../demux/mp4/mp4.js').catch(() => undefined);
  const source = origin instanceof Blob
    ? openBlobSource(origin, name)
    : await network.open({ name, resolveRequest: async (refusedWith) => (refusedWith === undefined ? origin : resolve(refusedWith)), onBytes, onRequest }, need);
  if (need.signal.aborted) source.close();
  need.signal.addEventListener('abort', () => source.close());
  return { source, container: await openContainer(source, need) };
}
