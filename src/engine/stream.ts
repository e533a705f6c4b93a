import type { ByteSource, Need } from '../bytes/byte-source.js';
import type { DecodedTrack, FileDecoder } from '../decode/decoded-track.js';
import { openDecodedTrack } from '../decode/open-decoded-track.js';
import type { Container, ContainerTrack } from '../demux/container.js';
import { PlayerError } from '../errors/player-error.js';
import type { StreamInfo } from './protocol.js';

/** A larger remote file is not downloaded for its picture alone, unless the page asks. */
export const MAX_WHOLE_REMOTE_BYTES = 50e6;
/** `AudioDecoder` spends more on handling each of their packets than on decoding it, which `decodeAudioData` does not. */
const CODECS_OF_SMALL_PACKETS = ['mp3', 'aac'];

export interface OpenedFile {
  readonly source: ByteSource;
  readonly container: Container;
}

/** One audio track of one file, or one channel of it, ready to be decoded. */
export interface Stream {
  readonly id: number;
  readonly source: ByteSource;
  readonly track: ContainerTrack;
  readonly decoded: DecodedTrack;
  /** The same audio through the decoder that is quickest in long steps. */
  openInBulk(need: Need): Promise<DecodedTrack>;
  /** The one channel that it takes, counted from 0. */
  readonly channel: number | undefined;
  /** How many times longer `decoded` is than `track`. */
  readonly stretch?: number;
}

/** `track` and `channel` count from 1, as the page gives them. */
export interface StreamChoice {
  readonly stream: number;
  readonly track: number;
  readonly channel?: number;
  readonly stretch?: number;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export async function openStream({ source, container }: OpenedFile, choice: StreamChoice, decodeFile: FileDecoder, need: Need): Promise<Stream> {
  const track = container.tracks[choice.track - 1];
  if (!track) {
    throw new PlayerError('no-such-track', `${source.name} has ${counted(container.tracks.length, 'audio track')}, so there is no track ${choice.track}.`);
  }
  const decoded = await openDecodedTrack(track, { fileName: source.name, decodeFile }, need);
  if (choice.channel && choice.channel > decoded.channels) {
    throw new PlayerError('no-such-channel', `${source.name} has ${counted(decoded.channels, 'channel')}, so there is no channel ${choice.channel}.`);
  }
  const openInBulk = async (bulkNeed: Need): Promise<DecodedTrack> => {
    const gains = !track.growth && CODECS_OF_SMALL_PACKETS.includes(track.config.codec) && decoded.channels <= 2;
    return gains ? openDecodedTrack(track, { fileName: source.name, decodeFile, withoutWebCodecs: true }, bulkNeed).catch(() => decoded) : decoded;
  };
  const stream = { id: choice.stream, source, track, decoded: track.refine?.(decoded) ?? decoded, openInBulk, channel: choice.channel && choice.channel - 1 };
  return choice.stretch ? (await import('./stretched-stream.js')).stretched(stream, choice.stretch) : stream;
}

export function isGrowing({ track: { growth } }: Stream): boolean {
  return growth?.ended === false;
}

/** The seconds of a stream that exist so far. */
export function arrivedSeconds(stream: Stream): number {
  return isGrowing(stream) ? stream.decoded.frameCount / stream.decoded.sampleRate : Infinity;
}

export function infoOf(stream: Stream): StreamInfo {
  const { decoded: { frameCount, sampleRate, channels }, track: { growth, config } } = stream;
  // The player must not end where a stream breaks off, but run into its error.
  const growing = isGrowing(stream) || growth?.breaksOff;
  const start = (growth?.firstFrame ?? 0) / config.sampleRate;
  return { duration: frameCount / sampleRate, sampleRate, channels, growing, start, liveDelaySeconds: growing ? growth?.liveDelaySeconds : undefined };
}

/** Those of a decoded track's `channels` that the stream plays. */
export function channelsOf({ channel }: Stream, channels: readonly Float32Array[]): readonly Float32Array[] {
  return channel === undefined ? channels : [channels[channel]];
}
