import { wavHeader } from '../../buffers/wav-file.js';
import { bytesPerFrame, type PcmFormat } from '../../pcm/pcm-format.js';
import { interleave } from '../../pcm/sample-encoding.js';
import { bytesOf, littleEndian, text, type Bytes } from './fields.js';
import type { Encode } from './formats.js';

const MAX_RIFF_DATA_BYTES = 0xffff0000;
const SEE_DS64 = littleEndian(4, 0xffffffff);
const FORMAT_CHUNK_AT = 12;
const DS64_BYTES = 28;

/** Beyond 4 GB it is that of RF64 (EBU Tech 3306), whose sizes are in a chunk of their own. */
export function headerFor(format: PcmFormat, frameCount: number): Bytes {
  const dataBytes = frameCount * bytesPerFrame(format);
  if (dataBytes <= MAX_RIFF_DATA_BYTES) return wavHeader(format, frameCount);
  const short = wavHeader(format, 0);
  const formatChunk = short.subarray(FORMAT_CHUNK_AT, FORMAT_CHUNK_AT + 8 + short[FORMAT_CHUNK_AT + 4]);
  const riffBytes = 4 + (8 + DS64_BYTES) + formatChunk.length + 8 + dataBytes;
  return bytesOf(
    text('RF64'), SEE_DS64, text('WAVE'),
    text('ds64'), littleEndian(4, DS64_BYTES), littleEndian(8, riffBytes, dataBytes, frameCount), littleEndian(4, 0),
    formatChunk, text('data'), SEE_DS64,
  );
}

export function wavEncoder(type: PcmFormat['type']): Encode {
  return async function* ({ sampleRate, frameCount, sounds: [{ pieces }] }) {
    const format: PcmFormat = { type, sampleRate, channels: 2, littleEndian: true, interleaved: true };
    yield headerFor(format, frameCount);
    for await (const piece of pieces) {
      const bytes = new Uint8Array(piece[0].length * bytesPerFrame(format));
      interleave(piece, format, bytes);
      yield bytes;
    }
  };
}
