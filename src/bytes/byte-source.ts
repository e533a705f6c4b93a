import type { Span } from './spans.js';

/** Why bytes are being read: how soon they will be heard, and whether they are still wanted. */
export interface Need {
  /** Aborting rejects this need's reads with the signal's reason. Other needs' reads of the same bytes go on. */
  readonly signal: AbortSignal;
  /**
   * Seconds until the bytes are heard, asked again whenever a connection is free. 0 means that playback waits for
   * them. `Infinity` is background work, which runs only when nothing else waits and is the first to leave the cache.
   */
  dueInSeconds(): number;
}

/** Random access to the bytes of one file, wherever it is. */
export interface ByteSource {
  /** The file's name, for messages. */
  readonly name: string;
  /** `Infinity` until the end has been seen, if the server does not tell. */
  readonly size: number;
  /** Whether a read may cost a round trip, so that guessing ahead pays and scanning does not. */
  readonly remote: boolean;
  /**
   * Gives fewer than `length` bytes only at the end of the file. The result must not be written to or transferred.
   * Reads started in the same task share requests, so start them together instead of one after another.
   */
  read(start: number, length: number, need: Need): Promise<Uint8Array>;
  /** As `read` for each of `spans`, where that costs less than a read each. The spans lie inside the file. */
  readAll?(spans: readonly Span[], need: Need): Promise<Uint8Array[]>;
  /** A token for this moment, to pass to `holdsReadsSince`. */
  mark(): number;
  /** Whether all that was read for playback since `mark` can still be read without the network. */
  holdsReadsSince(mark: number): boolean;
  close(): void;
}

/** How to ask a server for a file. */
export interface RequestDetails {
  readonly url: string;
  readonly headers: Record<string, string>;
  readonly credentials: RequestCredentials;
}

/**
 * Gives the details for a file's requests. It is asked once before the first, and again with the status when the
 * server refuses them, as it does once a signed URL has expired.
 */
export type RequestResolver = (refusedWith?: number) => Promise<RequestDetails>;
