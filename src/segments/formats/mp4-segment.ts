import type { Need } from '../../bytes/byte-source.js';
import type { Packet } from '../../demux/container.js';
import { parseBoxHeader } from '../../demux/mp4/boxes.js';
import { parseFragment, ticksIn, type TrackFragment } from '../../demux/mp4/fragment.js';
import { FragmentClock } from '../../demux/mp4/fragment-clock.js';
import { HeaderReader } from '../../demux/mp4/header-reader.js';
import { type Movie, readMovie } from '../../demux/mp4/movie.js';
import { explainThrown } from '../../demux/mp4/mp4-errors.js';
import type { AudioTrak } from '../../demux/mp4/trak.js';
import { damaged } from '../../demux/file-faults.js';
import type { SegmentAudio } from '../segment.js';
import { memorySource } from './memory-source.js';
import type { SegmentReader } from './read-segment.js';

function fragmentsIn(bytes: Uint8Array, { sampleDefaults }: Movie): Map<number, TrackFragment>[] {
  const fragments: Map<number, TrackFragment>[] = [];
  for (let box = parseBoxHeader(bytes, 0); box; box = parseBoxHeader(bytes.subarray(box.end), box.end)) {
    if (box.type === 'moof') fragments.push(parseFragment(bytes.subarray(box.bodyStart, box.end), box.start, sampleDefaults ?? new Map()));
  }
  return fragments;
}

/** The media frames that the edit list trims, and the frames of silence that it puts first. */
function editFramesOf({ edits, sound, timescale }: AudioTrak, movie: Movie): [trimmed: number, delay: number] {
  const { sampleRate } = sound.config;
  const index = edits.findIndex(({ mediaTicks }) => mediaTicks >= 0);
  const delayTicks = edits.slice(0, Math.max(0, index)).reduce((sum, { movieTicks }) => sum + movieTicks, 0);
  const trimmed = Math.round(((edits[index]?.mediaTicks ?? 0) * sampleRate) / timescale) || (sound.preSkipFrames ?? 0);
  return [trimmed, Math.round((delayTicks * sampleRate) / movie.timescale)];
}

function audioOf(bytes: Uint8Array, parts: readonly TrackFragment[], trak: AudioTrak, movie: Movie): SegmentAudio | undefined {
  const { sound, timescale, name, language } = trak;
  const { config } = sound;
  if (config.isDamaged) return { config, name, language, packets: [], startFrame: 0, endFrame: 0, clock: 'none' };
  let ticks = parts.at(0)?.startTicks ?? 0;
  const fragmentClock = new FragmentClock(sound, timescale, parts, ticks);
  const [trimmed, delay] = editFramesOf(trak, movie);
  const packets: Packet[] = [];
  let endFrame = 0;
  for (const part of parts) {
    ticks = part.startTicks ?? ticks;
    for (const { offset, size, frame, frameCount, trimmedEndFrame } of fragmentClock.samplesOf(part, ticks)) {
      if (offset < 0 || !size || offset + size > bytes.length) break;
      packets.push({ data: bytes.subarray(offset, offset + size), frame: frame - trimmed + delay, frameCount });
      endFrame = trimmedEndFrame - trimmed + delay;
    }
    ticks += ticksIn(part);
  }
  if (!packets.length) return undefined;
  const clock = parts[0].startTicks === undefined ? 'none' : timescale % config.sampleRate ? 'rounded' : 'exact';
  return { config, name, language, packets, startFrame: Math.min(endFrame, Math.max(delay, packets[0].frame)), endFrame, clock };
}

export async function mp4Reader(init: Uint8Array, initName: string, need: Need): Promise<SegmentReader> {
  const movie = await readMovie(new HeaderReader(memorySource(init, initName), need)).catch((thrown: unknown) => {
    throw explainThrown(thrown, initName);
  });
  const traks = movie.traks.filter((trak): trak is AudioTrak => trak.sound !== undefined);
  return async (bytes, name) => {
    try {
      const fragments = fragmentsIn(bytes, movie);
      if (bytes.length && !fragments.length) throw damaged(name, 'it holds no MP4 fragment (moof)');
      return traks.map((trak) => audioOf(bytes, fragments.flatMap((tracks) => tracks.get(trak.id) ?? []), trak, movie));
    } catch (thrown) {
      throw explainThrown(thrown, name);
    }
  };
}
