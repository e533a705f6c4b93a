import type { PlayerModel } from '../../core/player-model.js';
import type { Track } from '../../core/track.js';
import { buildOfflineMix, mixMemoryOf } from '../../effects/offline-mix.js';
import { nextTask } from '../../engine/next-task.js';
import { overlaps } from '../../timeline/clip-frames.js';
import type { Range } from '../../timeline/ranges.js';
import type { Stereo } from '../worker/lane-reader.js';
import type { DryTracks } from './dry-tracks.js';
import type { MixRenderer } from './plain-mix.js';

/** Every context starts on this grid, so that nodes which work quantum by quantum do the same in each. */
const QUANTUM_FRAMES = 128;
/** An echo with much feedback would else never end. */
const MAX_MEMORY_SECONDS = 60;
/** A chunk holds this much of all its tracks together, about 90 MB, unless its pre-roll calls for more. */
const TRACK_SECONDS_OF_A_CHUNK = 240;
const CHUNK_SECONDS = { least: 4, most: 30 };
const PIECE_FRAMES = 2 ** 18;

/** A mix with effects, automation or notes. Each chunk is a context of its own, which starts early enough to be in the same state as the last. */
export async function graphMix(model: PlayerModel, dry: DryTracks, sampleRate: number, isApart: boolean, signal: AbortSignal): Promise<MixRenderer> {
  const { latencySeconds, tailSeconds, skipped } = await mixMemoryOf(model, sampleRate);
  const noteSeconds = Math.max(0, ...model.tracks.all.map(({ arranged }) => arranged?.memorySeconds ?? 0));
  const tailFrames = Math.ceil((Math.min(MAX_MEMORY_SECONDS, tailSeconds) + Math.min(MAX_MEMORY_SECONDS, noteSeconds)) * sampleRate);
  const latencyFrames = Math.round(latencySeconds * sampleRate);
  const fittingSeconds = Math.max(CHUNK_SECONDS.least, Math.min(CHUNK_SECONDS.most, TRACK_SECONDS_OF_A_CHUNK / model.tracks.all.length));
  const chunkFrames = Math.max(tailFrames, Math.round(fittingSeconds * sampleRate));

  async function readDry(tracks: readonly Track[], span: Range): Promise<Map<Track, AudioBuffer>> {
    const lanes = tracks.map((track) => ({ track, clips: dry.clipsOf(track, sampleRate) })).filter(({ clips }) => clips.some((clip) => overlaps(clip, span)));
    const buffers = lanes.map(() => new AudioBuffer({ numberOfChannels: 2, length: span.to - span.from, sampleRate }));
    let at = 0;
    for await (const sounds of lanes.length ? dry.read(lanes.map(({ clips }) => clips), span, sampleRate) : []) {
      sounds.forEach((sound, lane) => sound.forEach((samples, channel) => buffers[lane].copyToChannel(samples, channel, at)));
      at += sounds[0][0].length;
    }
    return new Map(lanes.map(({ track }, lane) => [track, buffers[lane]]));
  }

  async function renderChunk(tracks: readonly Track[], { from, to }: Range): Promise<Stereo> {
    const span = { from: Math.max(0, Math.floor((from - tailFrames - latencyFrames) / QUANTUM_FRAMES) * QUANTUM_FRAMES), to: to + latencyFrames };
    const buffers = await readDry(tracks, span);
    const context = new OfflineAudioContext(2, span.to - span.from, sampleRate);
    const mix = await buildOfflineMix(model, context, tracks, span.from / sampleRate, { stem: isApart });
    const sources: AudioBufferSourceNode[] = [];
    mix.output.connect(context.destination);
    for (const track of tracks) {
      const [input, buffer] = [mix.inputOf(track), buffers.get(track)];
      await track.arranged?.renderInto?.(context, input, span.from / sampleRate);
      if (!buffer) continue;
      const source = new AudioBufferSourceNode(context, { buffer });
      source.connect(input);
      source.start();
      sources.push(source);
    }
    signal.throwIfAborted();
    const rendered = await context.startRendering();
    // A context that has run a worklet may never be collected, and must not keep the audio.
    for (const source of sources) source.buffer = null;
    const first = from + latencyFrames - span.from;
    return [rendered.getChannelData(0).subarray(first), rendered.getChannelData(1).subarray(first)];
  }

  return {
    tailFrames,
    skippedEffects: skipped,
    async *render(tracks, range) {
      for (let from = range.from; from < range.to; from += chunkFrames) {
        const [left, right] = await renderChunk(tracks, { from, to: Math.min(range.to, from + chunkFrames) });
        for (let at = 0; at < left.length; at += PIECE_FRAMES) {
          await nextTask();
          yield [left.subarray(at, at + PIECE_FRAMES), right.subarray(at, at + PIECE_FRAMES)];
        }
      }
    },
  };
}
