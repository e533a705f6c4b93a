import type { Need } from '../bytes/byte-source.js';
import type { Span } from '../bytes/spans.js';
import type { CodecConfig, Packet } from '../demux/container.js';
import type { SegmentList } from './segment-list.js';

/** A file, or a part of one. */
export interface Resource {
  url: string;
  readonly range?: Span;
}

/** A DASH period, in its manifest's seconds. */
export interface Period {
  readonly start: number;
  /** `Infinity` for the last, whose stated length is rounded. */
  readonly end: number;
  /** Added to the times in its segments, it gives the manifest's. */
  readonly shift: number;
}

/** A segment as its manifest lists it. Times are the manifest's seconds, which are rounded. */
export interface ListedSegment extends Resource {
  readonly start: number;
  readonly seconds: number;
  /** Segments of one run share a clock. A discontinuity or a period begins the next. */
  readonly run: number;
  readonly init?: Resource;
  readonly period?: Period;
  /** Added to `start`, it gives the seconds since 1970, if the manifest tells. */
  readonly dateShift?: number;
  /** How wrong `seconds` may be, if by more than rounding. */
  readonly doubtSeconds?: number;
  /** It was worked out from a rounded length, and may not exist. */
  readonly isGuessed?: boolean;
  /** It is not to be fetched, and is silence unless it is still cached. */
  isGap?: boolean;
  /** Set if it is a stretch of a file that is read in its own way. */
  read?(need: Need): Promise<SegmentContent>;
}

export interface Segment extends ListedSegment {
  /** Counts on from segment to segment, also when a live window moves. */
  readonly index: number;
}

/** What is known of one audio track in a segment. Frames are on the segment's own clock. */
export interface AudioFacts {
  readonly config: CodecConfig;
  readonly name?: string;
  readonly language?: string;
  /** Where the sound starts and ends. Priming and padding lie outside. */
  readonly startFrame: number;
  readonly endFrame: number;
  /** `exact` counts samples, `rounded` is coarser, and `mpeg` wraps as well. With `none`, only the manifest tells the time. */
  readonly clock: 'exact' | 'rounded' | 'mpeg' | 'none';
}

export interface SegmentAudio extends AudioFacts {
  readonly packets: readonly Packet[];
  /** The halves of frames that it shares with the segments before and after it. */
  readonly head?: Uint8Array;
  readonly tail?: Uint8Array;
}

/** A segment's audio tracks in order. One that has no sound in this segment keeps its place. */
export type SegmentContent = readonly (SegmentAudio | undefined)[];

export interface Rendition {
  readonly name?: string;
  readonly language?: string;
  readonly list: SegmentList;
  /** Why its playlist could not be read. The others play without it. */
  readonly failure?: unknown;
  /** It is a video variant, which may turn out to have no sound. */
  readonly mayBeSilent?: boolean;
}

/** Keeps some of a live stream's lists up to date. */
export interface Refresher {
  readonly lists: readonly SegmentList[];
  /** About how often there is news. */
  readonly intervalSeconds: number;
  refresh(need: Need): Promise<void>;
}

export interface Manifest {
  readonly renditions: readonly Rendition[];
  /** None unless it is live. */
  readonly refreshers: readonly Refresher[];
  /** The bytes that playing all of it fetches, if that is known. */
  readonly size?: number;
}
