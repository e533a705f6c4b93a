import { PacketGrid } from '../../demux/codecs/packet-grid.js';
import { VORBIS_JITTER_FRAMES } from '../../demux/codecs/vorbis.js';
import type { CodecConfig } from '../../demux/container.js';
import { readOggHeaders, type OggStream } from '../../demux/ogg/ogg-headers.js';
import { findOggPage } from '../../demux/ogg/ogg-pages.js';
import { PageClock } from '../../demux/ogg/page-clock.js';
import type { ArrivingWindow } from '../arriving-window.js';
import type { GrowingTrack } from '../growing-track.js';
import { addEarlyPackets, readOpusHeaders } from './early-opus.js';
import { formatChangedError, type Splitter } from './splitter.js';

const JITTER_SECONDS = 0.009;

/** An Opus header differs in its pre-skip and such. Other codecs' headers set up the decoder. */
function sharesDecoder(a: CodecConfig, b: CodecConfig): boolean {
  const setupOf = ({ codec, sampleRate, channels, description }: CodecConfig): string => (
    [codec, sampleRate, channels, codec === 'opus' ? description?.subarray(18) : codec === 'vorbis' ? vorbisSetupOf(description) : ''].join());
  return setupOf(a) === setupOf(b);
}

/** The last of the three headers. The comments before it change with each song. */
function vorbisSetupOf(description: Uint8Array = new Uint8Array()): Uint8Array {
  return description.subarray(new TextDecoder('latin1').decode(description).lastIndexOf('\x05vorbis'));
}

/** Adds the packets of one link, and gives where the next one starts. `earlyCount` of the first page's are there already. */
async function splitLink(window: ArrivingWindow, streams: readonly OggStream[], tracks: readonly GrowingTrack[], earlyCount: number = 0): Promise<number | undefined> {
  const readers = new Map(streams.map((stream, index) => {
    const { codec, opening, dataStart, lostAudio } = stream;
    const jitterFrames = JITTER_SECONDS * codec.config.sampleRate + (codec.overlaps ? VORBIS_JITTER_FRAMES : 0);
    // A radio server sends the headers, and then pages from the middle.
    if (lostAudio && !earlyCount) tracks[index].startOver(codec.primingFrames ?? 0);
    return [stream.serial, { stream, track: tracks[index], clock: new PageClock(stream, new PacketGrid(codec, opening, jitterFrames), jitterFrames, dataStart) }];
  }));
  for (let page, offset = Math.min(...streams.map(({ dataStart }) => dataStart)); (page = await findOggPage(window, offset)); offset = page.end) {
    if (page.startsStream) return page.offset;
    const reader = readers.get(page.serial);
    if (!reader || page.offset < reader.stream.dataStart) continue;
    const packets = reader.clock.take(page);
    for (const { data, frame, frameCount } of packets.slice(page.offset === offset ? earlyCount : 0)) reader.track.addStamped(data, frameCount, frame, 0);
    earlyCount = streams.length === 1 && reader.track.config.codec === 'opus' && !page.endsStream ? await addEarlyPackets(window, page, reader.track) : 0;
    const last = packets.at(-1);
    if (!last || !page.endsStream || page.granule === undefined) continue;
    const end = last.frame + last.frameCount;
    reader.track.trimEnd(Math.max(0, Math.min(end - packets[0].frame, end - page.granule + reader.stream.originGranule)));
  }
  return undefined;
}

/** Splits Ogg, also where a new link starts with each song. */
export const split: Splitter = async (window, start, arrival) => {
  const opus = await readOpusHeaders(window, start);
  let streams = opus ? [] : (await readOggHeaders(window, start)).streams;
  const tracks = opus ? [arrival.addTrack(opus.codec.config, opus.codec.primingFrames)] : streams.map(({ codec, comments }) => (
    Object.assign(arrival.addTrack(codec.config, codec.primingFrames), { name: streams.length > 1 ? comments.get('TITLE') : undefined })));
  return {
    canRejoin: true,
    async run() {
      let earlyCount = 0;
      if (opus) {
        window.keepsAll = true;
        earlyCount = await addEarlyPackets(window, opus.lastPage, tracks[0]);
        ({ streams } = await readOggHeaders(window, start));
        window.keepsAll = false;
      }
      for (let next = await splitLink(window, streams, tracks, earlyCount); next !== undefined; next = await splitLink(window, streams, tracks)) {
        window.keepsAll = true;
        ({ streams } = await readOggHeaders(window, next));
        window.keepsAll = false;
        if (streams.length !== tracks.length || !streams.every(({ codec }, index) => sharesDecoder(codec.config, tracks[index].config))) throw formatChangedError(arrival.name);
        streams.forEach(({ codec }, index) => tracks[index].startOver(codec.primingFrames ?? 0));
      }
    },
  };
};
