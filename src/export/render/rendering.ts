import type { PlayerModel } from '../../core/player-model.js';
import type { Track } from '../../core/track.js';
import { SAMPLE_RATES, type ExportReport, type RenderOptions } from '../export-options.js';
import type { Stereo } from '../worker/lane-reader.js';
import { DryTracks } from './dry-tracks.js';
import { plainMix, type MixRenderer } from './plain-mix.js';
import { takeSnapshot } from './snapshot.js';

const USUAL_SAMPLE_RATE = 48_000;
/** The 32-bit clocks of an MP4 hold little more. */
const MAX_HOURS = 24;
/** Half a step of 16 bits. What rings out has ended below this. */
const SILENT_LEVEL = 2 ** -16;
/** No estimate of a length is so far off that a range which ends before this part of it could reach the true end. */
const SURE_PART = 0.5;

/** The sound of one export, ready to be read. */
export interface Rendering {
  readonly sampleRate: number;
  readonly frameCount: number;
  readonly tracks: readonly Track[];
  /** The mix of `tracks`, in pieces. Progress and the report count all that is read. */
  read(tracks: readonly Track[]): AsyncGenerator<Stereo>;
  report(): ExportReport;
}

export interface RenderingOptions extends RenderOptions {
  /** Each track will be read by itself. */
  readonly isApart: boolean;
  /** The only ones that the format has, rising. */
  readonly sampleRates?: readonly number[];
  /** It must be aborted in the end, which frees all. */
  readonly signal: AbortSignal;
}

function sampleRateFor(tracks: readonly Track[], { sampleRate, sampleRates }: RenderingOptions): number {
  const highest = Math.round(Math.max(...tracks.map((track) => track.sampleRate))) || USUAL_SAMPLE_RATE;
  return sampleRate ?? sampleRates?.find((rate) => rate >= highest) ?? sampleRates?.at(-1) ?? Math.max(SAMPLE_RATES.least, Math.min(SAMPLE_RATES.most, highest));
}

async function rendererFor(model: PlayerModel, dry: DryTracks, sampleRate: number, { isApart, signal }: RenderingOptions): Promise<MixRenderer> {
  // Only a player that has modules open has loaded the code that can tell.
  const needsGraph = model.features.open.has('modules')
    && (model.tracks.all.some(({ arranged }) => arranged?.renderInto) || (await import('../../effects/offline-mix.js')).needsOfflineMix(model));
  return needsGraph ? (await import('./graph-mix.js')).graphMix(model, dry, sampleRate, isApart, signal) : plainMix(dry, sampleRate);
}

/** The frame at which all has rung out. It is found first, since headers state the length. */
async function endOfTail(renderer: MixRenderer, tracks: readonly Track[], from: number): Promise<number> {
  let [at, end] = [from, from];
  for await (const [left, right] of renderer.tailFrames ? renderer.render(tracks, { from, to: from + renderer.tailFrames }) : []) {
    const last = left.findLastIndex((sample, i) => Math.abs(sample) > SILENT_LEVEL || Math.abs(right[i]) > SILENT_LEVEL);
    if (last >= 0) end = at + last + 1;
    at += left.length;
  }
  return end;
}

class Levels {
  peak: number = 0;
  clippedSamples: number = 0;
  firstClipFrame: number = Infinity;

  take(samples: Float32Array, frame: number): void {
    let peak = 0;
    let clipped = 0;
    for (let i = 0; i < samples.length; i++) {
      const size = Math.abs(samples[i]);
      if (size > peak) peak = size;
      if (size > 1) clipped++;
    }
    this.peak = Math.max(this.peak, peak);
    this.clippedSamples += clipped;
    if (clipped) this.firstClipFrame = Math.min(this.firstClipFrame, frame + samples.findIndex((sample) => Math.abs(sample) > 1));
  }
}

export async function openRendering(original: PlayerModel, options: RenderingOptions): Promise<Rendering> {
  const { start, end, isApart, signal, onProgress } = options;
  const { model, tracks, othersEnd } = await takeSnapshot(original, options.tracks ?? undefined, isApart, signal);
  const dry = new DryTracks(model, signal);
  await dry.open(end == null || end > SURE_PART * model.transport.duration);
  const sampleRate = sampleRateFor(tracks, options);
  const renderer = await rendererFor(model, dry, sampleRate, options);
  const timelineSeconds = Math.max(othersEnd, model.transport.duration || 0);
  const timelineEnd = tracks.flatMap((track) => dry.clipsOf(track, sampleRate)).reduce((last, clip) => Math.max(last, clip.start + clip.frameCount), Math.round(timelineSeconds * sampleRate));
  const from = Math.round((start ?? 0) * sampleRate);
  if (from >= timelineEnd) throw new RangeError(`The export's start (${start ?? 0}) must lie before the end of the audio (${timelineSeconds}).`);
  const wanted = end == null ? timelineEnd : Math.max(from + 1, Math.round(end * sampleRate));
  if (wanted - from > MAX_HOURS * 3600 * sampleRate) throw new RangeError(`An export may last at most ${MAX_HOURS} hours. Give a start and an end within that.`);
  const to = end == null ? await endOfTail(renderer, tracks, timelineEnd) : wanted;
  const levels = new Levels();
  let framesRead = 0;
  return {
    sampleRate,
    frameCount: to - from,
    tracks,
    async *read(chosen) {
      let frame = from;
      for await (const piece of renderer.render(chosen, { from, to })) {
        signal.throwIfAborted();
        onProgress?.(framesRead / ((to - from) * (isApart ? tracks.length : 1)));
        for (const samples of piece) levels.take(samples, frame);
        frame += piece[0].length;
        framesRead += piece[0].length;
        yield piece;
      }
    },
    report() {
      const { peak, clippedSamples, firstClipFrame } = levels;
      return { duration: (to - from) / sampleRate, sampleRate, peak, clippedSamples, firstClipTime: clippedSamples ? firstClipFrame / sampleRate : null, skippedEffects: renderer.skippedEffects };
    },
  };
}
