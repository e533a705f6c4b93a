import { PlayerError } from '../errors/player-error.js';
import { BackOff, outageError } from './back-off.js';
import type { CachedFile, Piece } from './byte-cache.js';
import type { ByteSource, Need } from './byte-source.js';
import { planRequest, roundUp } from './plan-request.js';
import { checkRead, closedError } from './read-guards.js';
import { AUDIO_CACHE_MODE, changedError, contentLength, contentRange, isSameVersion, rangeHeader, versionOf, type FileVersion } from './reply-headers.js';
import { connectionSetback, Setback } from './request-errors.js';
import { BACKGROUND, URGENT, urgencyOf, type QueueClient, type RequestQueue, type Turn } from './request-queue.js';
import type { Requester } from './requester.js';
import { clusterSpans, overlaps, withoutSpan, type Span } from './spans.js';
import { WaitingReads, type WaitingRead } from './waiting-reads.js';

/** A gap this small takes less memory as part of its neighbours than as a piece of its own. */
const MAX_KEPT_GAP_BYTES = 256;
/** Packets with only other tracks' packets between them are waited for as one span. */
const MAX_JOINED_GAP_BYTES = 24 * 1024;
const MAX_JOINED_BYTES = 1024 * 1024;
const NO_BYTES = new Uint8Array();

interface RangeRead extends WaitingRead {
  readonly bytes: Uint8Array;
  missing: readonly Span[];
  troubleSinceMs?: number;
}

/** A request under way. Its span is what has yet to arrive. */
interface Flight {
  start: number;
  readonly end: number;
  readonly controller: AbortController;
}

export interface RangeSourceParts {
  readonly requester: Requester;
  readonly origin: string;
  readonly queue: RequestQueue;
  readonly cached: CachedFile;
  readonly version: FileVersion & { readonly size: number };
}

/** A file on a server that answers range requests. */
export class RangeSource implements ByteSource, QueueClient {
  readonly remote = true;
  readonly name: string;
  readonly size: number;
  readonly origin: string;
  readonly #parts: RangeSourceParts;
  readonly #flights = new Set<Flight>();
  readonly #reads = new WaitingReads<RangeRead>(() => this.#tidyAfterAbort());
  readonly #backOff: BackOff;
  #endedBy: Error | undefined;

  constructor(parts: RangeSourceParts) {
    this.#parts = parts;
    this.name = parts.requester.name;
    this.size = parts.version.size;
    this.origin = parts.origin;
    this.#backOff = new BackOff(parts.requester.timing, () => parts.queue.offer(this));
  }

  async read(start: number, length: number, need: Need): Promise<Uint8Array> {
    checkRead(start, length);
    const span = { start, end: Math.min(start + length, this.size) };
    return this.#held(span, need) ?? this.#fetch(span, need, new Uint8Array(span.end - start));
  }

