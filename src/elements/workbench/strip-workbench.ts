import type { ElementFeature, ElementFeatureEntries } from '../features/element-features.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import type { StripPlace } from '../track-strip/strip-features.js';
import type { TrackStrip } from '../track-strip/track-strip.js';
import { NestedFeatures } from './nested-features.js';

const FEATURES: ElementFeatureEntries<TrackStrip, StripPlace> = {
  notes: { isWanted: (strip) => strip.notes, load: () => import('../notes/piano-roll.js') },
  editing: { isWanted: (strip) => strip.owner?.editable, load: () => import('../editing/strip-editing.js') },
  mixing: { isWanted: (strip) => strip.owner?.editable || strip.automation, load: () => import('../mixing/strip-mixing.js') },
  recording: { isWanted: (strip) => (strip.owner as MultitrackPlayer | undefined)?.recordable, load: () => import('../recording/strip-recording.js') },
};

/** What the opt-in modules show on a strip. */
export function open(strip: TrackStrip): ElementFeature<StripPlace> {
  const features = new NestedFeatures(strip, FEATURES);
  return { render: (place) => features.render(place), update: () => features.update(), close: () => features.sync(false) };
}
