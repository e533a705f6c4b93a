import type { Need } from '../bytes/byte-source.js';
import { pause, unlessAborted } from '../bytes/waiting.js';
import { fileNameOf } from '../errors/file-name.js';
import { PlayerError } from '../errors/player-error.js';
import { AudioCache } from './audio-cache.js';
import type { Fetcher } from './fetcher.js';
import { readAlone, readerFor, type SegmentReader } from './formats/read-segment.js';
import type { Resource, Segment, SegmentAudio, SegmentContent } from './segment.js';
import type { SegmentList } from './segment-list.js';

/** A live segment may be listed a moment before it can be had. After so many tries it is left out. */
const LIVE_TRIES = 3;
const MAX_LIVE_PAUSE_SECONDS = 1;
const LIVE_FAULTS = ['http-status', 'damaged', 'truncated', 'unknown-format'];

/** The fetching of one segment, for all who wait for it. */
interface Flight {
  readonly needs: Set<Need>;
  readonly abort: AbortController;
  readonly content: Promise<SegmentContent>;
}

/** Fetches and reads the segments of one stream, each once for all its tracks and cursors. */
export class SegmentStore {
  readonly cache: AudioCache;
  readonly #fetcher: Fetcher;
  readonly #flights: Map<Segment, Flight> = new Map();
  readonly #readers: WeakMap<Resource, Promise<SegmentReader>> = new WeakMap();
  /** The size of all that was fetched, with any video. */
  fetchedBytes: number = 0;

  constructor(fetcher: Fetcher) {
    const { network, need } = fetcher.context;
    this.#fetcher = fetcher;
    this.cache = new AudioCache(network.cache);
    need.signal.addEventListener('abort', () => {
      for (const { abort } of this.#flights.values()) abort.abort(need.signal.reason);
      this.cache.file.clear();
    });
  }

  /** One track of a segment, if it has sound there. */
  async audioOf(list: SegmentList, segment: Segment, track: number, need: Need): Promise<SegmentAudio | undefined> {
    const held = this.cache.get(segment, track, need.dueInSeconds() < Infinity);
    return (held === undefined ? (await this.fetch(list, segment, need))[track] : held) ?? undefined;
  }

  async fetch(list: SegmentList, segment: Segment, need: Need): Promise<SegmentContent> {
    for (const { signal } of [need, this.#fetcher.context.need]) signal.throwIfAborted();
    if (segment.isGap) return [];
    const flight = this.#flights.get(segment) ?? this.#start(list, segment, need);
    const own = { ...need };
    flight.needs.add(own);
    try {
      return await unlessAborted(flight.content, need.signal);
    } finally {
      flight.needs.delete(own);
      // A short seek gives up its reads and asks for the same segment again, so wait for the end of the task.
      if (need.signal.aborted) setTimeout(() => flight.needs.size || this.#end(segment, flight), 0);
    }
  }

  #start(list: SegmentList, segment: Segment, first: Need): Flight {
    const needs = new Set<Need>();
    const abort = new AbortController();
    const need = { signal: abort.signal, dueInSeconds: (): number => Math.min(...[...(needs.size ? needs : [first])].map((each) => each.dueInSeconds())) };
    const content = this.#readOrSkip(list, segment, need).then((read) => {
      abort.signal.throwIfAborted();
      this.cache.put(segment, read, need.dueInSeconds() < Infinity);
      return read;
    }).finally(() => this.#end(segment, flight));
    const flight = { needs, abort, content };
    this.#flights.set(segment, flight);
    return flight;
  }

  #end(segment: Segment, flight: Flight): void {
    if (this.#flights.get(segment) === flight) this.#flights.delete(segment);
    flight.abort.abort();
  }

  /** A broadcast goes on past a segment that is lost, and waits for one as long as it is in the window. */
  async #readOrSkip(list: SegmentList, segment: Segment, need: Need): Promise<SegmentContent> {
    for (let tries = 1; !segment.isGap; tries++) {
      try {
        return await this.#read(segment, need);
      } catch (thrown) {
        const reason = thrown instanceof PlayerError && !need.signal.aborted ? thrown.reason : '';
        if (segment.isGuessed && reason === 'http-status') break;
        const isLive = list.delaySeconds > 0 && this.#fetcher.isPatient && !list.failure;
        if (!isLive || !(LIVE_FAULTS.includes(reason) || (reason === 'network' && !list.ended))) throw thrown;
        if (segment.index < list.firstIndex || (tries >= LIVE_TRIES && reason !== 'network')) break;
        await pause(1000 * Math.min(MAX_LIVE_PAUSE_SECONDS, segment.seconds / 2), need.signal);
      }
    }
    segment.isGap = true;
    return [];
  }

  async #read(segment: Segment, need: Need): Promise<SegmentContent> {
    if (segment.read) return segment.read(need);
    const [read, bytes] = await Promise.all([segment.init ? this.#readerOf(segment.init) : readAlone, this.#fetcher.bytesOf(segment, need)]);
    this.fetchedBytes += bytes.length;
    return read(bytes, fileNameOf(segment.url), need);
  }

  #readerOf(init: Resource): Promise<SegmentReader> {
    const { need } = this.#fetcher.context;
    const reader = this.#readers.get(init) ?? this.#fetcher.bytesOf(init, need).then((bytes) => readerFor(bytes, fileNameOf(init.url), need));
    this.#readers.set(init, reader);
    return reader.catch((thrown: unknown) => {
      if (this.#readers.get(init) === reader) this.#readers.delete(init);
      throw thrown;
    });
  }
}
