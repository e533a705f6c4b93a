/**
 * @featureOf track-strip
 * @csspart collapse - The button that collapses and expands the strip.
 */
import { css, html, nothing } from 'lit';
import type { Track } from '../../core/track.js';
import type { ElementFeature } from '../features/element-features.js';
import { icon, outlineIcon } from '../theme/icons.js';
import { STRIP_KEYS } from '../timeline/feature-keys.js';
import { handleShortcut } from '../timeline/shortcuts.js';
import { STRINGS } from './strings.js';
import type { StripPlace } from './strip-features.js';
import type { TrackStrip } from './track-strip.js';

const FOLD_ICON = 'M5 12h14M9 5l3 3 3-3M9 19l3-3 3 3';

const styles = css`
  /* Here because this code arrives with the pointer. */
  @media (hover: hover) { .switch:enabled:hover { color: var(--_text); background-color: var(--_line); } }

  /* It lies over the track's colour, and takes its place when it is of use. */
  .collapse { position: absolute; inset-inline-start: calc(5px - var(--_target) / 2); width: var(--_target); height: var(--_target); color: var(--_soft); outline-offset: -2px; }
  .collapse svg { opacity: 0; }
  .collapsed .collapse svg { rotate: -90deg; }
  .collapsed .collapse:dir(rtl) svg { rotate: 90deg; }
  .name:has(.collapse) { position: relative; }
  :is(.header:hover, .collapsed) .collapse svg, .collapse:focus-visible svg { opacity: 1; }
  :is(.header:hover, .collapsed) .name:has(.collapse)::before, .name:has(.collapse:focus-visible)::before { visibility: hidden; }
  .header > .collapse { display: none; }
  @media (hover: none), (forced-colors: active) {
    .collapse svg { opacity: 1; }
    .name:has(.collapse)::before { visibility: hidden; }
  }
  /* The colour is left out there, but the button needs its room. */
  @media (forced-colors: active) { @container (width >= 640px) { .name:has(.collapse)::before { display: block; } } }

  /* A narrow header has no room, so there it is among the settings, and a collapsed strip's whole name expands it. */
  @container (width < 640px) {
    .name > .collapse, .collapsed .more { display: none; }
    .collapsed .name > .collapse { display: grid; inset: 0; width: 100%; justify-items: end; padding-top: 4px; }
    .collapsed .name > .collapse svg { width: 14px; }
    .open .settings { padding-inline-end: 48px; }
    .open .header > .collapse { display: grid; z-index: 2; bottom: 6px; inset-inline: auto 2px; }
    .open .header > .collapse svg { opacity: 1; }
  }
`;

/** A player hands its own strips other tracks when one is added or removed, and each track keeps its state. */
const collapsedTracks = new WeakSet<Track>();

/** The button and the key that collapse a strip. */
export function open(host: TrackStrip): ElementFeature<StripPlace> {
  const root = host.renderRoot as ShadowRoot;
  let track = host.model;
  let wasCollapsed = false;
  let hadFocus = false;

  const toggle = (): void => {
    hadFocus = Boolean(root.activeElement);
    host.collapsed = !host.collapsed;
  };
  const onKey = (event: Event): void => handleShortcut(event as KeyboardEvent, { collapse: toggle }, STRIP_KEYS);
  root.addEventListener('keydown', onKey);

  return {
    styles,
    render(place) {
      if (place === 'lane' || host.owner?.noControls) return nothing;
      const label = host.speaker(STRINGS)(host.collapsed ? 'expandTrack' : 'collapseTrack', host.model.label);
      return html`<button class="collapse" part="collapse" title=${label} aria-label=${label} @click=${toggle}>${place === 'name' ? icon('chevron') : outlineIcon(FOLD_ICON)}</button>`;
    },
    update() {
      if (track !== host.model) host.collapsed = collapsedTracks.has((track = host.model));
      if (host.collapsed) collapsedTracks.add(track);
      else collapsedTracks.delete(track);
      if (wasCollapsed !== host.collapsed) host.owner?.stripsChanged();
      wasCollapsed = host.collapsed;
      // The control that had the focus may just have been hidden.
      if (hadFocus && !root.activeElement?.getClientRects().length) [...root.querySelectorAll('button')].find((button) => button.offsetParent)?.focus();
      hadFocus = false;
    },
    close: () => root.removeEventListener('keydown', onKey),
  };
}
