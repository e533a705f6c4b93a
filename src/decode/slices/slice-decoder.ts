import type { CodecConfig, Packet } from '../../demux/container.js';
import type { FileDecoder } from '../decoded-track.js';
import type { DecoderFactory, PacketDecoder } from '../packet-decoder.js';
import type { PlanarBuffer } from '../planar-buffer.js';
import { sliceFormatFor } from './slice-file.js';

/** Each slice repeats its pre-roll and visits the main thread, so it should be much longer than one read. */
const SLICE_SECONDS = 2;
/** The rates that every browser's `OfflineAudioContext` takes. At any other, it would resample each slice on its own. */
const MIN_SAMPLE_RATE = 8000;
const MAX_SAMPLE_RATE = 192_000;

/** Decoders that give `decodeAudioData` one short file after another, if the track can be put in such files. */
export function sliceDecoders(config: CodecConfig, sampleRate: number, decodeFile: FileDecoder): DecoderFactory | undefined {
  const format = sliceFormatFor(config);
  if (!format || sampleRate < MIN_SAMPLE_RATE || sampleRate > MAX_SAMPLE_RATE) return undefined;
  const scale = sampleRate / config.sampleRate;

  const decoder: PacketDecoder = {
    warm: false,
    batchSeconds: SLICE_SECONDS,
    async decode(packets: readonly Packet[], output: PlanarBuffer): Promise<void> {
      const last = packets[packets.length - 1];
      const padding = Array.from({ length: format.minimumPackets - packets.length }, () => last);
      const planes = await decodeFile(concatBytes(format.partsOf([...packets, ...padding])), sampleRate);
      output.append(planes, 0, Math.max(0, planes[0].length - padding.length * last.frameCount * scale));
    },
    reset() {},
  };
  return () => decoder;
}

function concatBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
