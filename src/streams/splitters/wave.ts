import { textAt } from '../../demux/byte-fields.js';
import { chunksFrom, readChunk } from '../../demux/wave/chunks.js';
import { configOf, EXTENSIBLE_BYTES, RIFF_HEADER_BYTES } from '../../demux/wave/wave.js';
import { splitPcm } from './pcm.js';
import type { Splitter } from './splitter.js';

/** Writers that do not know the length put down 0, or something near the most that the field holds. */
const MAX_BELIEVED_BYTES = 2e9;

export const split: Splitter = async (window, start, arrival) => {
  const littleEndian = textAt(await window.from(start, RIFF_HEADER_BYTES), 0, 4) !== 'RIFX';
  let format: Uint8Array | undefined;
  for await (const chunk of chunksFrom(window, start + RIFF_HEADER_BYTES, littleEndian)) {
    if (chunk.id === 'fmt ') format = await readChunk(window, chunk, EXTENSIBLE_BYTES);
    if (chunk.id !== 'data') continue;
    const config = format && configOf(format, littleEndian);
    if (!config?.pcm || !config.channels || !config.sampleRate) return undefined;
    const statesLength = chunk.size > 0 && chunk.size < MAX_BELIEVED_BYTES;
    return { statesLength, ...splitPcm(window, chunk.start, statesLength ? chunk.start + chunk.size : Infinity, arrival, { ...config, pcm: config.pcm }) };
  }
  return undefined;
};
