import { openBlobSource } from '../bytes/blob-source.js';
import { unlessAborted, whenAborted } from '../bytes/waiting.js';
import { unknownFormatError } from '../demux/foreign-formats.js';
import { openContainer } from '../demux/open-container.js';
import type { FileContext } from '../engine/open-file.js';
import type { OpenedFile } from '../engine/stream.js';
import { PlayerError } from '../errors/player-error.js';
import { Arrival } from './arrival.js';
import { ArrivingWindow, type NextChunk } from './arriving-window.js';
import { smoothGaps } from './gap-edges.js';
import type { FeedDescription, Parcel, PortMessage, PortOrigin } from './port-protocol.js';
import { playAsItArrives, readHeaders } from './read-headers.js';

/** Of a format that plays only once all of it is there. It is kept in a `Blob`, which the browser may page to disk. */
const MAX_GATHERED_BYTES = 512 * 2 ** 20;
const GATHERED_PART_BYTES = 2 ** 20;

type NextParcel = () => Promise<Parcel | undefined>;

function parcelsFrom(port: MessagePort, { need: { signal }, onBytes }: FileContext): NextParcel {
  const queue: PortMessage[] = [];
  let wake: (() => void) | undefined;
  port.onmessage = ({ data }: MessageEvent<PortMessage>) => {
    queue.push(data);
    wake?.();
  };
  whenAborted(signal, () => port.close());
  return async () => {
    if (!queue.length) await unlessAborted(new Promise<void>((resolve) => { wake = resolve; }), signal);
    const [message] = queue;
    if ('end' in message) {
      if (message.error) throw new PlayerError(message.error.reason, message.error.message);
      return undefined;
    }
    queue.shift();
    onBytes?.(message.bytes.length);
    port.postMessage(message.bytes.length);
    return message;
  };
}

function openFeed({ config, liveDelaySeconds }: FeedDescription, arrival: Arrival, next: NextParcel): OpenedFile {
  const track = arrival.addTrack(config);
  track.refine = (decoded) => smoothGaps(decoded, track);
  arrival.liveDelaySeconds = liveDelaySeconds;
  arrival.dropsUnplayed = liveDelaySeconds !== undefined;
  return arrival.start(async () => {
    for (let parcel; (parcel = await next());) track.add(parcel.bytes, parcel.frameCount ?? 0, (parcel.frame ?? 0) - track.frameCount);
  });
}

async function gatherWhole(window: ArrivingWindow, next: NextChunk, { name, need }: FileContext): Promise<OpenedFile> {
  let blob = new Blob([window.held]);
  const open = async (): Promise<OpenedFile> => {
    const source = openBlobSource(blob, name);
    return { source, container: await openContainer(source, need) };
  };
  // What is no audio at all is refused at once, as it may never end.
  if (!window.reachesEnd && !/^(ID3|RIF|RF64|BW64|FORM|fLaC|.{4}(ftyp|moov))/s.test(String.fromCharCode(...window.held.subarray(0, 8)))) {
    await open();
    throw unknownFormatError(name);
  }
  const parts: Uint8Array<ArrayBuffer>[] = [];
  for (let chunk, size = blob.size; (chunk = await next());) {
    parts.push(chunk);
    size += chunk.length;
    if (size > MAX_GATHERED_BYTES) throw new PlayerError('too-large', `${name} can be played only once all of it has arrived, and is over ${MAX_GATHERED_BYTES / 2 ** 20} MB. Give its URL as src.`);
    if (size - blob.size > GATHERED_PART_BYTES) blob = new Blob([blob, ...parts.splice(0)]);
  }
  blob = new Blob([blob, ...parts]);
  return open();
}

/** Opens a stream or a feed that the page pumps through a port. */
export async function openPort({ port, feed }: PortOrigin, context: FileContext): Promise<OpenedFile> {
  const { name, format, need } = context;
  const arrival = new Arrival(name, need.signal);
  const nextParcel = parcelsFrom(port, context);
  const next: NextParcel = () => arrival.makeRoom().then(nextParcel);
  if (feed) return openFeed(feed, arrival, next);
  const nextChunk: NextChunk = async () => (await next())?.bytes;
  const window = new ArrivingWindow(name, nextChunk, need);
  const splitting = await readHeaders(window, arrival, format, need);
  return splitting ? playAsItArrives(window, arrival, splitting, () => port.close()) : gatherWhole(window, nextChunk, context);
}