  /** Interleaved tracks have a span for each packet. Waiting for each alone would make more garbage than all the decoding. */
  async readAll(spans: readonly Span[], need: Need): Promise<Uint8Array[]> {
    const clusters = clusterSpans(spans, MAX_JOINED_GAP_BYTES, MAX_JOINED_BYTES).filter(({ members }) => members.length > 1);
    await Promise.all(clusters.map((cluster) => this.#fetch(cluster, need, NO_BYTES)));
    const found = spans.map((span) => this.#held(span, need));
    const rest = await Promise.all(spans.filter((_, index) => !found[index]).map(({ start, end }) => this.read(start, end - start, need)));
    let next = 0;
    return found.map((bytes) => bytes ?? rest[next++]);
  }

  /** The bytes, if they lie in one piece of the cache. */
  #held(span: Span, need: Need): Uint8Array | undefined {
    need.signal.throwIfAborted();
    if (this.#endedBy) throw this.#endedBy;
    if (span.end <= span.start) return NO_BYTES;
    const [first] = this.#parts.cached.use(span, urgencyOf(need.dueInSeconds()) !== BACKGROUND) as (Piece | undefined)[];
    return first && first.start <= span.start && first.end >= span.end ? first.bytes.subarray(span.start - first.start, span.end - first.start) : undefined;
  }

  /** Waits until the span has come into the cache, and copies it to `bytes` unless that is empty. */
  #fetch({ start, end }: Span, need: Need, bytes: Uint8Array): Promise<Uint8Array> {
    return new Promise((resolve, reject) => {
      need.signal.throwIfAborted();
      if (this.#endedBy) throw this.#endedBy;
      const urgency = urgencyOf(need.dueInSeconds());
      const read: RangeRead = { start, end, need, resolve, reject, bytes, missing: [{ start, end }] };
      for (const piece of this.#parts.cached.use(read, urgency !== BACKGROUND)) fill(read, piece.start, piece.bytes);
      if (read.missing.length === 0) return resolve(bytes);
      if (this.#reads.isEmpty || (urgency === URGENT && this.#reads.countFor(need) === 0)) this.#backOff.hurry();
      this.#reads.add(read);
      this.#parts.queue.offer(this);
    });
  }

  mark(): number {
    return this.#parts.cached.mark();
  }

  holdsReadsSince(mark: number): boolean {
    return this.#parts.cached.holdsReadsSince(mark);
  }

  close(): void {
    this.#end(closedError());
  }

  nextDueInSeconds(): number | undefined {
    return this.#backOff.isWaiting ? undefined : this.#soonestUnrequested()?.dueInSeconds;
  }

  takeTurn(turn: Turn): void {
    const lead = this.#soonestUnrequested();
    if (!lead) return turn.release();
    const urgency = urgencyOf(lead.dueInSeconds);
    const peers = this.#reads.filter(({ need }) => urgencyOf(need.dueInSeconds()) <= urgency);
    let span = planRequest(this.#unrequested(lead.read)[0], peers.flatMap((read) => this.#unrequested(read)), urgency);
    if (this.#reads.countFor(lead.read.need) === 1) span = roundUp(span, this.#nextHeldOrRequested(span.end));

    const flight: Flight = { ...span, controller: new AbortController() };
    this.#flights.add(flight);
    turn.dueInSeconds = () => this.#reads.soonest((read) => waitsFor(read, flight))?.dueInSeconds ?? Infinity;
    void this.#transfer(flight, urgency === URGENT ? 'high' : 'low').catch((thrown: unknown) => this.#fail(flight, thrown)).finally(() => {
      this.#flights.delete(flight);
      turn.release();
      if (this.#reads.isEmpty) this.#backOff.reset();
      else this.#parts.queue.offer(this);
    });
  }

  #unrequested({ missing }: RangeRead): readonly Span[] {
    for (const flight of this.#flights) missing = withoutSpan(missing, flight);
    return missing;
  }

  #soonestUnrequested(): { read: RangeRead; dueInSeconds: number } | undefined {
    return this.#reads.soonest((read) => this.#unrequested(read).length > 0);
  }

  #nextHeldOrRequested(position: number): number {
    const requested = [...this.#flights].filter(({ end }) => end > position).map(({ start }) => start);
    return Math.min(this.size, this.#parts.cached.nextHeld(position), ...requested);
  }

  async #transfer(flight: Flight, priority: RequestPriority): Promise<void> {
    const asked = { start: flight.start, end: flight.end };
    const { signal } = flight.controller;
    const reply = await this.#parts.requester.send({ range: rangeHeader(asked), signal, cache: AUDIO_CACHE_MODE, priority });
    try {
      const { response } = reply;
      if (response.status === 416 || !isSameVersion(this.#parts.version, versionOf(response))) throw changedError(this.name);
      // Some CDNs answer with the whole file when they do not have it yet.
      let position = response.status === 206 ? contentRange(response).span?.start ?? asked.start : 0;
      // Reading a reply to its end keeps the connection open for the next one.
      const endsAsAsked = position + (contentLength(response) ?? 0) <= asked.end && response.status === 206;
      for (let chunk; (position < asked.end || (position === asked.end && endsAsAsked)) && (chunk = await reply.next());) {
        signal.throwIfAborted();
        this.#deliver(position, chunk.subarray(0, Math.max(0, this.size - position)));
        if (position <= flight.start) flight.start = Math.max(flight.start, position + chunk.length);
        position += chunk.length;
      }
      if (flight.start === asked.start) throw connectionSetback(this.name, 'the server did not send the range that was asked for');
    } finally {
      reply.close();
    }
  }

  #deliver(start: number, bytes: Uint8Array): void {
    const end = start + bytes.length;
    const arrived = { start, end };
    const played: Span[] = [];
    for (const read of this.#reads.filter((candidate) => waitsFor(candidate, arrived))) {
      if (urgencyOf(read.need.dueInSeconds()) !== BACKGROUND) played.push({ start: Math.max(start, read.start), end: Math.min(end, read.end) });
      fill(read, start, bytes);
      read.troubleSinceMs = undefined;
      this.#backOff.noteProgress();
      if (read.missing.length === 0) this.#reads.resolve(read, read.bytes);
    }
    let position = start;
    for (const run of [...clusterSpans(played, MAX_KEPT_GAP_BYTES, Infinity), { start: end, end }]) {
      this.#parts.cached.store(position, bytes.subarray(position - start, run.start - start), false);
      this.#parts.cached.store(run.start, bytes.subarray(run.start - start, run.end - start), true);
      position = run.end;
    }
  }

  #fail(flight: Flight, thrown: unknown): void {
    if (flight.controller.signal.aborted) return;
    if (thrown instanceof PlayerError && thrown.reason === 'file-changed') return this.#end(thrown);
    const affected = this.#reads.filter((read) => waitsFor(read, flight));
    if (!(thrown instanceof Setback)) return this.#reads.reject(affected, thrown);
    if (!this.#backOff.waitAfter(thrown)) return this.#reads.reject(this.#reads.filter(), outageError(thrown));
    // One stretch of a file can keep failing while the rest arrives.
    const now = performance.now();
    const hopeless = affected.filter((read) => now - (read.troubleSinceMs ??= now) > this.#parts.requester.timing.outageMs);
    this.#reads.reject(hopeless, outageError(thrown));
  }

  #tidyAfterAbort(): void {
    if (this.#reads.isEmpty) this.#backOff.reset();
    // A short seek aborts its reads and asks for much the same bytes again, so wait for the end of the task.
    if (this.#flights.size > 0) setTimeout(() => this.#dropUnwantedFlights(), 0);
  }

  #dropUnwantedFlights(): void {
    for (const flight of this.#flights) {
      if (flight.start >= flight.end || this.#reads.soonest((read) => waitsFor(read, flight))) continue;
      this.#flights.delete(flight);
      flight.controller.abort();
    }
  }

  #end(reason: Error): void {
    this.#endedBy ??= reason;
    this.#reads.reject(this.#reads.filter(), reason);
    for (const { controller } of this.#flights) controller.abort();
    this.#backOff.reset();
    this.#parts.cached.clear();
  }
}

function waitsFor(read: RangeRead, span: Span): boolean {
  return overlaps(read, span) && read.missing.some((missing) => overlaps(missing, span));
}

function fill(read: RangeRead, start: number, bytes: Uint8Array): void {
  const shared = { start: Math.max(start, read.start), end: Math.min(start + bytes.length, read.end) };
  if (read.bytes.length) read.bytes.set(bytes.subarray(shared.start - start, shared.end - start), shared.start - read.start);
  read.missing = withoutSpan(read.missing, shared);
}
