import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Track } from '../../core/track.js';
import { icon } from '../theme/icons.js';
import { clamp } from '../timeline/time-range.js';
import type { EditView } from './edit-view.js';
import { CURVE_HEIGHT, fadeCurves } from './fade-curves.js';
import { handlesOf, LEAST_HANDLED_PIXELS } from './grips.js';
import { handleLaneKey } from './lane-keys.js';
import { describeClip, faultOfPiece, hasBox, nameOfClip, shownClips, type ShownClip } from './shown-clips.js';

/** More can only be in view if they are piled up, or too narrow to read. */
const MAX_BOXES_PER_LANE = 200;
/** A box is cut off this far outside its lane, since at full zoom it would be wider than browsers can lay out. */
const OVERHANG_PIXELS = 8;
const LEAST_LABELLED_PIXELS = 24;

/** What a clip's title says after its name: all that cannot be seen in its shape. */
function detailsOf(view: EditView, { clip: { options: { gain = 1, stretch = 1, reversed } } }: ShownClip): string {
  const decibels = 20 * Math.log10(Math.abs(gain));
  return [
    Math.abs(decibels) >= 0.05 && view.say('editDecibels', gain ? `${decibels > 0 ? '+' : '−'}${view.numberText(Math.abs(decibels), 1)}` : '−∞'),
    stretch !== 1 && view.say('editPercent', view.numberText(stretch * 100, 1)),
    reversed && view.say('editReversed'),
  ].filter(Boolean).join(' · ');
}

/** Styles are set as a property, which a content security policy allows. */
function spanStyle(left: number, right: number, widthPixels: number): string {
  const [from, to] = [left, right].map((pixels) => clamp(pixels, -OVERHANG_PIXELS, widthPixels + OVERHANG_PIXELS));
  return `left:${from.toFixed(1)}px;width:${(to - from).toFixed(1)}px`;
}

/** One tick for each pixel in which a clip starts. */
function ticksOf(clips: readonly ShownClip[]): string {
  return [...new Set(clips.map(({ left }) => Math.round(left)))].map((x) => `M${x + 0.5} 0v1`).join('');
}

/** All that editing shows over one track's waveform. */
export function renderClips(view: EditView, track: Track): TemplateResult {
  const { editor, secondsPerPixel, host, activeClip } = view;
  const { selection } = editor;
  const widthPixels = host.timeline.size.cssWidth;
  const selected = new Set(selection.clips);
  const isSelected = ({ clip }: ShownClip): boolean => selected.has(clip.id);
  const inView = shownClips(view, track, activeClip?.id);
  const active = inView.find(({ clip }) => clip.id === activeClip?.id);
  const boxed = new Set([...inView.filter(hasBox).slice(0, MAX_BOXES_PER_LANE), ...active ? [active] : []]);
  const [boxes, ticked] = [inView.filter((shown) => boxed.has(shown)), inView.filter((shown) => !boxed.has(shown))];
  const clips = editor.clipsOf(track);
  const clipsBefore = inView.length > 0 ? clips.filter(({ start }) => start < inView[0].clip.start).length : 0;
  const pixelsAt = (seconds: number): number => (seconds - host.visibleRange.startSeconds) / secondsPerPixel;

  const renderBox = (shown: ShownClip): TemplateResult => {
    const { clip, piece, index, left, right } = shown;
    const [details, fault] = [detailsOf(view, shown), track.error ? '' : faultOfPiece(view, piece)];
    return html`<div class="clip ${clip.id === view.hoveredId ? 'hovered' : ''} ${shown === active ? 'active' : ''} ${fault ? 'failed' : ''}" id="clip-${index}"
      part="clip${isSelected(shown) ? ' selected' : ''}" role="option" aria-selected=${isSelected(shown)} aria-setsize=${clips.length} aria-posinset=${clipsBefore + inView.indexOf(shown) + 1}
      aria-label=${[describeClip(view, clip, piece), details, fault].filter(Boolean).join(', ')} .style=${spanStyle(left, right, widthPixels)}>
      <div class="clip-title">${right - left < LEAST_LABELLED_PIXELS ? nothing : html`<bdi>${nameOfClip(clip, piece)}</bdi><bdi class="clip-details">${details}</bdi>`}</div>
      ${fault ? html`<div class="clip-fault">${icon('warning')}<bdi class="message">${fault}</bdi></div>` : nothing}
    </div>`;
  };
  const handles = boxes.filter((shown) => (isSelected(shown) || shown.clip.id === view.hoveredId) && shown.right - shown.left >= LEAST_HANDLED_PIXELS)
    .flatMap((shown) => Object.values(handlesOf(shown, secondsPerPixel))).filter((x) => x >= 0 && x <= widthPixels);
  const range = selection.tracks.includes(track) && secondsPerPixel > 0 && selection.range;

  return html`<div class="clips ${view.dropTarget === track ? 'drop-target' : ''}" dir="ltr" role="listbox" tabindex="0" aria-orientation="horizontal" aria-multiselectable="true"
    aria-label=${host.say('ofTrack', view.say('editClips'), track.label)} aria-activedescendant=${active ? `clip-${active.index}` : nothing}
    @keydown=${(event: KeyboardEvent) => handleLaneKey(view, track, event)}>${repeat(boxes, ({ clip }) => clip.id, renderBox)}</div>
  <div class="clip-marks" aria-hidden="true" dir="ltr">
    <svg class="clip-ticks" viewBox="0 0 ${widthPixels || 1} 1" preserveAspectRatio="none">
      <path d=${ticksOf(ticked)}></path><path class="chosen" d=${ticksOf(ticked.filter(isSelected))}></path>
    </svg>
    <svg class="clip-fades" viewBox="0 0 ${widthPixels || 1} ${CURVE_HEIGHT}" preserveAspectRatio="none">${boxes.map((shown) => fadeCurves(shown, secondsPerPixel, widthPixels))}</svg>
    ${handles.map((x) => html`<i class="fade-handle" .style=${`left:${x.toFixed(1)}px`}></i>`)}
    ${range ? html`<div class="clip-range" .style=${spanStyle(pixelsAt(range.start), pixelsAt(range.end), widthPixels)}></div>` : nothing}
  </div>`;
}
