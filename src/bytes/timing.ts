/** How long the network code waits, and for what. */
export interface Timing {
  /** A reply that sends nothing for this long is dropped. It doubles after a stall, for servers that are only slow. */
  readonly stallMs: number;
  readonly firstBackOffMs: number;
  readonly maxBackOffMs: number;
  /** No further try at opening a file starts after this long. */
  readonly openingMs: number;
  /** How long an open file may be unreachable, and how long `resolveRequest` may take. */
  readonly outageMs: number;
  /** How long a request holds less urgent ones back. Bounded, so that one slow server cannot stop other players. */
  readonly holdBackMs: number;
}

export const DEFAULT_TIMING: Timing = {
  stallMs: 5000,
  firstBackOffMs: 150,
  maxBackOffMs: 3000,
  openingMs: 8000,
  outageMs: 60_000,
  holdBackMs: 2000,
};
