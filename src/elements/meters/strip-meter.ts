/**
 * @featureOf track-strip
 * @csspart meter - The track's level meter.
 */
import type { ElementFeature } from '../features/element-features.js';
import type { StripPlace } from '../track-strip/strip-features.js';
import type { TrackStrip } from '../track-strip/track-strip.js';
import { LevelMeter } from './level-meter.js';
import { playingNode } from './tap.js';

export function open(host: TrackStrip): ElementFeature<StripPlace> {
  return new LevelMeter<StripPlace>(host, { place: 'lane', name: 'meterLevel', part: 'meter', source: () => playingNode(host.owner?.core, host.model) });
}
