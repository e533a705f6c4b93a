import type { Timing } from '../bytes/timing.js';
import { pause } from '../bytes/waiting.js';
import { PlayerError } from '../errors/player-error.js';
import type { Refresher } from './segment.js';

const MIN_INTERVAL_MS = 100;
const MAX_INTERVAL_MS = 60_000;
/** A broadcast is given this many times as long as a file to come back, since encoders take time to restart. */
const OUTAGES_WAITED = 5;

/** Refreshes live lists until they end or `signal` is aborted. Faults are waited out, as a restart shows as any of them. */
export async function followLive(refresher: Refresher, fileName: string, { outageMs, maxBackOffMs }: Timing, signal: AbortSignal): Promise<void> {
  const { lists } = refresher;
  const countListed = (): number => lists.reduce((sum, { nextIndex }) => sum + nextIndex, 0);
  let askedAtMs = performance.now();
  let quietMs = 0;
  let fault: unknown;
  while (!lists.every(({ ended, failure }) => ended || failure)) {
    // After a copy with no news, HLS asks for half the usual wait.
    const usualMs = Math.min(MAX_INTERVAL_MS, (1000 * refresher.intervalSeconds) / (quietMs ? 2 : 1));
    const intervalMs = Math.max(MIN_INTERVAL_MS, fault ? Math.min(usualMs, maxBackOffMs) : usualMs);
    const listed = countListed();
    const sinceMs = askedAtMs;
    try {
      await pause(Math.max(MIN_INTERVAL_MS / 2, askedAtMs + intervalMs - performance.now()), signal);
      askedAtMs = performance.now();
      await refresher.refresh({ signal, dueInSeconds: () => refresher.intervalSeconds });
      fault = undefined;
    } catch (thrown) {
      if (signal.aborted) return;
      fault = thrown;
    }
    // A computer that has slept has not been trying all that time.
    quietMs = countListed() > listed ? 0 : quietMs + Math.min(askedAtMs - sinceMs, outageMs);
    const isHopeless = fault instanceof PlayerError && (fault.reason === 'protected' || fault.reason === 'too-large');
    const hasStopped = isHopeless || quietMs > Math.max(OUTAGES_WAITED * outageMs, 3000 * refresher.intervalSeconds);
    for (const list of lists) {
      if (hasStopped && !list.ended) list.failure = fault ?? new PlayerError('network', `${fileName} is live, but has stopped getting new segments. Check its encoder.`);
      list.changed();
    }
  }
}
