import { html, nothing, type CSSResultGroup, type TemplateResult } from 'lit';
import type { ClipOptions } from '../../clips/clip-options.js';
import type { Automation, Effects, Send } from '../../effects/mix-settings.js';
import type { Instrument, NoteOptions } from '../../notes/note-settings.js';
import { TRACK_MODULE_SETTINGS } from '../../core/module-settings.js';
import type { SourceObject } from '../../core/player-options.js';
import { Track } from '../../core/track.js';
import type { PlayerError } from '../../errors/player-error.js';
import { COLOR, FLAG, GAIN, ORDINAL, PAN, TEXT, TIME } from '../attributes/readers.js';
import { SettingsElement } from '../attributes/settings-element.js';
import { BoxSize } from '../drawing/box-size.js';
import { setStyle } from '../drawing/set-style.js';
import { WaveformPainter } from '../drawing/waveform-painter.js';
import { ElementFeatures } from '../features/element-features.js';
import { baseStyles } from '../theme/base-styles.js';
import { controlStyles } from '../theme/control-styles.js';
import { icon } from '../theme/icons.js';
import { trackColor } from '../theme/track-color.js';
import { handleShortcut } from '../timeline/shortcuts.js';
import { wholeRange } from '../timeline/time-range.js';
import type { TimelineOwner } from '../timeline/timeline-owner.js';
import { assignSlots } from './assign-slots.js';
import { fillSliders, renderSettings, renderSwitch } from './mix-controls.js';
import { STRIP_FEATURES, type StripPlace } from './strip-features.js';
import { trackStripStyles } from './track-strip.styles.js';

/**
 * One track of a `<multitrack-player>`: its source, its settings, and the row that shows them.
 *
 * @tagname track-strip
 *
 * @csspart header - The column that holds the label and the controls.
 * @csspart name - The box around the track's colour, its label and the buttons beside it.
 * @csspart label - The track's name.
 * @csspart mute - The mute button.
 * @csspart solo - The solo button.
 * @csspart pressed - Added to the mute and solo buttons while they are on.
 * @csspart more - The button that opens gain, pan and offset in a narrow player.
 * @csspart settings - The group of gain, pan and offset.
 * @csspart gain - The gain slider with its caption.
 * @csspart pan - The pan slider with its caption.
 * @csspart offset - The offset field with its caption.
 * @csspart lane - The area behind the waveform.
 * @csspart waveform - The waveform, which is drawn in this part's `color`.
 * @csspart track-error - The message shown when the track cannot play.
 *
 * @cssprop --multitrack-track-color - The track's colour, in place of its own or the palette's.
 * @cssprop [--multitrack-track-height=88px] - The least height of the strip.
 * @cssprop --multitrack-mute - The background of the mute button while it is on.
 * @cssprop [--multitrack-solo=#ffc53d] - The background of the solo button while it is on.
 */
export class TrackStrip extends SettingsElement {
  /** @internal */
  static override styles: CSSResultGroup = [baseStyles, controlStyles, trackStripStyles];
  /** @internal */
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', slotAssignment: 'manual' };

  static {
    this.forward({
      src: { reader: TEXT },
      srcObject: {},
      format: { reader: TEXT },
      track: { reader: ORDINAL },
      channel: { reader: ORDINAL },
      peaks: { reader: TEXT },
      label: { reader: TEXT },
      color: { reader: COLOR },
      gain: { reader: GAIN },
      pan: { reader: PAN },
      offset: { reader: TIME },
      muted: { reader: FLAG },
      solo: { reader: FLAG },
      collapsed: { reader: FLAG, fallback: false },
      ...Object.fromEntries(TRACK_MODULE_SETTINGS.map((name) => [name, { reader: TEXT }])),
      clips: {},
    }, ['duration', 'sampleRate', 'channels', 'codec', 'error', 'output']);
  }

