import type { AudioObject } from '../buffers/audio-from.js';
import type { MarkerInit } from '../markers/marker.js';
import type { AudioFeed } from '../streams/page/audio-feed.js';
import type { PlayerModuleSettings } from './module-settings.js';
import type { TrackOptions } from './track.js';

/** What is fetched before play: nothing but peaks, the headers and the first moment, or all of `readahead`. */
export type Preload = 'none' | 'metadata' | 'auto';

/** Whether missing peaks are computed: `auto` does so unless the file is remote and large. */
export type ComputePeaks = 'auto' | 'always' | 'never';

/** What can be played in place of a URL. */
export type SourceObject = Blob | ReadableStream | Response | AudioFeed | AudioObject;

/** What a request hook may change. */
export interface RequestChanges {
  url?: string | URL;
  headers?: HeadersInit;
  credentials?: RequestCredentials;
}

/**
 * Sets headers or signs a URL. It is asked once for each file, with the URL that the page or a manifest gave, and again
 * with `refusedWith`, the HTTP status, when the server refuses a request. A manifest may name any origin, so check it before adding a secret.
 */
export type ResolveRequest = (request: { url: string; refusedWith?: number }) => RequestChanges | undefined | Promise<RequestChanges | undefined>;

/** Counts since the player last began to load. */
export interface PlayerStats {
  /** Bytes of audio received from the network, from streams and from feeds. */
  readonly bytesRead: number;
  /** Bytes a second at which they came, without idle time. */
  readonly downloadRate: number;
  /** Seconds from `play()` until sound first started; `NaN` before that. */
  readonly timeToFirstSound: number;
  /** HTTP requests made for audio files. */
  readonly requests: number;
  /** Bytes of decoded audio held around the playhead now. */
  readonly decodedBytes: number;
  /** How often playback had to wait for data after it had started. */
  readonly underruns: number;
}

/** A player's settings. Each but `tracks` is also a property of the player. */
export interface PlayerOptions extends Partial<PlayerModuleSettings> {
  src?: string;
  srcObject?: SourceObject | null;
  format?: string;
  peaks?: string;
  tracks?: readonly TrackOptions[];
  preload?: Preload;
  autoplay?: boolean;
  loop?: boolean;
  loopStart?: number | string;
  loopEnd?: number | string;
  loopCount?: number;
  playbackRate?: number;
  preservesPitch?: boolean;
  transpose?: number;
  muted?: boolean;
  volume?: number;
  exclusiveSolo?: boolean;
  crossOrigin?: string | null;
  readahead?: number;
  computePeaks?: ComputePeaks;
  resolveRequest?: ResolveRequest | null;
  markers?: string | readonly MarkerInit<number | string>[] | null;
  video?: string | HTMLVideoElement | null;
  pauseOthers?: boolean;
  noMediaSession?: boolean;
  mediaTitle?: string;
  mediaArtist?: string;
  mediaAlbum?: string;
  mediaArtwork?: string;
  audioContext?: AudioContext;
  destination?: AudioNode | null;
}

/** @internal The settings as a player holds them, with the defaults filled in. */
export interface Settings extends Required<Omit<PlayerOptions, 'tracks' | 'loopStart' | 'loopEnd' | 'markers' | 'audioContext' | 'destination' | keyof PlayerModuleSettings>>, Partial<PlayerModuleSettings> {
  loopStart: number;
  loopEnd: number;
  markers: string | readonly MarkerInit[] | null;
  destination: AudioNode | null | undefined;
  detached: boolean;
  /** The element that it plays for, from which ids are looked up. */
  element: Element | undefined;
}
