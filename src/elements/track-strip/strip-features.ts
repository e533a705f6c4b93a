import type { ElementFeatureEntries } from '../features/element-features.js';
import type { TrackStrip } from './track-strip.js';

/** `name` follows the label, `header` the controls, and `lane` lies over the waveform. */
export type StripPlace = 'name' | 'header' | 'lane';

/** What `<track-strip>` loads on demand. */
export const STRIP_FEATURES: ElementFeatureEntries<TrackStrip, StripPlace> = {
  meters: { isWanted: (host) => host.owner?.meters, load: () => import('../meters/strip-meter.js') },
  workbench: { isWanted: (host) => host.owner?.features.open.has('workbench'), load: () => import('../workbench/strip-workbench.js') },
  collapse: { isWanted: (host) => host.owner?.touched || host.collapsed, load: () => import('./collapse-button.js') },
};
