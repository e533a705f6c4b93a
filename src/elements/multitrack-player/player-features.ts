import type { ElementFeatureEntries } from '../features/element-features.js';
import type { MultitrackPlayer } from './multitrack-player.js';

/**
 * `transport` is in the bar, before the loop button. `toolbar` lies between the bar and the timeline, and `below` after it.
 * `surface` covers the ruler and the lanes, above the seek slider. `corner` is beside the ruler, over the strips' headers.
 */
export type PlayerPlace = 'transport' | 'toolbar' | 'corner' | 'surface' | 'below';

/** What `<multitrack-player>` loads on demand. */
export const PLAYER_FEATURES: ElementFeatureEntries<MultitrackPlayer, PlayerPlace> = {
  meters: { isWanted: (host) => host.meters, load: () => import('../meters/output-meter.js') },
  zoom: { isWanted: (host) => host.touched || host.zoom !== 1 || host.visibleStart || host.view.range, load: () => import('../zoom/zoom.js') },
  view: { isWanted: (host) => host.view.range && host.zoom > 1, load: () => import('../zoom/zoomed-view.js') },
  times: { isWanted: (host) => host.timeFormat !== 'minutes' || host.zoom > 1, load: () => import('../zoom/time-formats.js') },
  region: { isWanted: (host) => host.touched || host.loopStart || host.loopEnd, load: () => import('../loop-region/loop-region.js') },
  input: { isWanted: (host) => host.touched, load: () => import('../tools/tool-input.js') },
  tools: { isWanted: (host) => host.tools, load: () => import('../tools/bar/tools-bar.js') },
  rate: { isWanted: (host) => host.playbackRate !== 1 || host.transpose, load: () => import('../tools/rate-badge.js') },
  live: { isWanted: (host) => host.liveEdge >= 0, load: () => import('../live/live-badge.js') },
  workbench: {
    isWanted: (host) => host.editable || host.recordable || host.exportable || host.core.model.features.open.has('modules'),
    load: () => import('../workbench/workbench.js'),
  },
  markers: { isWanted: (host) => host.core.markers.length || host.editable, load: () => import('../markers/markers.js') },
};
