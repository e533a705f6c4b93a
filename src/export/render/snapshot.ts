// An export reads a silent copy of the player, so that nothing done to the player meanwhile can reach it.
import { piecesOf } from '../../clips/clip-arranger.js';
import { sourceOfTrack } from '../../clips/source-pool.js';
import type { PlayerModel } from '../../core/player-model.js';
import { Player } from '../../core/player.js';
import type { Track, TrackOptions } from '../../core/track.js';
import { PlayerError } from '../../errors/player-error.js';
import { afterCommit } from './when.js';

export interface Snapshot {
  /** It is closed when the signal is aborted. */
  readonly model: PlayerModel;
  /** Those of its tracks that are to be exported. */
  readonly tracks: readonly Track[];
  /** Seconds until the last of the tracks that were left out ends. */
  readonly othersEnd: number;
}

function isOpening({ transport, features, tracks }: PlayerModel): boolean {
  return transport.phase === 'loading' || (transport.phase !== 'idle' && features.isBusy('modules')) || tracks.all.some(({ loading }) => loading);
}

/** What is decoded for a track. */
export function voicesOf(track: Track): Track[] {
  return piecesOf(track).map(({ voice }) => voice);
}

/** Has the player open its files, as it must to know its tracks. */
async function open(model: PlayerModel, signal: AbortSignal): Promise<void> {
  const { settings } = model;
  const isLazy = settings.preload === 'none';
  if (isLazy) settings.preload = 'metadata';
  try {
    await afterCommit(model, signal, () => !model.features.isBusy('modules') || model.transport.phase !== 'idle');
  } finally {
    // A player that has begun to load goes on with it.
    if (isLazy && settings.preload === 'metadata') settings.preload = 'none';
  }
  if (isOpening(model)) await afterCommit(model, signal, () => !isOpening(model));
}

function chooseTracks({ tracks: { all }, transport }: PlayerModel, named: readonly Track[] | undefined, isApart: boolean): Track[] {
  const stranger = named?.findIndex((track) => !all.includes(track)) ?? -1;
  if (stranger >= 0) throw new TypeError(`The export's tracks[${stranger}] is not one of player.tracks.`);
  if (!all.length || transport.phase === 'idle') throw transport.error ?? new DOMException('The player has nothing to export: it has no audio, is closed, or is not in the page.', 'InvalidStateError');
  const chosen = [...new Set(named ?? all)].filter(({ audible }) => audible || (isApart && named));
  if (!chosen.length) throw new DOMException('There is nothing to export, because every track is muted or left out.', 'InvalidStateError');
  return chosen;
}

function refuseLive(track: Track): void {
  if (voicesOf(track).some(({ media: { info } }) => info?.growing || info?.start)) {
    throw new DOMException(`The track "${track.label}" is live or still arriving, so it cannot be exported. Leave it out, or wait until it has ended.`, 'NotSupportedError');
  }
}

function refuseFailed(track: Track): void {
  const error = track.error ?? piecesOf(track).flatMap(({ source, voice }) => source.media.error ?? voice.media.error ?? [])[0];
  if (error) throw new PlayerError(error.reason, `The track "${track.label}" cannot be exported: ${error.message} Mute it or leave it out to export the rest.`);
}

/** Defaults that depend on the other tracks are spelled out. */
function optionsOf(model: PlayerModel, track: Track): TrackOptions {
  const { settings, label, clips } = track;
  return { ...settings, ...sourceOfTrack(model, track), label, muted: false, peaks: undefined, clips: Array.isArray(clips) ? clips.map((clip) => clip && { ...clip, peaks: undefined }) : clips };
}

/** With `isApart`, tracks that are named count even while they are muted. */
export async function takeSnapshot(original: PlayerModel, named: readonly Track[] | undefined, isApart: boolean, signal: AbortSignal): Promise<Snapshot> {
  if (original.transport.phase !== 'loaded' || isOpening(original)) await open(original, signal);
  const chosen = chooseTracks(original, named, isApart);
  chosen.forEach(refuseLive);
  const { crossOrigin, resolveRequest, effects, automation, groups, scenes, scene, bpm, meter } = original.settings;
  // A scene names tracks, so under one those that are left out keep their places, empty.
  const copied = scene ? original.tracks.all : chosen;
  const options = copied.map((track) => (chosen.includes(track) ? optionsOf(original, track) : { label: track.label, effects: track.effects, muted: true, clips: [] }));
  const copy = new Player({ tracks: options, crossOrigin, resolveRequest, effects, automation, groups, scenes, scene, bpm, meter, computePeaks: 'never', noMediaSession: true, destination: null });
  const { model } = copy;
  const tracks = chosen.map((track) => copy.tracks[copied.indexOf(track)]);
  const othersEnd = Math.max(0, ...original.tracks.all.filter((track) => !chosen.includes(track) && !track.known.info?.growing).map(({ offset, duration }) => offset + duration || 0));
  // A stream that has ended arrives once more for the copy.
  const hadEnded = chosen.map(({ media }) => Boolean(media.info));
  const isArriving = (): boolean => tracks.some(({ media: { info, error } }, index) => hadEnded[index] && !error && info?.growing && !info.liveDelaySeconds && !info.start);
  signal.addEventListener('abort', () => copy.close());
  await afterCommit(model, signal, () => !isOpening(model) && !model.features.isBusy('modules') && !isArriving());
  tracks.forEach(refuseFailed);
  tracks.forEach(refuseLive);
  if (model.transport.error) throw model.transport.error;
  return { model, tracks, othersEnd };
}
