import type { TrackOptions } from './track.js';

/** What is fetched before play: nothing but peaks, the headers and the first moment, or all of `readahead`. */
export type Preload = 'none' | 'metadata' | 'auto';

/** Whether missing peaks are computed: `auto` does so unless the file is remote and large. */
export type ComputePeaks = 'auto' | 'always' | 'never';

/** What a request hook may change. */
export interface RequestChanges {
  url?: string | URL;
  headers?: HeadersInit;
  credentials?: RequestCredentials;
}

/**
 * Sets headers or signs a URL. It is asked once for each audio and peaks file, always with the URL that the page gave,
 * and again with `refusedWith`, the HTTP status, when the server refuses a request.
 */
export type ResolveRequest = (request: { url: string; refusedWith?: number }) => RequestChanges | undefined | Promise<RequestChanges | undefined>;

/** Counts since the player last began to load. */
export interface PlayerStats {
  /** Bytes of audio files received from the network. */
  readonly bytesRead: number;
  /** HTTP requests made for audio files. */
  readonly requests: number;
  /** Bytes of decoded audio held around the playhead now. */
  readonly decodedBytes: number;
  /** How often playback had to wait for data after it had started. */
  readonly underruns: number;
}

/** A player's settings. Each but `tracks` is also a property of the player. */
export interface PlayerOptions {
  src?: string;
  srcObject?: Blob | null;
  peaks?: string;
  tracks?: readonly TrackOptions[];
  preload?: Preload;
  autoplay?: boolean;
  loop?: boolean;
  muted?: boolean;
  volume?: number;
  exclusiveSolo?: boolean;
  crossOrigin?: string | null;
  readahead?: number;
  computePeaks?: ComputePeaks;
  resolveRequest?: ResolveRequest | null;
  audioContext?: AudioContext;
  destination?: AudioNode | null;
}

/** @internal The settings as a player holds them, with the defaults filled in. */
export interface Settings extends Required<Omit<PlayerOptions, 'tracks' | 'audioContext' | 'destination'>> {
  destination: AudioNode | null | undefined;
  detached: boolean;
}
