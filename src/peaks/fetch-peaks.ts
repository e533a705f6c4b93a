import type { RequestResolver } from '../bytes/byte-source.js';
import { fetchSmall } from '../bytes/fetch-small.js';
import { MAX_PEAKS_BYTES, readPeaksFile, type PeaksFile } from './peaks-file.js';

export async function fetchPeaks(name: string, resolveRequest: RequestResolver, signal: AbortSignal): Promise<PeaksFile> {
  const [{ default: library }, bytes] = await Promise.all([
    import('waveform-data'),
    fetchSmall({ name, resolveRequest, signal, maxBytes: MAX_PEAKS_BYTES }),
    // Only the bytes decide, but the name spares a round trip.
    /json$/i.test(name) && import('./peaks-json.js'),
  ]);
  return readPeaksFile(bytes, name, library.create);
}
