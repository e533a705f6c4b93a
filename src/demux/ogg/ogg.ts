import type { ByteSource, Need } from '../../bytes/byte-source.js';
import { PlayerError } from '../../errors/player-error.js';
import { ByteWindow } from '../byte-window.js';
import type { ContainerTrack, Demuxer } from '../container.js';
import { ChainedTrack } from './chained-track.js';
import { type OggStream, readOggHeaders } from './ogg-headers.js';
import { readOggTail } from './ogg-tail.js';
import { OggTrack } from './ogg-track.js';

const OPENING_AHEAD_BYTES = 4096;
/** Each link has to be searched for before the length is known. */
const MAX_LINKS = 64;

/** One of the files that are joined end to end in a chained file. */
interface Link {
  readonly tracks: readonly ContainerTrack[];
  readonly end: number;
}

/** Opens an Ogg file. Each audio stream is a track, which goes on through the links that have the same format. */
export const openOgg: Demuxer = async (source, start, need) => {
  const links = [await openLink(source, start, need)];
  for (let [{ end }] = links; end < source.size && links.length < MAX_LINKS;) {
    const link = await openLink(source, end, need).catch(ignoreFileFault);
    if (!link || link.end <= end || formatOf(link) !== formatOf(links[0])) break;
    links.push(link);
    end = link.end;
  }
  return { tracks: links[0].tracks.map((track, index) => (links.length > 1 ? new ChainedTrack(links.map(({ tracks }) => tracks[index])) : track)) };
};

async function openLink(source: ByteSource, start: number, need: Need): Promise<Link> {
  const window = new ByteWindow(source, need, OPENING_AHEAD_BYTES);
  const link = await readOggHeaders(window, start);
  const tail = source.size < Infinity ? await readOggTail(window, link) : undefined;
  const originSeconds = ({ originGranule, codec }: OggStream): number => Math.max(0, originGranule) / codec.config.sampleRate;
  const firstSeconds = Math.min(...link.streams.filter(({ opening }) => opening.length).map(originSeconds));
  const tracks = link.streams.map((stream) => {
    const startFrame = Math.max(0, Math.round((originSeconds(stream) - firstSeconds) * stream.codec.config.sampleRate));
    return new OggTrack(source, link, stream, tail, startFrame);
  });
  return { tracks, end: tail?.linkEnd ?? Infinity };
}

function formatOf({ tracks }: Link): string {
  return tracks.map(({ config }) => `${config.sampleRate} ${config.channels}`).join();
}

/** A later link that cannot be read ends the file. A failure to fetch it is still a failure. */
function ignoreFileFault(thrown: unknown): undefined {
  if (thrown instanceof PlayerError && ['damaged', 'truncated', 'no-audio'].includes(thrown.reason)) return undefined;
  throw thrown;
}