  /** The URL of this track's own file; without it, the track comes from the player's `src`.
   * @attr src */
  declare src: string;
  /** A `File`, `Blob`, `ReadableStream`, `Response`, `AudioFeed`, `AudioBuffer` or other audio in memory to play in place of `src`. */
  declare srcObject: SourceObject | null;
  /** Says that the source is raw PCM, and of what kind, as in `int16 le mono 24000`.
   * @attr format */
  declare format: string;
  /** Which audio track of the file to play, counted from 1.
   * @attr track */
  declare track: number | undefined;
  /** The one channel to take from the track, counted from 1; without it, all of them.
   * @attr channel */
  declare channel: number | undefined;
  /** The URL of a peaks file, which gives the waveform before any audio is fetched.
   * @attr peaks */
  declare peaks: string;
  /** The name shown for the track; without it, the name comes from the file.
   * @attr label */
  declare label: string;
  /** The track's CSS colour; without it, the colour comes from the file or the palette.
   * @attr color */
  declare color: string;
  /** The track's linear gain, 1 by default; the attribute also takes decibels, as in `-6dB`.
   * @attr gain */
  declare gain: number;
  /** The track's place from left (-1) to right (1), 0 by default.
   * @attr pan */
  declare pan: number;
  /** The seconds by which the track is delayed, or brought forward if negative.
   * @attr offset */
  declare offset: number;
  /** Whether the track is silenced.
   * @attr muted */
  declare muted: boolean;
  /** Whether the track is soloed, which silences every track that is not.
   * @attr solo */
  declare solo: boolean;
  /** Whether the strip is folded to one line, without gain, pan and offset.
   * @attr collapsed */
  declare collapsed: boolean;
  /** The clips that it plays in place of its whole source. */
  declare clips: readonly ClipOptions[] | null;
  /** The effects on the track, in order, before its gain and pan.
   * @attr effects */
  declare effects: Effects | null;
  /** Curves for its gain, its pan and its effects.
   * @attr automation */
  declare automation: string | readonly Automation[] | null;
  /** The name of the group that it plays into.
   * @attr group */
  declare group: string | null;
  /** The groups that also get some of its sound.
   * @attr sends */
  declare sends: string | readonly Send[] | null;
  /** The notes that it plays in place of audio, or the URL of a MIDI file.
   * @attr notes */
  declare notes: string | readonly NoteOptions[] | null;
  /** The Tone.js instrument that plays its notes.
   * @attr instrument */
  declare instrument: Instrument | null;
  /** The length of the track's audio in seconds, once it is known. */
  declare readonly duration: number;
  /** The sample rate of the track's audio in hertz, once it is known. */
  declare readonly sampleRate: number;
  /** The number of channels in the track's audio, once it is known. */
  declare readonly channels: number;
  /** The name of the track's codec, once it is known. */
  declare readonly codec: string;
  /** Why the track cannot play, or `null`. */
  declare readonly error: PlayerError | null;
  /** The audio node that carries this track alone. */
  declare readonly output: AudioNode;

  /** @internal The track shown. A player replaces it in the strips that it makes for itself. */
  model: Track = new Track();
  /** @internal */
  owner: TimelineOwner | undefined;

  readonly #features = new ElementFeatures<TrackStrip, StripPlace>(this, STRIP_FEATURES);
  readonly #size = new BoxSize(this, () => this.renderRoot.querySelector('canvas'));
  readonly #painter = new WaveformPainter();
  readonly #looks = { collapsed: false };
  #settingsOpen = false;

  /** @internal */
  protected override modelFor(property: string): object {
    return property === 'collapsed' ? this.#looks : this.model;
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    if (!this.owner) (this.closest('multitrack-player') as Partial<TimelineOwner> | null)?.stripsChanged?.();
  }

  /** @internal */
  protected override render(): TemplateResult | typeof nothing {
    const { model: track, owner, say } = this;
    if (owner && !owner.core.tracks.includes(track)) return nothing;
    const controls = !owner?.noControls;
    const open = controls && this.#settingsOpen;
    const error = track.error && this.language.explain(track.error);
    return html`<div class="root ${controls ? '' : 'bare'}" role="group" aria-label=${track.label} @keydown=${this.#onKey}>
      <div class="strip ${track.audible && !error ? '' : 'silent'} ${this.collapsed ? 'collapsed' : open ? 'open' : ''}">
        <div class="header" part="header">
          <div class="name" part="name" title=${track.label}>
            <bdi class="label" part="label">${track.label}</bdi>${this.#features.render('name')}
            ${controls ? html`<button class="more" part="more" aria-label=${say('ofTrack', say('settings'), track.label)}
              aria-expanded=${open} @click=${this.#toggleSettings}>${icon('chevron')}</button>` : nothing}
          </div>
          ${controls ? [renderSwitch(this, 'mute'), renderSwitch(this, 'solo'), renderSettings(this)] : nothing}${this.#features.render('header')}
        </div>
        <div class="lane ${owner?.waveformOf?.(track) ? 'drawn' : ''}" part="lane">
          <canvas part="waveform" aria-hidden="true" @transitionend=${this.#onColorChange}></canvas>${this.#features.render('lane')}
          ${error ? html`<div class="error" part="track-error" title=${error}>${icon('warning')}<bdi class="message">${error}</bdi></div>` : nothing}
        </div>
      </div>
    </div><slot></slot>`;
  }

  /** @internal */
  protected override updated(): void {
    const { model: track, owner, renderRoot } = this;
    const canvas = renderRoot.querySelector('canvas');
    if (!canvas) return;
    // HTML does not close `<track-strip />`, so the strips after it are inside it.
    assignSlots(this, renderRoot);
    // A strip that has just moved has no transition to tell of its new colour.
    if (setStyle(renderRoot.querySelector('.root'), '--_own', trackColor(track, owner?.core.tracks.indexOf(track) ?? 0))) this.#painter.invalidate();
    fillSliders(renderRoot, track);
    const waveform = owner?.waveformOf?.(track);
    const layers = waveform ? [{ waveform, offsetSeconds: track.offset }] : [];
    this.#painter.paint(canvas, this.#size, owner?.visibleRange ?? wholeRange(0), layers, owner);
  }

  #toggleSettings(): void {
    this.#settingsOpen = !this.#settingsOpen;
    this.requestUpdate();
  }

  #onColorChange(): void {
    this.#painter.invalidate();
    this.requestUpdate();
  }

  #onKey(event: KeyboardEvent): void {
    handleShortcut(event, {
      mute: () => { this.muted = !this.muted; },
      solo: () => { this.solo = !this.solo; },
    });
  }
}

declare global {
  interface HTMLElementTagNameMap {
    'track-strip': TrackStrip;
  }
}
