import type { CodecConfig } from '../demux/container.js';

/** One packet overlaps the next; the second covers a first one that a decoder mutes. */
const AAC_FRAMES = 2 * 1024;
/** SBR is silent until its next header, which encoders repeat up to a second apart. */
const SBR_SECONDS = 1.2;
/** The 80 ms of the specification leave errors that can be measured: band energies converge by about 6 dB a packet. */
const OPUS_SECONDS = 0.6;
/** The most that one packet gives. The first one after a seek gives nothing. */
const VORBIS_FRAMES = 4096;
const UNKNOWN_CODEC_FRAMES = 4096;

/** The media frames to decode and throw away before a seek target, so that it sounds as it does when read through. */
export function preRollFrames({ codec, sampleRate }: CodecConfig, hasSbr: boolean): number {
  switch (codec) {
    case 'pcm':
    case 'flac':
    case 'alac':
      return 0;
    case 'aac':
      return hasSbr ? Math.ceil(SBR_SECONDS * sampleRate) : AAC_FRAMES;
    case 'mp3':
      return mp3PreRollFrames(sampleRate);
    case 'opus':
      return Math.ceil(OPUS_SECONDS * sampleRate);
    case 'vorbis':
      return VORBIS_FRAMES;
    default:
      return UNKNOWN_CODEC_FRAMES;
  }
}

/** Enough packets to fill the bit reservoir at the lowest bit rate, which any file may drop to, and then the filters. */
function mp3PreRollFrames(sampleRate: number): number {
  const { packetFrames, lowestBitRate, headerBytes, reservoirBytes, overlapPackets } = sampleRate >= 32000
    ? { packetFrames: 1152, lowestBitRate: 32000, headerBytes: 38, reservoirBytes: 511, overlapPackets: 1 }
    : { packetFrames: 576, lowestBitRate: 8000, headerBytes: 21, reservoirBytes: 255, overlapPackets: 2 };
  const payloadBytes = Math.max(1, Math.floor((packetFrames * lowestBitRate) / 8 / sampleRate) - headerBytes);
  return (Math.ceil(reservoirBytes / payloadBytes) + overlapPackets) * packetFrames;
}
