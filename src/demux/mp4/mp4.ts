import type { ByteSource, Need } from '../../bytes/byte-source.js';
import { isSignedByFaac } from '../codecs/faac.js';
import type { ContainerTrack, Demuxer } from '../container.js';
import { damaged, holdsNoAudio } from '../file-faults.js';
import { placeEdits } from './edits.js';
import { HeaderReader } from './header-reader.js';
import { Media } from './media.js';
import { type Movie, readMovie } from './movie.js';
import { cutBeforeAudio, explainThrown } from './mp4-errors.js';
import { Mp4Track, type TrackLabels } from './mp4-track.js';
import type { PlacedSamples } from './samples.js';
import { TableIndex } from './table-index.js';
import type { AudioTrak } from './trak.js';

/** Offsets in the file count from its first box, whatever a tagger has put before that. */
function withoutLead(source: ByteSource, leadBytes: number): ByteSource {
  return {
    name: source.name,
    remote: source.remote,
    get size() {
      return source.size - leadBytes;
    },
    read: (start, length, need) => source.read(start + leadBytes, length, need),
    mark: () => source.mark(),
    holdsReadsSince: (mark) => source.holdsReadsSince(mark),
    close: () => source.close(),
  };
}

function labelsOf({ stems }: Movie, { name, language }: AudioTrak, index: number, trackCount: number): TrackLabels {
  // Tools that take one track out of a stem file may carry its stem box along.
  if (!stems || trackCount <= stems.length) return { name, language };
  if (index === 0) return { name: 'Master', language, isMaster: true };
  const stem = stems.at(index - 1);
  return { name: stem?.name ?? name, language, color: stem?.color };
}

function primingFramesOf(movie: Movie, { sound, primingFrames }: AudioTrak, isLast: boolean): number {
  if (sound.config.codec !== 'aac') return sound.preSkipFrames ?? 0;
  // ffmpeg gives the file's iTunSMPB to its last track.
  return primingFrames ?? (isLast ? movie.primingFrames : undefined) ?? 0;
}

/**
 * FAAC declares no priming, but ffmpeg drops the packet that it signs. That is followed only in a plain file of one track:
 * beside others, the file's times hold the tracks together.
 */
async function faacFramesOf({ traks, sampleDefaults }: Movie, { sound, edits }: AudioTrak, media: Media, need: Need): Promise<number> {
  if (traks.length > 1 || sampleDefaults || sound.config.codec !== 'aac' || edits.some(({ mediaTicks }) => mediaTicks !== 0)) return 0;
  const first = (await media.packetsFrom(0, need, () => undefined).read(1)).at(0);
  return first && isSignedByFaac(first.data) ? first.frameCount : 0;
}

async function placeSamples(reader: HeaderReader, movie: Movie, traks: readonly AudioTrak[]): Promise<PlacedSamples[]> {
  const tables = await Promise.all(traks.map((trak) => TableIndex.open(reader.source, trak, reader.need)));
  if (movie.sampleDefaults) return (await import('./open-fragments.js')).openFragments(reader.source, movie, traks, tables, reader.need);
  return tables.map((index) => ({ index, declaredEndFrame: index?.declaredEndFrame ?? 0, originFrame: 0 }));
}

async function openTracks(source: ByteSource, need: Need): Promise<ContainerTrack[]> {
  const reader = new HeaderReader(source, need);
  const movie = await readMovie(reader);
  const traks = movie.traks.filter((trak): trak is AudioTrak => trak.sound !== undefined);
  if (!traks.length) throw holdsNoAudio(source.name);
  if (traks.every(({ sound }) => sound.config.isDamaged)) throw damaged(source.name, 'the description of its audio is not valid');
  const placed = await placeSamples(reader, movie, traks);
  const media = placed.map(({ index }, at) => new Media(source, index, traks[at].sound.pcmFrameBytes));
  if (movie.declaredEnd > source.size) await Promise.all(media.map((each) => each.findCut(need)));
  if (media.every(({ endFrame }) => endFrame === 0)) throw cutBeforeAudio(source.name);

  const isLast = (at: number): boolean => at === traks.length - 1;
  const primings = await Promise.all(traks.map((trak, at) => primingFramesOf(movie, trak, isLast(at)) || faacFramesOf(movie, trak, media[at], need)));
  const background: Need = { signal: need.signal, dueInSeconds: () => Infinity };
  return traks.map((trak, at) => {
    const { config } = trak.sound;
    const { index, declaredEndFrame, originFrame } = placed[at];
    const edits = placeEdits(trak.edits, {
      framesPerMovieTick: config.sampleRate / movie.timescale,
      framesPerMediaTick: config.sampleRate / trak.timescale,
      primingFrames: primings[at],
      declaredEndFrame,
      originFrame,
    });
    // If warming fails, a seek that needs those bytes asks again and reports it.
    const warm = (): void => void (source.remote && index?.warm?.(background).catch(() => undefined));
    return new Mp4Track(config, labelsOf(movie, trak, at, traks.length), media[at], edits, warm);
  });
}

/** Opens MP4, M4A and QuickTime files, plain or fragmented. `need` must last as long as the file is open. */
export const openMp4: Demuxer = async (source, start, need) => {
  try {
    return { tracks: await openTracks(start ? withoutLead(source, start) : source, need) };
  } catch (thrown) {
    throw explainThrown(thrown, source.name);
  }
};
