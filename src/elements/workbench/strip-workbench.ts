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

const PARTS = 'clip,selected,arm,take,notes,keyboard,curves,curve-editor';

/** What the opt-in modules show on a strip. */
export function open(strip: TrackStrip): ElementFeature<StripPlace> {
  const features = new NestedFeatures(strip, FEATURES);
  // A strip that the player has made passes its parts on. These are added here, so that a page which only plays need not list them.
  const exported = strip.getAttribute('exportparts');
  if (exported && strip.part.contains('strip') && !exported.endsWith(PARTS)) strip.setAttribute('exportparts', `${exported},${PARTS}`);
  return { render: (place) => features.render(place), update: () => features.update(), close: () => features.sync(false) };
}
