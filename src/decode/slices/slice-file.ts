import { parseAacConfig, type AacConfig } from '../../demux/codecs/aac-config.js';
import type { CodecConfig, Packet } from '../../demux/container.js';
import { neutralOpusHeader } from '../opus-header.js';
import { matroskaSlice } from './matroska-slice.js';
import { silentAacPacket, silentMp3Packet } from './silent-packets.js';

const ADTS_HEADER_BYTES = 7;
const FLAC_HEADER_BYTES = 42;

/** How to make a whole file out of some of a track's packets. */
export interface SliceFormat {
  /** Only for bare streams, whose priming a browser has to guess: a packet that leaves the decoder in silence. */
  readonly silenceLike?: (packet: Uint8Array) => Uint8Array;
  partsOf(packets: readonly Packet[]): Uint8Array[];
}

/** The simplest container in which browsers take the codec. */
export function sliceFormatFor(config: CodecConfig): SliceFormat | undefined {
  const { codec, description } = config;
  const inMatroska = (codecPrivate: Uint8Array): SliceFormat => ({ partsOf: (packets) => matroskaSlice(config, codecPrivate, packets) });
  if (codec === 'mp3') return { silenceLike: silentMp3Packet, partsOf: (packets) => packets.map(({ data }) => data) };
  if (codec === 'opus') return inMatroska(neutralOpusHeader(config));
  if (!description) return undefined;
  if (codec === 'vorbis') return inMatroska(description);
  if (codec === 'flac') return { partsOf: (packets) => [flacHeader(description), ...packets.map(({ data }) => data)] };
  if (codec !== 'aac') return undefined;
  const aac = parseAacConfig(description);
  const fitsAdts = aac.coreType <= 4 && aac.coreRateIndex >= 0 && aac.channelConfiguration >= 1 && aac.channelConfiguration <= 7;
  if (!fitsAdts) return inMatroska(description);
  return {
    silenceLike: () => silentAacPacket(aac.channelConfiguration),
    partsOf: (packets) => packets.flatMap(({ data }) => [adtsHeader(aac, data.length), data]),
  };
}

function adtsHeader({ coreType, coreRateIndex, channelConfiguration }: AacConfig, payloadBytes: number): Uint8Array {
  const size = ADTS_HEADER_BYTES + payloadBytes;
  // Sync word and no checksum; profile, rate and channels; size; variable bit rate and one block.
  return Uint8Array.of(
    0xff, 0xf1,
    ((coreType - 1) << 6) | (coreRateIndex << 2) | (channelConfiguration >> 2),
    (channelConfiguration << 6) | (size >> 11), size >> 3, (size << 5) | 0x1f,
    0xfc,
  );
}

/** STREAMINFO as the last metadata block, without the length and checksum of the whole stream. */
function flacHeader(description: Uint8Array): Uint8Array {
  const lengthAt = 21;
  const header = description.slice(0, FLAC_HEADER_BYTES);
  header[4] = 0x80;
  header[lengthAt] &= 0xf0;
  return header.fill(0, lengthAt + 1);
}
