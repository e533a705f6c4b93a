import type { SourceObject } from '../core/player-options.js';
import type { FadeShape } from '../timeline/fades.js';

export type { FadeShape };

/** A stretch of a source, placed on a track. Times are seconds. Without `src` or `srcObject`, it plays its track's source. */
export interface ClipOptions {
  /** Unique in its player. The editor gives one to each clip that it touches. */
  readonly id?: string;
  readonly src?: string;
  readonly srcObject?: SourceObject | null;
  readonly format?: string;
  readonly track?: number;
  readonly channel?: number;
  readonly peaks?: string;
  readonly label?: string;
  /** Where it starts, before the track's `offset` is added. */
  readonly start?: number;
  /** The part of the source that is heard, in the source's time; by default all of it. */
  readonly cueIn?: number;
  readonly cueOut?: number;
  readonly gain?: number;
  /** Where clips overlap, an edge without a fade of its own is crossfaded. */
  readonly fadeIn?: number;
  readonly fadeOut?: number;
  readonly fadeShape?: FadeShape;
  /** How much of a fade lies outside the clip, because the clip was split there. */
  readonly fadeInCut?: number;
  readonly fadeOutCut?: number;
  /** It plays from `cueOut` down to `cueIn`. */
  readonly reversed?: boolean;
  /** How many times longer it lasts than in its source, from 0.25 to 4, at the same pitch. */
  readonly stretch?: number;
}

type ClipTime = 'start' | 'cueIn' | 'cueOut' | 'fadeIn' | 'fadeOut';

/** A clip as a page gives it to a track, where with `bpm` its times may be in musical notation. */
export type ClipInit = Omit<ClipOptions, ClipTime> & Readonly<Partial<Record<ClipTime, number | string>>>;
