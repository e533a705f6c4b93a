import type { Need } from '../bytes/byte-source.js';
import type { CodecConfig, ContainerTrack } from '../demux/container.js';
import { PlayerError } from '../errors/player-error.js';
import type { DecodedTrack, FileDecoder } from './decoded-track.js';
import { DecoderChoice, type DecodePlan } from './decoder-choice.js';
import { scaleEdits } from './edits.js';
import { opusGain } from './opus-header.js';
import type { DecoderFactory } from './packet-decoder.js';
import { createPcmDecoder } from './pcm-decoder.js';
import { preRollFrames } from './pre-roll.js';
import { TimelineCursor } from './timeline-cursor.js';
import { findWebCodecsSetup, WebCodecsDecoder } from './web-codecs-decoder.js';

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
  const { config } = track;
  const { fileName } = options;
  checkConfig(config, fileName);
  const setup = options.withoutWebCodecs || config.codec === 'pcm' ? undefined : await findWebCodecsSetup(config);
  const plan: DecodePlan = {
    track, fileName, sampleRate: config.sampleRate, channels: config.channels, scale: 1,
    preRollFrames: preRollFrames(config, false),
    firstPacketIsSilent: config.codec === 'vorbis',
    gain: config.codec === 'opus' ? opusGain(config) : 1,
  };
  const { pcm } = config;
  const factory: DecoderFactory | undefined = pcm ? () => createPcmDecoder(pcm, config.channels) : setup && (() => new WebCodecsDecoder(setup, plan.sampleRate));
  if (!factory) throw new PlayerError('unsupported-codec', `${fileName} holds ${config.codec} audio, which this browser cannot decode.`);
  const choice = new DecoderChoice(plan, factory);
  need.signal.throwIfAborted();
  return {
    sampleRate: plan.sampleRate,
    channels: plan.channels,
    get frameCount() {
      return track.frameCount * plan.scale;
    },
    pcmFrom: (frame, cursorNeed) => new TimelineCursor(plan, choice, scaleEdits(track.edits, plan.scale), frame, cursorNeed),
  };
}

function checkConfig({ codec, sampleRate, channels }: CodecConfig, fileName: string): void {
  if (codec === 'encrypted') throw new PlayerError('protected', `${fileName} is encrypted (DRM) and cannot be played. Use an unprotected copy.`);
  if (!(Number.isInteger(channels) && channels >= 1 && channels <= MAX_CHANNELS)) {
    throw new PlayerError('unsupported-codec', `${fileName} states ${channels} channels of ${codec} audio, and the limit is 1 to ${MAX_CHANNELS}. Export it again within that.`);
  }
  if (!(sampleRate >= MIN_SAMPLE_RATE && sampleRate <= MAX_SAMPLE_RATE)) {
    throw new PlayerError('unsupported-codec', `${fileName} states a sample rate of ${sampleRate} Hz for its ${codec} audio, and the limit is 1 to 384 kHz. Export it again within that.`);
  }
}
