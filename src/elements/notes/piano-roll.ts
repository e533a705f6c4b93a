import { css, html, nothing } from 'lit';
import { noteTrackOf } from '../../notes/note-track.js';
import { BoxSize } from '../drawing/box-size.js';
import type { ElementFeature } from '../features/element-features.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import type { StripPlace } from '../track-strip/strip-features.js';
import type { TrackStrip } from '../track-strip/track-strip.js';
import { KeyboardButton } from './keyboard-button.js';
import { paintRoll } from './roll-painter.js';
import { STRINGS } from './strings.js';

/**
 * @featureOf track-strip
 * @csspart notes - The piano roll of a track of notes, which is drawn in this part's `color`.
 * @csspart keyboard - The button that lets a MIDI keyboard play and record a track of notes.
 */

const styles = css`
  .strip:not(.silent) .lane:has(.roll) { background-color: color-mix(in srgb, var(--_track) 5%, transparent); }
  .lane:has(.roll)::before { display: none; }
  .keyboard { position: relative; z-index: 1; width: 24px; height: 24px; margin-inline-start: auto; color: var(--_soft); }
  .keyboard svg { width: 18px; height: 18px; }
  .keyboard[aria-pressed='true'] { background: var(--_error); color: var(--_background); }
  @container (width < 640px) {
    .name:has(.keyboard) { padding-inline-start: 0; }
    .keyboard { order: -1; margin-inline: 0 2px; }
  }
  @media (forced-colors: active) { .keyboard[aria-pressed='true'] { background: Highlight; color: HighlightText; } }
`;

export function open(strip: TrackStrip): ElementFeature<StripPlace> {
  const canvasOf = (): HTMLCanvasElement | null => strip.renderRoot.querySelector('.roll');
  const size = new BoxSize(strip, canvasOf);
  const keyboard = new KeyboardButton(strip);
  let drawn: unknown[] = [];

  const onColorChange = (): void => {
    drawn = [];
    strip.requestUpdate();
  };

  return {
    styles,
    render(place) {
      const owner = strip.owner as MultitrackPlayer | undefined;
      if (place === 'name') return owner?.recordable && !owner.noControls ? keyboard.renderButton(owner.core) : nothing;
      const label = strip.speaker(STRINGS)('notesRoll', strip.label, noteTrackOf(strip.model)?.notes.all.length ?? 0);
      return place === 'lane' ? html`<canvas class="roll" part="notes" role="img" aria-label=${label} @transitionend=${onColorChange}></canvas>${keyboard.renderRefusal()}` : nothing;
    },
    update() {
      const [canvas, noteTrack, range] = [canvasOf(), noteTrackOf(strip.model), strip.owner?.visibleRange];
      if (!canvas || !noteTrack || !range) return;
      const startSeconds = range.startSeconds - strip.offset;
      const inputs = [canvas, noteTrack.notes, noteTrack.take.length, startSeconds, range.lengthSeconds, size.deviceWidth, size.deviceHeight];
      if (inputs.some((input, i) => input !== drawn[i])) paintRoll(canvas, size, { ...range, startSeconds }, noteTrack.notes, noteTrack.take);
      drawn = inputs;
    },
    close() {
      keyboard.disarm();
      size.hostDisconnected();
      strip.removeController(size);
    },
  };
}
