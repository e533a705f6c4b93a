/**
 * @featureOf multitrack-player
 * @csspart marker - A marker on the timeline.
 * @csspart marker-label - The label of a marker on the timeline.
 * @csspart marker-list - The list of markers, which scrolls beyond its `max-height`.
 * @csspart marker-row - A marker in the list.
 * @csspart marker-play - The button that plays only one marker.
 * @csspart marker-loop - The button that loops a marker.
 * @csspart marker-editor - The bar with the tools that edit markers.
 * @csspart current - Added to the marker and the row that the playhead is at.
 * @cssprop --multitrack-marker - The colour of markers, in place of the accent.
 */
import { html, nothing } from 'lit';
import { type FeatureEntry, Features } from '../../core/features.js';
import type { ElementFeature } from '../features/element-features.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import type { PlayerPlace } from '../multitrack-player/player-features.js';
import { MARKER_KEYS } from '../timeline/feature-keys.js';
import { handleShortcut } from '../timeline/shortcuts.js';
import { MarkerRows } from './marker-rows.js';
import { MarkerView } from './marker-view.js';
import { markerStyles } from './markers.styles.js';
import { TimelineMarks } from './timeline-marks.js';

const TIME_EVENTS = ['timeupdate', 'markerenter', 'markerleave'] as const;
const EDITING: Record<string, FeatureEntry<MarkerView, ElementFeature<PlayerPlace>>> = {
  'editing markers': { isWanted: ({ host }) => host.editable, load: () => import('./marker-editor.js') },
};

/** Shows a player's markers on its timeline and in a list. */
export function open(host: MultitrackPlayer): ElementFeature<PlayerPlace> {
  const { core } = host;
  const view = new MarkerView(host);
  const [marks, rows] = [new TimelineMarks(view), new MarkerRows(view)];
  const editing = new Features(view, EDITING, () => host.requestUpdate());
  const listening = new AbortController();
  const { signal } = listening;
  host.renderRoot.addEventListener('keydown', (event) => {
    if (core.markers.length) handleShortcut(event as KeyboardEvent, { nextMarker: () => view.step(1), previousMarker: () => view.step(-1) }, MARKER_KEYS);
  }, { signal });
  for (const type of TIME_EVENTS) core.addEventListener(type, () => view.findCurrent() === view.current || host.requestUpdate(), { signal });
  core.addEventListener('seeking', () => {
    rows.followAgain();
    host.requestUpdate();
  }, { signal });

  return {
    styles: markerStyles,
    render(place) {
      if (place !== 'surface' && place !== 'below') return nothing;
      editing.sync(true);
      view.current = view.findCurrent();
      view.selected = Math.min(view.selected, view.markers.length - 1);
      const editor = [...editing.open.values()].map((feature) => feature.render?.(place));
      if (place === 'surface') return html`${marks.render()}${editor}`;
      return html`${editor}${host.noMarkerList || !view.markers.length ? nothing : rows.render()}`;
    },
    update() {
      marks.update();
      rows.update();
      editing.update();
    },
    close() {
      listening.abort();
      editing.sync(false);
      marks.close();
      rows.close();
    },
  };
}
