/**
 * @featureOf multitrack-player
 * @csspart view-controls - The buttons beside the ruler of a zoomed timeline.
 * @csspart follow - The button that makes a zoomed timeline follow the playhead.
 * @csspart scrollbar - The scrollbar of a zoomed timeline.
 * @csspart scrollbar-thumb - The scrollbar's thumb, which is drawn in this part's `color`.
 */
import { css, html, nothing, type TemplateResult } from 'lit';
import type { ElementFeature } from '../features/element-features.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import type { PlayerPlace } from '../multitrack-player/player-features.js';
import { outlineIcon } from '../theme/icons.js';
import { Scrollbar } from './scrollbar.js';
import { STRINGS } from './strings.js';
import { TimelineDetail } from './timeline-detail.js';
import type { Viewport } from './viewport.js';

const ICONS = {
  viewZoomOut: 'M6 12h12',
  viewZoomIn: 'M6 12h12m-6-6v12',
  viewShowAll: 'M3 6v12M21 6v12M7 12h10M9.5 9l-3 3 3 3m5-6 3 3-3 3',
  viewFollow: 'M7 10v10M4 4h6v3l-3 3-3-3zm8 10h8m-3-3 3 3-3 3',
};

const styles = css`
  .view-controls { position: absolute; top: 0; inset-inline-start: 0; width: var(--_head); height: 28px; display: flex; align-items: center; justify-content: flex-end; padding-inline: 12px; }
  .view-controls button { flex: 0 1 max(32px, var(--_target)); min-width: 24px; height: 24px; border-radius: 6px; color: var(--_soft); outline-offset: -2px; }
  .view-controls svg { width: 17px; height: 17px; }
  .view-controls [aria-pressed='true'] { background: var(--_line); color: var(--_text); box-shadow: inset 0 0 0 1px var(--_soft); }
  .view-controls [aria-disabled='true'] { opacity: 0.35; cursor: default; }

  .scrollbar { position: absolute; z-index: 2; inset: auto 6px 0; height: 24px; border-radius: 6px; outline-offset: -2px; touch-action: pan-y; user-select: none; }
  .scrollbar::before, .scroll-thumb { content: ''; position: absolute; bottom: 3px; height: 6px; border-radius: 3px; }
  .scrollbar::before { inset-inline: 0; background: var(--_fill); }
  .scroll-thumb {
    --_width: max(32px, var(--_share));
    left: calc((100% - var(--_width)) * var(--_position));
    width: var(--_width);
    background: currentColor;
    box-shadow: 0 0 0 1px var(--_background);
    color: color-mix(in srgb, var(--_text) 52%, var(--_background));
    forced-color-adjust: none;
  }
  @media (hover: hover) { .view-controls button:hover, .scrollbar:hover .scroll-thumb { color: var(--_text); } }
  @container (width < 640px) {
    .view-controls { padding-inline: 0; }
    .scrollbar.raised { bottom: 76px; }
  }
  @media (forced-colors: active) { .scroll-thumb { color: CanvasText; } }
`;

/** What a timeline has while it is zoomed: buttons, a scrollbar, and waveforms in detail. */
export function open(host: MultitrackPlayer): ElementFeature<PlayerPlace> {
  const { renderRoot } = host;
  const viewport = host.view as Viewport;
  const scrollbar = new Scrollbar(host, viewport);
  const detail = new TimelineDetail(host);

  const toggleFollowing = (): void => (viewport.following ? viewport.scrollBy(0) : viewport.follow());
  const renderButtons = (): TemplateResult => {
    const say = host.speaker(STRINGS);
    const zoomButton = (name: keyof typeof ICONS, factor: number): TemplateResult => html`<button title=${say(name)} aria-label=${say(name)}
      aria-disabled=${factor > 1 && viewport.zoom >= viewport.maxZoom} @click=${() => { host.zoom *= factor; }}>${outlineIcon(ICONS[name])}</button>`;
    return html`<div class="view-controls" part="view-controls" role="group" aria-label=${say('viewControls')}>
      ${zoomButton('viewZoomOut', 0.5)}${zoomButton('viewZoomIn', 2)}${zoomButton('viewShowAll', 0)}
      <button part="follow${viewport.following ? ' pressed' : ''}" title=${say('viewFollow')} aria-label=${say('viewFollow')}
        aria-pressed=${viewport.following} @click=${toggleFollowing}>${outlineIcon(ICONS.viewFollow)}</button>
    </div>`;
  };

  return {
    styles,
    render(place) {
      if (!(host.core.duration > 0) || host.core.error) return nothing;
      if (place === 'surface') return scrollbar.render();
      return place === 'corner' && !host.noControls ? renderButtons() : nothing;
    },
    update() {
      renderRoot.querySelector('.tracks:not([id])')?.setAttribute('id', 'lanes');
      scrollbar.update();
      detail.update();
    },
    close() {
      detail.close();
      // These controls are about to go, and the focus must not go with them.
      if ((renderRoot as ShadowRoot).activeElement?.closest('.view-controls, .scrollbar')) renderRoot.querySelector<HTMLElement>('.seek')?.focus({ preventScroll: true });
    },
  };
}
