/**
 * @featureOf track-strip
 * @csspart clip - The box of a clip in an editable player.
 * @csspart selected - Added to a clip while it is selected.
 */
import { html, nothing, type TemplateResult } from 'lit';
import type { Track } from '../../core/track.js';
import type { ElementFeature } from '../features/element-features.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import { outlineIcon } from '../theme/icons.js';
import type { StripPlace } from '../track-strip/strip-features.js';
import type { TrackStrip } from '../track-strip/track-strip.js';
import { renderClips } from './clip-boxes.js';
import { editViewOf, type EditView } from './edit-view.js';
import { stripEditingStyles } from './strip-editing.styles.js';
import { renameTrack } from './track-actions.js';

const GRIP_ICON = 'M9 7v.01M15 7v.01M9 12v.01M15 12v.01M9 17v.01M15 17v.01';

function renderName(view: EditView, track: Track): TemplateResult {
  if (view.renamed !== track) return html`<span class="track-grip" title=${view.say('editTrackGrip')} aria-hidden="true">${outlineIcon(GRIP_ICON)}</span>`;
  const finish = (text: string): void => {
    if (view.renamed !== track) return;
    view.renamed = undefined;
    view.attempt(() => renameTrack(view, track, text));
  };
  const onKey = (event: KeyboardEvent): void => {
    if (event.isComposing || (event.key !== 'Enter' && event.key !== 'Escape')) return;
    event.preventDefault();
    view.wantsFocus = track;
    finish(event.key === 'Enter' ? (event.target as HTMLInputElement).value : track.label);
  };
  return html`<input class="track-name" dir="auto" autocomplete="off" aria-label=${view.say('editTrackName')} .value=${track.label}
    @keydown=${onKey} @blur=${({ target }: Event) => finish((target as HTMLInputElement).value)}>`;
}

/** Shows that the track is selected or being dragged, or that a dragged one would land above or below it. */
function renderMark(view: EditView, track: Track): TemplateResult | typeof nothing {
  const { reordering, host: { core: { tracks } } } = view;
  if (reordering?.track === track) return html`<i class="track-mark lifted"></i>`;
  if (reordering && tracks[reordering.index] === track) return html`<i class="track-mark ${reordering.index < tracks.indexOf(reordering.track) ? 'above' : 'below'}"></i>`;
  return view.editor.selection.tracks.includes(track) ? html`<i class="track-mark chosen"></i>` : nothing;
}

/** A strip's clips, and the ways to rename and reorder its track. */
export function open(strip: TrackStrip): ElementFeature<StripPlace> {
  const root = strip.renderRoot as ShadowRoot;
  const viewOf = (): EditView | undefined => strip.owner && editViewOf(strip.owner as MultitrackPlayer);
  // Strips inside one wrapper share a slot, so only CSS can put them in order.
  const orderSheet = new CSSStyleSheet();
  let orderRule = '';
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, orderSheet];

  return {
    styles: stripEditingStyles,
    render(place) {
      const view = viewOf();
      return view ? { lane: renderClips, name: renderName, header: renderMark }[place](view, strip.model) : nothing;
    },
    update() {
      const view = viewOf();
      if (!view) return;
      const { tracks } = view.host.core;
      const rule = `:host { order: ${tracks.indexOf(strip.model)}; }`;
      if (rule !== orderRule) orderSheet.replaceSync((orderRule = rule));
      const input = root.querySelector<HTMLInputElement>('.track-name');
      if (input && root.activeElement !== input) {
        input.focus();
        input.select();
      }
      if (view.wantsFocus !== strip.model) return;
      view.wantsFocus = undefined;
      if (!input) root.querySelector<HTMLElement>('.clips')?.focus();
    },
    close() {
      root.adoptedStyleSheets = root.adoptedStyleSheets.filter((sheet) => sheet !== orderSheet);
    },
  };
}
