import { html, type TemplateResult } from 'lit';
import { benchButton, panelButton } from '../workbench/controls.js';
import type { EditActions } from './edit-actions.js';
import type { EditString, EditView } from './edit-view.js';
import { chooseFiles } from './file-drop.js';

const ICONS: Partial<Record<EditString, string>> = {
  editUndo: 'M9 6 5 10l4 4m-4-4h10a4 4 0 0 1 0 8h-3',
  editRedo: 'm15 6 4 4-4 4m4-4H9a4 4 0 0 0 0 8h3',
  editSplit: 'M12 3v18M3 7h5v10H3m18-10h-5v10h5',
  editDelete: 'M5 7h14M10 7V5h4v2M7 7l1 12h8l1-12',
  editSnap: 'M5 4h4v8a3 3 0 0 0 6 0V4h4v8a7 7 0 0 1-14 0zm0 4h4m6 0h4',
  editTrimStart: 'M10 4v16m0-13h10v10H10M3 12h4m-2-2 2 2-2 2',
  editTrimEnd: 'M14 4v16m0-13H4v10h10m7-5h-4m2-2-2 2 2 2',
  editTrackUp: 'M12 19V5m-6 6 6-6 6 6',
  editTrackDown: 'M12 5v14m-6-6 6 6 6-6',
};

/** It is idle without `run`. */
export function editButton(view: EditView, name: EditString, run: (() => void) | undefined, isOn?: boolean): TemplateResult {
  return benchButton({ label: view.say(name), icon: ICONS[name], isIdle: !run, isOn, run: () => run?.() });
}

/** A narrow player has no room for these in its bar, and shows them in the Edit panel. */
export function spareButtons(view: EditView, actions: EditActions): TemplateResult[] {
  return [editButton(view, 'editDelete', actions.deleteClips), editButton(view, 'editSnap', actions.snap, view.isSnapping), editButton(view, 'editAddFiles', () => chooseFiles(view))];
}

export function renderEditBar(view: EditView, actions: EditActions): TemplateResult {
  const { host, say } = view;
  return html`<div class="group editing" part="edit-tools" role="group" aria-label=${say('editTools')}>
    ${editButton(view, 'editUndo', actions.undo)}${editButton(view, 'editRedo', actions.redo)}${editButton(view, 'editSplit', actions.split)}
    <span class="if-wide">${spareButtons(view, actions)}</span>
    ${panelButton(host, 'edit', say('editPanel'))}${panelButton(host, 'clip', say('editClipPanel'))}${panelButton(host, 'track', say('editTrackPanel'))}
  </div>`;
}
