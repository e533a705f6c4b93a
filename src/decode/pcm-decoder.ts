import type { PcmEncoding } from '../demux/container.js';
import { bytesPerSample, deinterleave } from '../pcm/sample-conversion.js';
import type { PacketDecoder } from './packet-decoder.js';

export function createPcmDecoder(encoding: PcmEncoding, channels: number): PacketDecoder {
  const frameBytes = bytesPerSample(encoding.type) * channels;
  return {
    warm: true,
    batchSeconds: 0,
    decode(packets, output) {
      for (const { data } of packets) {
        output.reserve(Math.floor(data.length / frameBytes));
        output.frameCount += deinterleave(data, encoding, output.planes, output.frameCount);
      }
    },
    reset() {},
  };
}
