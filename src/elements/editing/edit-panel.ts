import { html, type TemplateResult } from 'lit';
import type { EditActions } from './edit-actions.js';
import { editButton, spareButtons } from './edit-buttons.js';
import { numberField } from './edit-fields.js';
import type { EditView } from './edit-view.js';

/** The clipboard, the ways to delete, and the selection. */
export function renderEditPanel(view: EditView, actions: EditActions): TemplateResult {
  const { range, tracks } = view.editor.selection;
  const { core } = view.host;
  const { start, end } = range ?? { start: 0, end: 0 };
  const select = (from: number, to: number): void => view.selectRange(from, to, tracks.length > 0 ? tracks : core.tracks);
  const edge = { step: 0.1, most: core.duration };
  return html`<div class="panel editing" role="group" aria-label=${view.say('editPanel')}>
    <div class="group if-narrow">${spareButtons(view, actions)}</div>
    <div class="group">
      ${editButton(view, 'editCut', actions.cut)}${editButton(view, 'editCopy', actions.copy)}${editButton(view, 'editPaste', actions.paste)}${editButton(view, 'editDuplicate', actions.duplicate)}
    </div>
    <div class="group">${editButton(view, 'editRippleDelete', actions.rippleDelete)}${editButton(view, 'editCrop', actions.crop)}</div>
    <div class="group">${editButton(view, 'editSelectAll', actions.selectAll)}${editButton(view, 'editSelectNone', actions.selectNone)}</div>
    <div class="fields">
      ${numberField(view, 'editRangeStart', { ...edge, value: core.duration > 0 ? start : undefined, apply: (from) => select(from, from < end ? end : core.duration) })}
      ${numberField(view, 'editRangeEnd', { ...edge, value: core.duration > 0 ? end : undefined, apply: (to) => select(to > start ? start : 0, to) })}
    </div>
  </div>`;
}
