import type { RequestDetails } from '../bytes/byte-source.js';
import type { ErrorRecord } from '../errors/player-error.js';
import type { PeakRun } from '../peaks/waveform.js';
import type { PortOrigin } from '../streams/port-protocol.js';
import type { Plan } from '../timeline/arrangement.js';
import type { Range } from '../timeline/ranges.js';

/** What a file says of one of its audio tracks. */
export interface TrackTags {
  readonly codec: string;
  readonly name?: string;
  readonly language?: string;
  readonly color?: string;
  readonly isMaster?: boolean;
  /** The file has other audio tracks too. */
  readonly hasSiblings: boolean;
}

/** Where a file's bytes come from. */
export type FileOrigin = Blob | RequestDetails | PortOrigin;

export interface StreamInfo {
  readonly duration: number;
  /** More is still to come. */
  readonly growing?: boolean;
  /** The seconds at its start that are no longer at hand. */
  readonly start?: number;
  /** Only of a broadcast: how far behind its end playback joins it. */
  readonly liveDelaySeconds?: number;
  readonly sampleRate: number;
  readonly channels: number;
}

export interface ComputedPeaks {
  readonly stream: number;
  readonly channels: number;
  readonly sampleRate: number;
  readonly framesPerPoint: number;
  readonly run: PeakRun;
}

/** Which streams need peaks, and how far to go for them. */
export interface PeaksOrder {
  readonly streams: readonly number[];
  /** `none` still takes the peaks of what is decoded for playback; `small` leaves large remote files to that. */
  readonly scan: 'none' | 'small' | 'all';
}

export interface EngineStats {
  readonly bytesRead: number;
  readonly downloadRate: number;
  readonly requests: number;
  readonly decodedBytes: number;
}

/** What only the main thread can do for the worker. */
export type Call =
  | { readonly name: 'renewRequest'; readonly file: number; readonly refusedWith?: number; readonly url?: string }
  | { readonly name: 'decodeFile'; readonly bytes: Uint8Array<ArrayBuffer>; readonly sampleRate: number };

/** One of `QUESTIONS`. */
export interface Question {
  readonly question: number;
  readonly name: string;
  readonly stream: number;
  readonly details: unknown;
}

/** From a player to its session in the worker. */
export type SessionCommand =
  | { readonly type: 'openFile'; readonly file: number; readonly name: string; readonly source: FileOrigin; readonly format?: string }
  | { readonly type: 'closeFile'; readonly file: number }
  | { readonly type: 'openStream'; readonly stream: number; readonly file: number; readonly track: number; readonly channel?: number; readonly stretch?: number }
  | { readonly type: 'closeStream'; readonly stream: number }
  | { readonly type: 'plan'; readonly plan: Plan; readonly readaheadSeconds: number; readonly peaks: PeaksOrder }
  | { readonly type: 'linkMixer'; readonly port: MessagePort }
  | { readonly type: 'answer'; readonly call: number; readonly value?: unknown; readonly error?: ErrorRecord }
  | ({ readonly type: 'ask' } & Question)
  | { readonly type: 'withdraw'; readonly question: number }
  | { readonly type: 'close' };

/** From a session to its player. */
export type SessionNews =
  | { readonly type: 'file'; readonly file: number; readonly tracks?: readonly TrackTags[]; readonly error?: ErrorRecord }
  | { readonly type: 'stream'; readonly stream: number; readonly info?: StreamInfo; readonly error?: ErrorRecord }
  /** Playback could start at the cue of this epoch without waiting for the network. */
  | { readonly type: 'ready'; readonly epoch: number }
  | { readonly type: 'progress'; readonly buffered: readonly Range[]; readonly stats: EngineStats; readonly peaks: readonly ComputedPeaks[] }
  /** All of this stream's peaks have been sent. */
  | { readonly type: 'peaksDone'; readonly stream: number }
  | { readonly type: 'reply'; readonly question: number; readonly value?: unknown; readonly error?: ErrorRecord }
  | { readonly type: 'call'; readonly call: number; readonly request: Call };
