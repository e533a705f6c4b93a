import { html, type TemplateResult } from 'lit';
import { editButton } from './edit-buttons.js';
import { choiceField, textField } from './edit-fields.js';
import type { EditView } from './edit-view.js';
import { addTrack, moveTrackBy, removeTrack, renameTrack } from './track-actions.js';

/** Adds, renames, reorders and removes tracks without any dragging. */
export function renderTrackPanel(view: EditView): TemplateResult {
  const { currentTrack: track, host: { core: { tracks } } } = view;
  const index = track && tracks.indexOf(track);
  const moveBy = (steps: number): (() => void) | undefined => (track && (index ?? 0) + steps in tracks ? () => view.attempt(() => moveTrackBy(view, track, steps)) : undefined);
  return html`<div class="panel editing" role="group" aria-label=${view.say('editTrackPanel')}>
    <div class="fields">
      ${choiceField(view, 'editTrackPanel', tracks.map(({ label }) => label), index, (chosen) => view.selectTrack(tracks[chosen]))}
      ${textField(view, 'editTrackName', track?.label, (text) => track && renameTrack(view, track, text))}
    </div>
    <div class="group">
      ${editButton(view, 'editTrackUp', moveBy(-1))}${editButton(view, 'editTrackDown', moveBy(1))}
      ${editButton(view, 'editAddTrack', () => view.attempt(() => addTrack(view)))}${editButton(view, 'editRemoveTrack', track && (() => view.attempt(() => removeTrack(view, track))))}
    </div>
  </div>`;
}
