/**
 * @featureOf multitrack-player
 * @csspart edit-tools - The buttons for editing clips and tracks.
 * @csspart edit-button - The button that opens the panel with the clipboard and the selection.
 * @csspart clip-button - The button that opens the panel with the selected clip's values.
 * @csspart track-button - The button that opens the panel for tracks.
 * @csspart invitation - What an empty editable player shows.
 */
import { html, nothing, type TemplateResult } from 'lit';
import type { ElementFeature } from '../features/element-features.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import { isEmpty } from '../multitrack-player/transport.js';
import { outlineIcon } from '../theme/icons.js';
import { fractionAt } from '../timeline/time-range.js';
import { isPanelOpen } from '../workbench/controls.js';
import type { WorkbenchPlace } from '../workbench/workbench.js';
import { renderClipPanel } from './clip-panel.js';
import { editActions } from './edit-actions.js';
import { renderEditBar } from './edit-buttons.js';
import { watchKeys } from './edit-keys.js';
import { renderEditPanel } from './edit-panel.js';
import { editViewOf, type EditView } from './edit-view.js';
import { editingStyles } from './editing.styles.js';
import { chooseFiles, watchDrops } from './file-drop.js';
import { keepColors } from './keep-colors.js';
import { watchLanes } from './lane-pointer.js';
import { faultOfPiece, pieceOfClip } from './shown-clips.js';
import { watchTrackNames } from './track-drag.js';
import { renderTrackPanel } from './track-panel.js';

const CLOSE_ICON = 'm7 7 10 10M17 7 7 17';

function renderPanel(view: EditView): TemplateResult | typeof nothing {
  const { host } = view;
  if (host.noControls) return nothing;
  if (isPanelOpen(host, 'edit')) return renderEditPanel(view, editActions(view));
  if (isPanelOpen(host, 'clip')) return renderClipPanel(view, editActions(view));
  return isPanelOpen(host, 'track') ? renderTrackPanel(view) : nothing;
}

function renderGuide(view: EditView): TemplateResult {
  const guide = view.guide ?? (view.anchorSeconds === undefined ? undefined : { seconds: view.anchorSeconds, isSnapped: true });
  return html`<div class="edit-layer" dir="ltr" aria-hidden="true">${guide ? html`<div class="edit-guide ${guide.isSnapped ? 'snapped' : ''}"
    .style=${`--_at:${fractionAt(view.host.visibleRange, guide.seconds) * 100}%`}><span>${view.timeText(guide.seconds)}</span></div>` : nothing}</div>`;
}

function renderInvitation(view: EditView): TemplateResult | typeof nothing {
  const { host, say } = view;
  if (!isEmpty(host.core) || host.core.error || host.querySelector(':scope > [slot=empty]')) return nothing;
  return html`<div class="edit-invitation ${view.dropTarget === null ? 'drop-target' : ''}" part="invitation">
    ${say('editInvitation')}<button @click=${() => chooseFiles(view)}>${say('editChooseFiles')}</button>
  </div>`;
}

/** Under the timeline, where what comes and goes moves no lane. */
function renderBelow(view: EditView): TemplateResult {
  const { host, say, activeClip, dropTarget, fault } = view;
  const clipFault = activeClip && !activeClip.track.error && faultOfPiece(view, pieceOfClip(view, activeClip));
  const dismiss = (): void => {
    host.renderRoot.querySelector<HTMLElement>('.surface:not([inert]) .seek, .edit-invitation button')?.focus({ preventScroll: true });
    view.attempt(() => undefined);
  };
  return html`${dropTarget === undefined || isEmpty(host.core) ? nothing : html`<div class="edit-drop ${dropTarget ? '' : 'drop-target'}">${say('editDropTracks')}</div>`}
    <div role="status">${fault || clipFault || view.pendingCount > 0 ? html`<div class="edit-notice ${fault || clipFault ? 'fault' : ''}">
      <bdi>${fault || clipFault || say('editWorking')}</bdi>
      ${fault ? html`<button title=${say('editDismiss')} aria-label=${say('editDismiss')} @click=${dismiss}>${outlineIcon(CLOSE_ICON)}</button>` : nothing}
    </div>` : nothing}</div>`;
}

/** Editing of clips and tracks by pointer, keys and panels. */
export function open(host: MultitrackPlayer): ElementFeature<WorkbenchPlace> {
  const view = editViewOf(host);
  const closing = new AbortController();
  const { signal } = closing;
  let isWatching = false;
  view.editor.addEventListener('change', () => host.requestUpdate(), { signal });
  const places: Partial<Record<WorkbenchPlace, (view: EditView) => unknown>> = {
    bar: () => renderEditBar(view, editActions(view)),
    panel: renderPanel,
    corner: renderInvitation,
    surface: renderGuide,
    below: renderBelow,
  };
  return {
    styles: editingStyles,
    render: (place) => places[place]?.(view) ?? nothing,
    update() {
      keepColors(host.core.tracks);
      if (isWatching) return;
      isWatching = true;
      for (const watch of [watchLanes, watchTrackNames, watchKeys, watchDrops]) watch(view, signal);
    },
    close: () => closing.abort(),
  };
}
