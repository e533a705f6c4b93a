import type { CodecConfig } from '../demux/container.js';
import type { ErrorRecord } from '../errors/player-error.js';

/** Bytes of a stream, or one packet of a feed. */
export interface Parcel {
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** Only of a feed: the packet's place on the timeline, and its length. */
  readonly frame?: number;
  readonly frameCount?: number;
}

/** What a feed holds. */
export interface FeedDescription {
  readonly config: CodecConfig;
  readonly liveDelaySeconds?: number;
}

/** A stream of the page, as the worker gets it. Safari cannot transfer the stream itself. */
export interface PortOrigin {
  /** Brings `PortMessage`s. The worker answers each parcel that it takes with its size. */
  readonly port: MessagePort;
  readonly feed?: FeedDescription;
}

export type PortMessage = Parcel | { readonly end: true; readonly error?: ErrorRecord };
