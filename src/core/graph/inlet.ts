import type { Track } from '../track.js';
import type { AudioGraph } from './audio-graph.js';
import type { ChannelStrip } from './channel-strip.js';

const inlets = new WeakMap<ChannelStrip, GainNode>();

/** A node that carries a track's dry sound into its strip. Instruments play into it, and effects are put after it. */
export function inletOf(graph: AudioGraph, track: Track): GainNode {
  const strip = graph.stripOf(track);
  let inlet = inlets.get(strip);
  if (!inlet) {
    inlets.set(strip, (inlet = new GainNode(graph.context, { channelCount: 2, channelCountMode: 'explicit' })));
    inlet.connect(strip.input);
    graph.route(strip.slot, inlet);
  }
  return inlet;
}
