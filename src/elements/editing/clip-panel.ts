import { html, type TemplateResult } from 'lit';
import type { EditorClip } from '../../edit/editor.js';
import type { FadeShape } from '../../timeline/fades.js';
import type { EditActions } from './edit-actions.js';
import { editButton } from './edit-buttons.js';
import { choiceField, numberField, textField } from './edit-fields.js';
import type { EditString, EditView } from './edit-view.js';
import { fadeLengthsOf, nameOfClip, pieceOfClip } from './shown-clips.js';

const SHAPES: readonly (readonly [FadeShape | undefined, EditString])[] = [
  [undefined, 'editShapeAutomatic'], ['linear', 'editShapeLinear'], ['logarithmic', 'editShapeLogarithmic'],
  ['exponential', 'editShapeExponential'], ['s-curve', 'editShapeSCurve'], ['equal-power', 'editShapeEqualPower'],
];
const MOST_DECIBELS = 60;
const SHORTEST_SECONDS = 0.001;

/**
 * The values of the active clip, which change all the selected ones. It has the same controls without a selection,
 * since a panel that grew at a press would move the lanes under the pointer.
 */
export function renderClipPanel(view: EditView, actions: EditActions): TemplateResult {
  const { editor, say, activeClip: clip, host: { core: { tracks } } } = view;
  const piece = clip && pieceOfClip(view, clip);
  const { gain = 1, stretch = 1, fadeShape, reversed = false } = clip?.options ?? {};
  const [fades, trackIndex] = [fadeLengthsOf(piece), clip ? tracks.indexOf(clip.track) : 0];
  const each = (edit: (selected: EditorClip) => void): void => editor.transaction(() => view.selectedClips.forEach(edit));
  const fadeField = (caption: EditString, fade: 'fadeIn' | 'fadeOut'): TemplateResult => numberField(view, caption, {
    value: clip && fades[fade], step: 0.1, apply: (seconds) => each(({ id, start, end }) => editor.fade(id, { [fade]: Math.min(seconds, end - start) })),
  });

  return html`<div class="panel editing" role="group" aria-label=${say('editClipPanel')}>
    <div class="fields">
      ${textField(view, 'editClipName', clip && nameOfClip(clip, piece), (text) => each(({ id }) => editor.updateClip(id, { label: text.trim() || undefined })))}
      ${choiceField(view, 'editOnTrack', tracks.map(({ label }) => label), clip && trackIndex, (index) => view.moveSelected(0, index - trackIndex))}
      ${numberField(view, 'editStart', { value: clip?.start, step: 0.1, apply: (start) => view.moveSelected(start - (clip?.start ?? start)) })}
      ${numberField(view, 'editLength', {
        value: clip && clip.end - clip.start, step: 0.1, least: SHORTEST_SECONDS, apply: (seconds) => each(({ id, start }) => editor.trim(id, { end: start + seconds })),
      })}
      ${numberField(view, 'editGain', {
        value: clip && 20 * Math.log10(Math.abs(gain)), step: 1, least: -Infinity, most: MOST_DECIBELS, decimals: 1,
        apply: (decibels) => each(({ id, options }) => editor.updateClip(id, { gain: 10 ** (decibels / 20) * Math.sign(options.gain || 1) })),
      })}
      ${fadeField('editFadeIn', 'fadeIn')}${fadeField('editFadeOut', 'fadeOut')}
      ${numberField(view, 'editStretch', { value: clip && stretch * 100, step: 1, least: 25, most: 400, decimals: 1, apply: (percent) => each(({ id }) => editor.stretch(id, percent / 100)) })}
      ${choiceField(view, 'editFadeShape', SHAPES.map(([, name]) => say(name)), clip && SHAPES.findIndex(([shape]) => shape === fadeShape),
        (index) => each(({ id }) => editor.updateClip(id, { fadeShape: SHAPES[index][0] })))}
    </div>
    <div class="group">
      ${editButton(view, 'editTrimStart', actions.trimStart)}${editButton(view, 'editTrimEnd', actions.trimEnd)}${editButton(view, 'editReverse', actions.reverseClips, reversed)}
      ${editButton(view, 'editNormalize', actions.normalize)}${editButton(view, 'editStripSilence', actions.stripSilence)}
    </div>
  </div>`;
}
