import type { Need } from '../bytes/byte-source.js';
import type { AacConfig } from '../demux/codecs/aac-config.js';
import { BitReader } from '../demux/codecs/bit-reader.js';
import type { ContainerTrack, Packet } from '../demux/container.js';
import { PlanarBuffer } from './planar-buffer.js';
import { WebCodecsDecoder, type WebCodecsSetup } from './web-codecs-decoder.js';

const PROBE_FRAMES = 8192;
const END_ELEMENT = 7;
const FILL_ELEMENT = 6;
const MAX_FILL_BYTES = 269;
/** Extension types 0 and 1 are padding, and 13 and 14 are SBR. */
const LAST_PADDING_TYPE = 1;
const SBR_TYPES = [13, 14];
const MAX_PADDING_ELEMENTS = 8;

/** Whether an AAC track has SBR that its header does not declare. The decoder knows best, if it can be asked. */
export async function hasHiddenSbr(track: ContainerTrack, aac: AacConfig, setup: WebCodecsSetup | undefined, need: Need): Promise<boolean> {
  const packets = await track.packetsFrom(0, need).read(PROBE_FRAMES);
  const decodedRate = setup && (await probeRate(setup, packets, aac.coreRate));
  if (decodedRate) return decodedRate > aac.coreRate;
  // Surround ends in an LFE element, which hides the SBR before it. Assuming SBR at worst resamples the sound.
  if (track.config.channels > 2) return true;
  return packets.filter(endsInSbr).length * 2 > packets.length;
}

async function probeRate(setup: WebCodecsSetup, packets: readonly Packet[], coreRate: number): Promise<number | undefined> {
  const decoder = new WebCodecsDecoder(setup, coreRate);
  // A failure is for the first read to deal with.
  await decoder.decode(packets, new PlanarBuffer(setup.config.numberOfChannels)).catch(() => undefined);
  return decoder.outputRate;
}

/** SBR travels in a fill element after the channels. Those cannot be skipped without decoding, so search from the end. */
function endsInSbr({ data }: Packet): boolean {
  const bits = new BitReader(data);
  const fieldAt = (position: number, bitCount: number): number => {
    bits.position = position;
    return bits.read(bitCount);
  };
  let last = data.length * 8 - 1;
  while (last >= 2 && !fieldAt(last, 1)) last--;
  if (last < 2 || fieldAt(last - 2, 3) !== END_ELEMENT) return false;

  const ends = [last - 2];
  for (const end of ends) {
    for (let size = 0; size <= MAX_FILL_BYTES; size++) {
      const [header, headerBits] = size < 15 ? [(FILL_ELEMENT << 4) | size, 7] : [(FILL_ELEMENT << 12) | 0xf00 | (size - 14), 15];
      const start = end - size * 8 - headerBits;
      if (start < 0 || fieldAt(start, headerBits) !== header) continue;
      const type = size ? bits.read(4) : 0;
      if (SBR_TYPES.includes(type)) return true;
      if (type <= LAST_PADDING_TYPE && ends.length <= MAX_PADDING_ELEMENTS) ends.push(start);
    }
  }
  return false;
}
