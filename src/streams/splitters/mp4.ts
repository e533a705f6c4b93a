import { openBlobSource } from '../../bytes/blob-source.js';
import { opusFrameCount } from '../../demux/codecs/opus.js';
import { holdsNoAudio } from '../../demux/file-faults.js';
import { MAX_BOX_HEADER_BYTES, parseBoxHeader, type Box } from '../../demux/mp4/boxes.js';
import { parseFragment, type TrackFragment } from '../../demux/mp4/fragment.js';
import { HeaderReader } from '../../demux/mp4/header-reader.js';
import { readMovie } from '../../demux/mp4/movie.js';
import type { AudioTrak } from '../../demux/mp4/trak.js';
import type { ArrivingWindow } from '../arriving-window.js';
import type { GrowingTrack } from '../growing-track.js';
import type { Splitter } from './splitter.js';

interface Lane {
  readonly trak: AudioTrak;
  readonly track: GrowingTrack;
  nextTicks: number;
}

interface Sample {
  readonly lane: Lane;
  readonly offset: number;
  readonly size: number;
  readonly startTicks: number;
  readonly ticks: number;
}

/** The next box that has one of these types. */
async function findBox(window: ArrivingWindow, offset: number, types: readonly string[]): Promise<Box | undefined> {
  for (let box; offset < Infinity && (box = parseBoxHeader(await window.from(offset, MAX_BOX_HEADER_BYTES), offset)); offset = box.end) {
    if (types.includes(box.type)) return box;
  }
  return undefined;
}

function samplesOf(lane: Lane, { startTicks, spans }: TrackFragment): Sample[] {
  lane.nextTicks = startTicks ?? lane.nextTicks;
  return spans.flatMap(({ offset, size, ticks, count }) => {
    // Each sample of PCM is one frame, and a packet for each would be far too many.
    const [packets, step] = lane.trak.sound.pcmFrameBytes ? [1, count] : [size ? Math.min(count, 2 ** 16) : 0, 1];
    const first = lane.nextTicks;
    lane.nextTicks += ticks * count;
    return Array.from({ length: packets }, (_, index) => ({ lane, offset: offset + index * size, size: size * step, startTicks: first + index * ticks, ticks: ticks * step }));
  });
}

/** Recorders take durations from a wall clock, so the codec's own packet length counts where it has one. */
function frameCountOf(data: Uint8Array, { lane: { trak: { sound, timescale } }, ticks }: Sample): number {
  const { config: { codec, sampleRate }, pcmFrameBytes, packetFrames } = sound;
  if (pcmFrameBytes) return Math.floor(data.length / pcmFrameBytes);
  const own = codec === 'opus' ? opusFrameCount(data) : codec === 'aac' || codec === 'mp3' ? packetFrames : 0;
  return own || Math.round((ticks * sampleRate) / timescale);
}

function primingFramesOf({ edits, sound, timescale }: AudioTrak): number {
  const trimmedTicks = edits.find(({ mediaTicks }) => mediaTicks >= 0)?.mediaTicks;
  return trimmedTicks === undefined ? (sound.preSkipFrames ?? 0) : Math.round((trimmedTicks * sound.config.sampleRate) / timescale);
}

/** Splits an MP4 file whose samples are all in fragments. */
export const split: Splitter = async (window, start, arrival, need) => {
  const moov = await findBox(window, start, ['moov', 'mdat', 'moof']);
  const first = moov?.type === 'moov' ? await findBox(window, moov.end, ['mdat', 'moof']) : undefined;
  if (first?.type !== 'moof') return undefined;
  const header = openBlobSource(new Blob([window.held.subarray(start, first.start)]), arrival.name);
  const { traks, sampleDefaults = new Map(), fragmentedSeconds } = await readMovie(new HeaderReader(header, need));
  const lanes = traks.filter((trak): trak is AudioTrak => trak.sound !== undefined).map((trak): Lane => (
    { trak, nextTicks: 0, track: Object.assign(arrival.addTrack(trak.sound.config, primingFramesOf(trak)), { name: trak.name, language: trak.language }) }));
  if (!lanes.length) throw holdsNoAudio(arrival.name);
  return {
    statesLength: Boolean(fragmentedSeconds),
    async run() {
      let originSeconds: number | undefined;
      for (let moof: Box | undefined = first; moof;) {
        const body = await window.read(moof.bodyStart, moof.end - moof.bodyStart);
        const mdat: Box | undefined = await findBox(window, moof.end, ['mdat']);
        if (!mdat) return;
        const parts = parseFragment(body, moof.start - start, sampleDefaults);
        const samples = lanes.flatMap((lane) => samplesOf(lane, parts.get(lane.trak.id) ?? { spans: [] })).sort((a, b) => a.offset - b.offset);
        for (const sample of samples) {
          const { lane: { trak: { timescale }, track }, startTicks } = sample;
          const data = await window.read(start + sample.offset, sample.size);
          if (data.length < sample.size) return;
          originSeconds ??= startTicks / timescale;
          track.addStamped(data, frameCountOf(data, sample), (startTicks / timescale - originSeconds) * track.config.sampleRate);
        }
        moof = await findBox(window, mdat.end, ['moof']);
      }
    },
  };
};
