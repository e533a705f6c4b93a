import type { PlayerModel } from '../core/player-model.js';
import type { Track } from '../core/track.js';
import { PEAK_SCALE } from '../peaks/waveform.js';
import { until } from './until.js';

const POINT_SECONDS = 0.005;
/** Asked for at a time, so that memory does not grow with the clip: 20 s. */
const POINTS_PER_QUESTION = 4000;

/** Is told the highest level of any channel from one time of the source to another, where 1 is full scale or more. */
export type LevelListener = (level: number, fromSeconds: number, toSeconds: number) => void;

/** Resolves once `source` is open, has failed or is no longer played. With `preload="none"`, this is what opens it. */
export async function whenOpen(model: PlayerModel, source: Track): Promise<void> {
  const { settings, transport, tracks } = model;
  if (settings.preload === 'none' && transport.phase === 'idle') {
    settings.preload = 'metadata';
    await until(model, () => true);
    settings.preload = 'none';
  }
  const isClosed = (): boolean => transport.phase === 'idle' || transport.phase === 'failed' || !tracks.sources.includes(source);
  await until(model, () => source.media.error ?? (model.link?.media.sourceStreamOf(source) !== undefined || isClosed()));
}

/** Decodes a stretch of an open source in the worker, piece by piece. */
export async function readLevels(model: PlayerModel, source: Track, [cueIn, cueOut]: readonly [number, number], signal: AbortSignal, listen: LevelListener): Promise<void> {
  const { link } = model;
  const [stream, { info, error }] = [link?.media.sourceStreamOf(source), source.media];
  if (!link || stream === undefined || !info) throw error ?? model.transport.error ?? new DOMException(`${source.label} cannot be measured while its player is not loaded.`, 'InvalidStateError');
  const { sampleRate } = info;
  const framesPerPoint = Math.ceil(POINT_SECONDS * sampleRate);
  const endFrame = Math.round(cueOut * sampleRate);
  for (let firstFrame = Math.round(cueIn * sampleRate); firstFrame < endFrame; firstFrame += POINTS_PER_QUESTION * framesPerPoint) {
    signal.throwIfAborted();
    const frameCount = Math.min(POINTS_PER_QUESTION * framesPerPoint, endFrame - firstFrame);
    const { channels, points } = await link.session.ask('detail', stream, { firstFrame, frameCount, framesPerPoint }, signal);
    for (let at = 0, frame = firstFrame; at < points.length; at += 2 * channels, frame += framesPerPoint) {
      let level = 0;
      for (let i = at; i < at + 2 * channels; i++) level = Math.max(level, Math.abs(points[i]));
      listen(level / PEAK_SCALE, frame / sampleRate, Math.min(endFrame, frame + framesPerPoint) / sampleRate);
    }
  }
}
