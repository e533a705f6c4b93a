import { html, nothing } from 'lit';
import { automationOf } from '../../effects/automation/automation-curves.js';
import type { ElementFeature } from '../features/element-features.js';
import type { StripPlace } from '../track-strip/strip-features.js';
import type { TrackStrip } from '../track-strip/track-strip.js';
import { NestedFeatures } from '../workbench/nested-features.js';
import { drawLine, SIDE } from './curve-drawing.js';
import { stripMixingStyles } from './strip-mixing.styles.js';

/**
 * @featureOf track-strip
 * @csspart curves - The faint lines of the track's automation, which are drawn in this part's `color`.
 * @csspart curve-editor - The curve that is being edited, with its points, which are drawn in this part's `color`.
 */

/** A track's automation, on its lane. */
export function open(strip: TrackStrip): ElementFeature<StripPlace> {
  const editing = new NestedFeatures<TrackStrip, 'lane'>(strip, { curve: { isWanted: () => strip.owner?.editable, load: () => import('./curve-editor.js') } });
  return {
    styles: stripMixingStyles,
    render(place) {
      const range = strip.owner?.visibleRange;
      if (place !== 'lane' || !range?.lengthSeconds) return nothing;
      const { list, targets } = automationOf(strip.model);
      const lines = list.flatMap(({ target, points }) => targets.filter((known) => known.target === target && points.length).map((known) => drawLine({ ...known, points }, range)));
      return html`${lines.length ? html`<svg class="curves" part="curves" viewBox="0 0 ${SIDE} ${SIDE}" preserveAspectRatio="none" aria-hidden="true">${lines}</svg>` : nothing}${editing.render(place)}`;
    },
    update: () => editing.update(),
    close: () => editing.sync(false),
  };
}
