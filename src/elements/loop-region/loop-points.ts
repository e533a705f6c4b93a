import type { Player } from '../../core/player.js';
import type { Range } from '../../timeline/ranges.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import { formatTime } from '../timeline/format-time.js';
import { clamp } from '../timeline/time-range.js';

export type LoopEdge = keyof Range;
/** What a drag holds. On the ruler it makes a new region. */
export type Grip = LoopEdge | 'body' | 'ruler';

/** Longer than the crossfade at the wrap. */
export const SHORTEST_LOOP_SECONDS = 0.01;

/** Regions that are being dragged. The player hears of one only when it is let go. */
export const drafts: WeakMap<Player, Range> = new WeakMap();

export function loopOf(player: Player): Range {
  return player.model.transport.loopRange;
}

export function hasLoopPoints(player: Player): boolean {
  return player.duration > 0 && player.loopStart + player.loopEnd > 0;
}

/** Whole seconds are too coarse for a loop's ends. */
export function formatLoopPoint(host: MultitrackPlayer, seconds: number): string {
  return host.timeFormat === 'minutes' || (host.timeFormat === 'bars' && !host.bpm) ? host.language.numerals(formatTime(seconds, host.core.duration, 3)) : host.formatTime(seconds);
}

/** One end goes to `seconds`, or as near as the other end and the audio allow. */
export function withEdgeAt({ from, to }: Range, edge: LoopEdge, seconds: number, durationSeconds: number): Range {
  return edge === 'from'
    ? { from: clamp(seconds, 0, to - SHORTEST_LOOP_SECONDS), to }
    : { from, to: Math.min(durationSeconds, Math.max(seconds, from + SHORTEST_LOOP_SECONDS)) };
}

/** The length stays, also at the ends of the audio. */
export function shifted({ from, to }: Range, bySeconds: number, durationSeconds: number): Range {
  const shift = clamp(bySeconds, -from, durationSeconds - to);
  return { from: from + shift, to: to + shift };
}

/** An edit by the listener, who wants to hear the region: a playhead left outside goes to where the region is entered. */
export function editLoop(player: Player, { from, to }: Range): void {
  if (!(player.duration > 0)) return;
  // Sums such as 0.1 + 0.2 must not reach the page with their tails. A nanosecond is far less than a sample.
  const [start, end] = [from, to].map((seconds) => Number(seconds.toFixed(9)));
  player.loopStart = start;
  player.loopEnd = end;
  const now = Number(player.currentTime.toFixed(9));
  if (player.playbackRate > 0 ? now < start || now >= end : now <= start || now > end) player.currentTime = player.playbackRate > 0 ? start : end;
}

export function moveEdge(player: Player, edge: LoopEdge, bySeconds: number): void {
  const loop = loopOf(player);
  editLoop(player, withEdgeAt(loop, edge, loop[edge] + bySeconds, player.duration));
}
