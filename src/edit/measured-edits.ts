import { originOf } from '../clips/piece.js';
import { checkNumber } from '../core/argument-checks.js';
import type { Track } from '../core/track.js';
import { checkObject } from './checks.js';
import { cuesOf, sliceOf, SLIVER_SECONDS } from './clip-shapes.js';
import { optionsOf, partsOf, replaceParts, type Part, type Scope } from './scope.js';
import { readLevels, whenOpen, type LevelListener } from './source-levels.js';
import type { Workspace } from './workspace.js';

/** The most that a clip's `gain` can be: 60 dB. */
const MAX_GAIN = 1000;

/** How `Editor.normalize` works. */
export interface NormalizeOptions {
  /** The level of the highest sample afterwards, in dBFS; -1 by default. */
  readonly peakDecibels?: number;
  /** Stops the measuring; nothing is changed then. */
  readonly signal?: AbortSignal;
}

/** How `Editor.stripSilence` works. */
export interface StripSilenceOptions {
  /** What stays below this level, in dBFS after the clip's gain, is silence; -48 by default. */
  readonly thresholdDecibels?: number;
  /** Shorter pauses are kept; 0.5 by default. */
  readonly minSeconds?: number;
  /** How much silence is kept on each side of a sound; 0.05 by default. */
  readonly paddingSeconds?: number;
  /** Stops the measuring; nothing is changed then. */
  readonly signal?: AbortSignal;
}

const toLevel = (name: string, decibels: number): number => 10 ** (checkNumber(name, decibels, -90, 0) / 20);

/**
 * Measures every part of a scope, and then edits them all in one step. The history stays free meanwhile,
 * so a part that has been changed by the time the others are done is measured again.
 */
async function measureThenEdit<Result>(
  workspace: Workspace, scope: Scope, signal: AbortSignal, start: (part: Part) => [Result, LevelListener], edit: (part: Part, result: Result) => ReturnType<Parameters<typeof replaceParts>[2]>,
): Promise<void> {
  const { model, clips } = workspace;
  const [opened, results] = [new Set<Track>(), new Map<string, Result>()];
  const keyOf = ({ clip, start: from, end }: Part): string => [clip.piece.source.id, clip.piece.gain, clip.piece.stretch, ...cuesOf(clip, from, end).map((seconds) => seconds.toFixed(6))].join();
  for (;;) {
    signal.throwIfAborted();
    const parts = partsOf(workspace, scope);
    // A clip has no length, and so lies in no range, until its source is open.
    const lengthless = scope.range ? scope.tracks.flatMap((track) => clips.of(track)).filter((clip) => clip.end === clip.start) : [];
    const closed = [...parts.map(({ clip }) => clip), ...lengthless].find(({ piece }) => !opened.has(piece.source))?.piece.source;
    if (closed) {
      await whenOpen(model, closed);
      opened.add(closed);
      continue;
    }
    const unmeasured = parts.filter((part) => !results.has(keyOf(part))).map((part) => [part, keyOf(part), cuesOf(part.clip, part.start, part.end)] as const);
    if (!unmeasured.length) return replaceParts(workspace, parts, (part) => edit(part, results.get(keyOf(part)) as Result));
    for (const [part, key, cues] of unmeasured) {
      if (!clips.all.has(part.clip.id) || results.has(key)) continue;
      const [result, listen] = start(part);
      await readLevels(model, part.clip.piece.source, cues, signal, listen);
      results.set(key, result);
    }
  }
}

export async function normalize(workspace: Workspace, scope: Scope, options: NormalizeOptions): Promise<void> {
  const { peakDecibels = -1, signal = new AbortController().signal } = checkObject('options', options);
  const target = toLevel('peakDecibels', peakDecibels);
  await measureThenEdit(workspace, scope, signal, () => {
    const found = { peak: 0 };
    return [found, (level) => { found.peak = Math.max(found.peak, level); }];
  }, (part, { peak }) => (peak ? [{ ...optionsOf(part), gain: Math.min(MAX_GAIN, target / peak) * (Math.sign(part.clip.piece.gain) || 1) }] : undefined));
}

export async function stripSilence(workspace: Workspace, scope: Scope, options: StripSilenceOptions): Promise<void> {
  const { thresholdDecibels = -48, minSeconds = 0.5, paddingSeconds = 0.05, signal = new AbortController().signal } = checkObject('options', options);
  const threshold = toLevel('thresholdDecibels', thresholdDecibels);
  const shortestPause = Math.max(checkNumber('minSeconds', minSeconds, 0.01), 2 * checkNumber('paddingSeconds', paddingSeconds, 0) + SLIVER_SECONDS);
  await measureThenEdit(workspace, scope, signal, ({ clip: { piece } }) => {
    const sounds: [from: number, to: number][] = [];
    return [sounds, (level, from, to) => {
      if (level * Math.abs(piece.gain) < threshold) return;
      const last = sounds.at(-1);
      if (last && (from - last[1]) * piece.stretch < shortestPause) last[1] = to;
      else sounds.push([from, to]);
    }];
  }, ({ clip, start, end }, sounds) => {
    const { piece, track } = clip;
    const onTimeline = (seconds: number): number => track.offset + originOf(piece) + seconds * piece.stretch * (piece.reversed ? -1 : 1);
    const spans = sounds.map((sound) => sound.map(onTimeline).sort((a, b) => a - b)).sort(([a], [b]) => a - b)
      .map(([from, to]) => [from - start < shortestPause ? start : from - paddingSeconds, end - to < shortestPause ? end : to + paddingSeconds]);
    const isAllKept = spans.length ? spans[0][0] === start && spans[0][1] === end : end - start < shortestPause;
    return isAllKept ? undefined : spans.map(([from, to]) => sliceOf(clip, from, to));
  });
}
