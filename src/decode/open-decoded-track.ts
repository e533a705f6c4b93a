import type { Need } from '../bytes/byte-source.js';
import { parseAacConfig, type AacConfig } from '../demux/codecs/aac-config.js';
import type { CodecConfig, ContainerTrack, TrackOpener } from '../demux/container.js';
import { damaged } from '../demux/file-faults.js';
import { PlayerError } from '../errors/player-error.js';
import type { DecodedTrack, FileDecoder } from './decoded-track.js';
import { DecoderChoice, type DecodePlan } from './decoder-choice.js';
import { opusGain } from './opus-header.js';
import type { DecoderFactory, PacketDecoder } from './packet-decoder.js';
import { createPcmDecoder } from './pcm-decoder.js';
import { preRollFrames } from './pre-roll.js';
import { TimelineCursor } from './timeline-cursor.js';
import { findWebCodecsSetup, WebCodecsDecoder, type WebCodecsSetup } from './web-codecs-decoder.js';

const MAX_CHANNELS = 64;
const MIN_SAMPLE_RATE = 1000;
const MAX_SAMPLE_RATE = 384_000;

export interface DecodeOptions {
  readonly fileName: string;
  readonly decodeFile: FileDecoder;
  /** Decodes as a browser without `AudioDecoder` does. */
  readonly withoutWebCodecs?: boolean;
}

/** Finds a decoder for `track`, and the format that it puts out. */
export async function openDecodedTrack(track: ContainerTrack, options: DecodeOptions, need: Need): Promise<DecodedTrack> {
  const { fileName } = options;
  const openPart: TrackOpener = (part, partNeed) => openDecodedTrack(part, options, partNeed);
  if (track.decodeWith) return track.decodeWith(openPart, need);
  if (track.links) {
    const { openLinks } = await loaded(import('./decoded-links.js'), fileName);
    return openLinks(track.links, openPart, need);
  }
  const { codec, description, channels } = track.config;
  const aac = codec === 'aac' && description ? parseAacConfig(description) : undefined;
  const config = { ...track.config, channels: aac?.programChannels ?? channels };
  checkConfig(config, fileName);
  // Chromium garbles the sound of surround Vorbis, and browsers disagree on its channel order.
  const isOwnCodec = codec === 'pcm' || codec === 'alac' || (codec === 'vorbis' && channels > 2);
  const usesWebCodecs = !options.withoutWebCodecs && !isOwnCodec;
  const setup = usesWebCodecs ? await findWebCodecsSetup(config, aac?.codecString) : undefined;
  const plan = planDecoding(track, config, fileName, aac && (await findSbrRate(track, fileName, aac, setup, need)));

  const withoutWebCodecs = (): Promise<DecoderFactory | undefined> => findOwnDecoders(config, plan.sampleRate, options);
  const first = setup ? (): PacketDecoder => new WebCodecsDecoder(setup, plan.sampleRate) : await withoutWebCodecs();
  if (!first) {
    throw new PlayerError('unsupported-codec', `${fileName} holds ${config.codec} audio that this browser cannot decode. Convert it to AAC, MP3, Opus, FLAC or WAV.`);
  }
  const choice = new DecoderChoice(plan, first, setup && withoutWebCodecs);
  need.signal.throwIfAborted();
  return {
    sampleRate: plan.sampleRate,
    channels: plan.channels,
    get frameCount() {
      return track.frameCount * plan.scale;
    },
    pcmFrom: (frame, cursorNeed) => new TimelineCursor(plan, choice, frame, cursorNeed),
  };
}

/** The rate that SBR gives an AAC track, if it has any. */
async function findSbrRate(track: ContainerTrack, fileName: string, aac: AacConfig, setup: WebCodecsSetup | undefined, need: Need): Promise<number | undefined> {
  if (!aac.mayHideSbr) return aac.sbrRate;
  const doubled = aac.coreRate * 2;
  if (track.config.sampleRate === doubled) return doubled;
  const { hasHiddenSbr } = await loaded(import('./find-sbr.js'), fileName);
  return (await hasHiddenSbr(track, aac, setup, need)) ? doubled : undefined;
}

function planDecoding(track: ContainerTrack, config: CodecConfig, fileName: string, sbrRate: number | undefined): DecodePlan {
  const scale = sbrRate === config.sampleRate * 2 ? 2 : 1;
  return {
    track,
    fileName,
    scale,
    sampleRate: config.sampleRate * scale,
    // Parametric stereo can begin in any packet of mono SBR.
    channels: sbrRate ? Math.max(2, config.channels) : config.channels,
    preRollFrames: preRollFrames(config, sbrRate !== undefined),
    firstPacketIsSilent: config.codec === 'vorbis',
    gain: config.codec === 'opus' ? opusGain(config) : 1,
  };
}

/** The way to decode a track without WebCodecs, if there is one. */
async function findOwnDecoders(config: CodecConfig, sampleRate: number, { fileName, decodeFile }: DecodeOptions): Promise<DecoderFactory | undefined> {
  const { codec, pcm, channels } = config;
  if (codec === 'pcm') return pcm && (() => createPcmDecoder(pcm, channels));
  if (codec === 'alac') return (await loaded(import('./alac/alac-decoder.js'), fileName)).alacDecoders(config);
  const ownVorbis = codec === 'vorbis' ? (await loaded(import('./vorbis/vorbis-decoder.js'), fileName)).vorbisDecoders(config) : undefined;
  return ownVorbis ?? (await loaded(import('./slices/slice-decoder.js'), fileName)).sliceDecoders(config, sampleRate, decodeFile);
}

/** A script that fails to arrive is not the file's fault. */
function loaded<Module>(module: Promise<Module>, fileName: string): Promise<Module> {
  return module.catch(() => {
    throw new PlayerError('engine', `${fileName} needs a decoder whose script could not be loaded. Serve all files of the player's dist folder.`);
  });
}

function checkConfig({ codec, sampleRate, channels, isDamaged }: CodecConfig, fileName: string): void {
  if (isDamaged) throw damaged(fileName, 'the description of this audio track is not valid');
  if (codec === 'encrypted') throw new PlayerError('protected', `${fileName} is encrypted (DRM) and cannot be played. Use an unprotected copy.`);
  if (!(Number.isInteger(channels) && channels >= 1 && channels <= MAX_CHANNELS)) {
    throw new PlayerError('unsupported-codec', `${fileName} states ${channels} channels of ${codec} audio, and the limit is 1 to ${MAX_CHANNELS}. Export it again within that.`);
  }
  if (!(sampleRate >= MIN_SAMPLE_RATE && sampleRate <= MAX_SAMPLE_RATE)) {
    throw new PlayerError('unsupported-codec', `${fileName} states a sample rate of ${sampleRate} Hz for its ${codec} audio, and the limit is 1 to 384 kHz. Export it again within that.`);
  }
}
