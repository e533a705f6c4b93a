import type { Track } from '../track.js';
import type { Transport } from '../transport.js';

/** Where a broadcast that has not been played yet was cued. The edge will have moved on by the time that it is. */
const firstCues: WeakMap<Transport, number> = new WeakMap();

/** Gives the transport the window that tracks which are still arriving leave it, and keeps the playhead inside. */
export function followGrowth(tracks: readonly Track[], transport: Transport): void {
  const infos = tracks.flatMap(({ known: { info }, error, offset }) => (info && !error ? [{ ...info, offset }] : []));
  const edges = infos.flatMap(({ duration, offset, liveDelaySeconds }) => (liveDelaySeconds === undefined ? [] : [offset + duration - liveDelaySeconds]));
  const wasLive = transport.liveEdge >= 0;
  transport.growing = infos.some(({ growing }) => growing);
  transport.start = Math.max(0, ...infos.map(({ start, offset }) => (start ? start + offset : 0)));
  transport.liveEdge = edges.length && transport.phase === 'loaded' ? Math.max(transport.start, Math.min(...edges)) : NaN;
  const { seconds } = transport.playhead.rendered;
  if (transport.liveEdge >= 0 && (wasLive ? !transport.paused && seconds === firstCues.get(transport) : !seconds)) {
    firstCues.set(transport, transport.paused ? transport.liveEdge : NaN);
    transport.recue(transport.liveEdge);
  } else if (seconds < transport.start && !transport.paused) {
    // A window that has left the playhead behind would do so again at once from its very start.
    transport.seek(transport.liveEdge >= 0 ? transport.liveEdge : transport.start, false);
  } else if (!transport.playhead.clock && transport.currentTime < seconds) {
    // The time was set before the end was known, and lies beyond it.
    transport.recue(transport.currentTime);
  }
}
