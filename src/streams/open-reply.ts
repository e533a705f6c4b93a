import type { Reply, Requester } from '../bytes/requester.js';
import type { FileContext, OpenedSource } from '../engine/open-file.js';
import { Arrival } from './arrival.js';
import { ArrivingWindow, type NextChunk } from './arriving-window.js';
import { playAsItArrives, readHeaders } from './read-headers.js';
import { ReplyReader } from './reply-reader.js';
import type { Splitting } from './splitters/splitter.js';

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
  const arrival = new Arrival(name, need.signal);
  const reader = new ReplyReader(first, requester, need.signal);
  const keepsPace = watchPace();
  let splitting: Splitting | undefined;
  if ([...first.response.headers.keys()].some((header) => header.startsWith('icy-'))) arrival.liveDelaySeconds = LIVE_DELAY_SECONDS;

  const next: NextChunk = async () => {
    await arrival.makeRoom();
    if (keepsPace(arrival.seconds, performance.now() / 1000)) arrival.liveDelaySeconds = LIVE_DELAY_SECONDS;
    reader.isBroadcast = Boolean(splitting?.canRejoin && arrival.liveDelaySeconds);
    // Until the headers are read, the whole opening is tried again.
    return reader.next(splitting !== undefined);
  };
  const window = new ArrivingWindow(name, next, need);
  try {
    splitting = await readHeaders(window, arrival, format, need);
  } catch (thrown) {
    reader.close();
    throw thrown;
  }
  if (!splitting || splitting.statesLength) {
    const unread = [window.held];
    return { ...first, next: async () => unread.pop() ?? first.next() };
  }
  const { source, container } = playAsItArrives(window, arrival, splitting, () => reader.close());
  return { ...source, container };
}
