import type { ClipOptions, FadeShape } from '../../clips/clip-options.js';
import type { SourceObject } from '../../core/player-options.js';
import { DURATION, FLAG, GAIN, ORDINAL, RATE, TEXT, TIME } from '../attributes/readers.js';
import { SettingsElement } from '../attributes/settings-element.js';
import type { TimelineOwner } from '../timeline/timeline-owner.js';

/**
 * A stretch of a file, placed on the `<track-strip>` that it is in.
 *
 * @tagname track-clip
 */
export class TrackClip extends SettingsElement {
  static {
    this.forward({
      src: { reader: TEXT },
      srcObject: {},
      format: { reader: TEXT },
      track: { reader: ORDINAL },
      channel: { reader: ORDINAL },
      peaks: { reader: TEXT },
      label: { reader: TEXT },
      gain: { reader: GAIN },
      start: { reader: TIME },
      cueIn: { reader: DURATION },
      cueOut: { reader: DURATION },
      fadeIn: { reader: DURATION },
      fadeOut: { reader: DURATION },
      fadeShape: { reader: TEXT },
      reversed: { reader: FLAG },
      stretch: { reader: RATE },
    });
  }

  /** The URL of the clip's file; without it, the clip plays its strip's source.
   * @attr src */
  declare src: string | undefined;
  /** A `File`, `Blob` or audio in memory to play in place of `src`. */
  declare srcObject: SourceObject | null | undefined;
  /** Says that the source is raw PCM, and of what kind, as in `int16 le mono 24000`.
   * @attr format */
  declare format: string | undefined;
  /** Which audio track of the file to play, counted from 1.
   * @attr track */
  declare track: number | undefined;
  /** The one channel to take from the track, counted from 1; without it, all of them.
   * @attr channel */
  declare channel: number | undefined;
  /** The URL of the peaks of the whole file.
   * @attr peaks */
  declare peaks: string | undefined;
  /** The name shown on the clip while editing.
   * @attr label */
  declare label: string | undefined;
  /** The clip's linear gain, 1 by default; the attribute also takes decibels.
   * @attr gain */
  declare gain: number | undefined;
  /** Where the clip starts on its track, in seconds, 0 by default.
   * @attr start */
  declare start: number | undefined;
  /** The time in the file at which the clip starts, 0 by default.
   * @attr cue-in */
  declare cueIn: number | undefined;
  /** The time in the file at which the clip ends, by default the file's end.
   * @attr cue-out */
  declare cueOut: number | undefined;
  /** The seconds over which the clip fades in; without it, it is crossfaded with a clip that it overlaps.
   * @attr fade-in */
  declare fadeIn: number | undefined;
  /** The seconds over which the clip fades out; without it, it is crossfaded with a clip that it overlaps.
   * @attr fade-out */
  declare fadeOut: number | undefined;
  /** The curve of the fades: `linear` (the default), `logarithmic`, `exponential`, `s-curve` or `equal-power`.
   * @attr fade-shape */
  declare fadeShape: FadeShape | undefined;
  /** Whether the clip plays backwards.
   * @attr reversed */
  declare reversed: boolean | undefined;
  /** How many times longer the clip lasts than in its file, from 0.25 to 4, at the same pitch.
   * @attr stretch */
  declare stretch: number | undefined;

  /** @internal */
  readonly options: ClipOptions = {};

  /** @internal It shows nothing, so a change only concerns its player. */
  override requestUpdate(): void {
    (this.closest?.('multitrack-player') as Partial<TimelineOwner> | null)?.stripsChanged?.();
  }

  /** @internal */
  protected override modelFor(): object {
    return this.options;
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'track-clip': TrackClip;
  }
}
