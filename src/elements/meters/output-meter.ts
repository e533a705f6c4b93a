/**
 * @featureOf multitrack-player
 * @csspart output-meter - The level meter of the whole mix.
 * @cssprop --multitrack-meter - The colour of level meters.
 * @cssprop --multitrack-meter-high - The colour of level meters above -12 dB.
 * @cssprop --multitrack-meter-clip - The colour of the mark that a meter shows after clipping.
 */
import type { ElementFeature } from '../features/element-features.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import type { PlayerPlace } from '../multitrack-player/player-features.js';
import { LevelMeter } from './level-meter.js';
import { playingNode } from './tap.js';

export function open(host: MultitrackPlayer): ElementFeature<PlayerPlace> {
  return new LevelMeter<PlayerPlace>(host, { place: 'transport', name: 'meterOutput', part: 'output-meter', source: () => playingNode(host.core) });
}
