import type { CodecConfig, PcmEncoding } from '../../demux/container.js';
import { bytesPerSample } from '../../pcm/sample-conversion.js';
import type { Arrival } from '../arrival.js';
import type { ArrivingWindow } from '../arriving-window.js';
import type { Splitting } from './splitter.js';

const MAX_PACKET_FRAMES = 4096;

/** Splits interleaved samples, from `start` up to `end`, into packets of whole frames. */
export function splitPcm(window: ArrivingWindow, start: number, end: number, arrival: Arrival, config: CodecConfig & { pcm: PcmEncoding }): Splitting {
  const track = arrival.addTrack(config);
  const frameBytes = bytesPerSample(config.pcm.type) * config.channels;
  return {
    async run() {
      for (let offset = start; offset + frameBytes <= end;) {
        const bytes = await window.from(offset, frameBytes);
        const frameCount = Math.min(MAX_PACKET_FRAMES, Math.floor(Math.min(bytes.length, end - offset) / frameBytes));
        if (!frameCount) return;
        track.add(bytes.slice(0, frameCount * frameBytes), frameCount);
        offset += frameCount * frameBytes;
      }
    },
  };
}
