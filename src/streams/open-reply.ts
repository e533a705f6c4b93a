import { Setback } from '../bytes/request-errors.js';
import type { Reply, Requester } from '../bytes/requester.js';
import type { FileContext, OpenedSource } from '../engine/open-file.js';
import { Arrival } from './arrival.js';
import { ArrivingWindow, type NextChunk } from './arriving-window.js';
import { playAsItArrives, readHeaders } from './read-headers.js';

/** A service that makes speech may think for a while between sentences. */
const PATIENCE_MS = 30_000;
const BROADCAST_PATIENCE_MS = 10_000;
const LIVE_DELAY_SECONDS = 3;
/** A reply that comes at the pace at which it plays, within this share and for this long, is a broadcast. */
const PACE_TOLERANCE = 0.1;
const PACE_SECONDS = 20;

/** Gives a function that tells, whenever more has arrived, whether the stream has kept the pace of the clock. */
export function watchPace(): (arrivedSeconds: number, nowSeconds: number) => boolean {
  let since: { arrivedSeconds: number; nowSeconds: number } | undefined;
  return (arrivedSeconds, nowSeconds) => {
    const elapsed = nowSeconds - (since?.nowSeconds ?? -Infinity);
    const drift = Math.abs(arrivedSeconds - (since?.arrivedSeconds ?? 0) - elapsed);
    // Servers start with a burst, so the watch starts anew until that is over.
    if (drift > PACE_TOLERANCE * PACE_SECONDS) since = { arrivedSeconds, nowSeconds };
    return drift <= PACE_TOLERANCE * PACE_SECONDS && elapsed >= PACE_SECONDS;
  };
}

/** Plays a reply of unknown length as it arrives. A finished file is better spooled, and comes back as an unread reply. */
export async function openReply(first: Reply, requester: Requester, { name, format, need }: FileContext): Promise<OpenedSource | Reply> {
  const { signal } = need;
  const arrival = new Arrival(name, signal);
  const keepsPace = watchPace();
  let reply = first;
  let canRejoin = false;
  signal.addEventListener('abort', () => reply.close());
  if ([...first.response.headers.keys()].some((header) => header.startsWith('icy-'))) arrival.liveDelaySeconds = LIVE_DELAY_SECONDS;

  const rejoin = (): Promise<Uint8Array<ArrayBuffer> | undefined> => requester.tryBriefly(async () => {
    reply = await requester.send({ signal, cache: 'no-store' });
    return reply.next();
  }, signal);
  const next: NextChunk = async () => {
    await arrival.makeRoom();
    if (keepsPace(arrival.seconds, performance.now() / 1000)) arrival.liveDelaySeconds = LIVE_DELAY_SECONDS;
    const rejoins = canRejoin && arrival.liveDelaySeconds !== undefined;
    return reply.next(rejoins ? BROADCAST_PATIENCE_MS : window.end ? PATIENCE_MS : undefined).catch((thrown: unknown) => {
      if (rejoins && thrown instanceof Setback) return rejoin();
      throw thrown;
    });
  };

  const window: ArrivingWindow = new ArrivingWindow(name, next, need);
  const splitting = await readHeaders(window, arrival, format, need).catch((thrown: unknown) => {
    reply.close();
    throw thrown;
  });
  if (splitting && !splitting.statesLength) {
    canRejoin = Boolean(splitting.canRejoin);
    const { source, container } = playAsItArrives(window, arrival, splitting, () => reply.close());
    return { ...source, container };
  }
  const unread = [window.held];
  return { ...first, next: async () => unread.pop() ?? first.next() };
}
