import type { Need } from './byte-source.js';
import { whenAborted } from './waiting.js';

/** What browsers allow over HTTP/1.1. More would wait inside the browser, where they cannot be reordered. */
const MAX_CONNECTIONS = 6;
/** Time passes and reads become urgent without any event, so work that is held back is looked at again this often. */
const RECHECK_MS = 50;

export const URGENT = 0;
export const AHEAD = 1;
export const BACKGROUND = 2;
export type Urgency = typeof URGENT | typeof AHEAD | typeof BACKGROUND;

/** How many of an origin's connections may be taken by work of each urgency or less. */
const CONNECTION_LIMITS = [MAX_CONNECTIONS, 4, 2] as const;

export function urgencyOf(dueInSeconds: number): Urgency {
  if (dueInSeconds === Infinity) return BACKGROUND;
  return dueInSeconds > 0 ? AHEAD : URGENT;
}

/** The right to one connection, until it is released. */
export interface Turn {
  /** The holder keeps this pointed at whatever waits for its bytes. */
  dueInSeconds: () => number;
  /** Whether a long transfer should make way: something sooner waits, or the origin has no connection to spare. */
  isInTheWay(): boolean;
  release(): void;
}

/** Something that makes requests. It decides what to ask for only when its turn comes, so nothing queued goes stale. */
export interface QueueClient {
  readonly origin: string;
  /** When the soonest bytes that still need a request are due, or `undefined` if there are none. */
  nextDueInSeconds(): number | undefined;
  takeTurn(turn: Turn): void;
}

interface Running extends Turn {
  readonly origin: string;
  readonly startedAtMs: number;
}

/** Hands out connections in order of need. */
export class RequestQueue {
  readonly #holdBackMs: number;
  /** In the order they were last served, which settles ties. */
  readonly #waiting = new Set<QueueClient>();
  readonly #running = new Set<Running>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #dispatchesNext = false;

  constructor(holdBackMs: number) {
    this.#holdBackMs = holdBackMs;
  }

  /** Says that `client` may have work. It is asked in a later task, once this one has started all its reads. */
  offer(client: QueueClient): void {
    this.#waiting.add(client);
    this.#dispatchSoon();
  }

  /** Waits for a single turn. */
  turnFor(origin: string, need: Need): Promise<Turn> {
    return new Promise((resolve, reject) => {
      let waits = true;
      const unlink = whenAborted(need.signal, () => {
        waits = false;
        reject(need.signal.reason);
      });
      this.offer({
        origin,
        nextDueInSeconds: () => (waits ? need.dueInSeconds() : undefined),
        takeTurn: (turn) => {
          waits = false;
          unlink();
          turn.dueInSeconds = () => need.dueInSeconds();
          resolve(turn);
        },
      });
    });
  }

  #dispatchSoon(): void {
    if (this.#dispatchesNext || this.#waiting.size === 0) return;
    this.#dispatchesNext = true;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#dispatch(), 0);
  }

  #dispatch(): void {
    this.#dispatchesNext = false;
    for (let next; (next = this.#nextToStart());) this.#start(next);
    if (this.#waiting.size > 0 && !this.#dispatchesNext) this.#timer = setTimeout(() => this.#dispatch(), RECHECK_MS);
  }

  #nextToStart(): QueueClient | undefined {
    const recentMs = performance.now() - this.#holdBackMs;
    const running = [...this.#running].map(({ origin, startedAtMs, dueInSeconds }) => ({ origin, startedAtMs, urgency: urgencyOf(dueInSeconds()) }));
    let best: { client: QueueClient; due: number } | undefined;
    for (const client of this.#waiting) {
      const due = client.nextDueInSeconds();
      if (due === undefined) this.#waiting.delete(client);
      if (due === undefined || (best && best.due <= due)) continue;
      const urgency = urgencyOf(due);
      const sameOrigin = running.filter(({ origin }) => origin === client.origin);
      const hasRoom = CONNECTION_LIMITS.every((limit, level) => level > urgency || sameOrigin.filter((other) => other.urgency >= level).length < limit);
      // All origins share the listener's link.
      const isHeldBack = running.some((other) => other.urgency < urgency && other.startedAtMs > recentMs);
      if (hasRoom && !isHeldBack) best = { client, due };
    }
    return best?.client;
  }

  #start(client: QueueClient): void {
    const turn: Running = {
      origin: client.origin,
      startedAtMs: performance.now(),
      dueInSeconds: () => 0,
      isInTheWay: () => this.#isInTheWay(turn),
      release: () => {
        if (this.#running.delete(turn)) this.#dispatchSoon();
      },
    };
    this.#running.add(turn);
    this.#waiting.delete(client);
    this.#waiting.add(client);
    client.takeTurn(turn);
  }

  #isInTheWay({ origin, dueInSeconds }: Running): boolean {
    const due = dueInSeconds();
    if (urgencyOf(due) === URGENT) return false;
    const connections = [...this.#running].filter((other) => other.origin === origin).length;
    if (connections < CONNECTION_LIMITS[AHEAD]) return false;
    return connections === MAX_CONNECTIONS || [...this.#waiting].some((other) => other.origin === origin && (other.nextDueInSeconds() ?? Infinity) < due);
  }
}
