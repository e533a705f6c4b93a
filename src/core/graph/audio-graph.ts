import type { Track } from '../track.js';
import { ChannelStrip } from './channel-strip.js';
import type { MixerHost } from './mixer-host.js';
import { SmoothParam } from './smooth-param.js';

/** Nodes stay connected this long after their sound was told to stop, so that its fade is heard. */
export const FADE_OUT_MS = 500;

/** A player's nodes: from the mixer's outputs, through a strip for each track, to the destination. */
export class AudioGraph {
  readonly context: AudioContext;
  readonly output: GainNode;
  readonly #volume: SmoothParam;
  readonly #strips: Map<Track, ChannelStrip> = new Map();
  /** Seconds by which effects delay every track. */
  declare latencySeconds: number | undefined;
  /** Where each of the mixer's outputs goes, also those of strips that are still fading out. */
  readonly #routes: Map<number, AudioNode> = new Map();
  #destination: AudioNode | null = null;
  #leaveTimer: ReturnType<typeof setTimeout> | undefined;
  #host: MixerHost | undefined;
  #analyser: AnalyserNode | undefined;

  constructor(context: AudioContext) {
    this.context = context;
    this.output = new GainNode(context);
    this.#volume = new SmoothParam(this.output.gain, context);
  }

  get analyser(): AnalyserNode {
    return (this.#analyser ??= this.output.connect(new AnalyserNode(this.context)) as AnalyserNode);
  }

  stripOf(track: Track): ChannelStrip {
    const existing = this.#strips.get(track);
    if (existing) return existing;
    const strip = new ChannelStrip(this.context, this.freeSlot);
    this.#strips.set(track, strip);
    strip.output.connect(this.output);
    this.route(strip.slot, strip.input);
    return strip;
  }

  get freeSlot(): number {
    let slot = 0;
    while (this.#routes.has(slot)) slot++;
    return slot;
  }

  /** Sends one of the mixer's outputs to `node`. Without one, the slot is free again. */
  route(slot: number, node?: AudioNode): void {
    if (node) this.#routes.set(slot, node);
    else this.#routes.delete(slot);
    this.#host?.route(slot, node);
  }

  /** `glide` is for while sound may be coming out. */
  mix(tracks: readonly Track[], volume: number, glide: boolean): void {
    this.#volume.set(volume, glide);
    for (const track of tracks) this.stripOf(track).follow(track, glide);
    for (const [track, strip] of this.#strips) {
      if (tracks.includes(track)) continue;
      this.#strips.delete(track);
      setTimeout(() => {
        this.route(strip.slot);
        strip.close();
      }, FADE_OUT_MS);
    }
  }

  connectTo(destination: AudioNode | null): void {
    clearTimeout(this.#leaveTimer);
    if (destination === this.#destination) return;
    try {
      if (this.#destination) this.output.disconnect(this.#destination);
    } catch {
      // The page has disconnected it already.
    }
    this.#destination = destination;
    if (destination) this.output.connect(destination);
  }

  /** Without a mixer, it soon leaves its destination. The strips stay, since the page may have connected to them. */
  feedFrom(host: MixerHost | undefined): void {
    this.#host = host;
    clearTimeout(this.#leaveTimer);
    if (!host) this.#leaveTimer = setTimeout(() => this.connectTo(null), FADE_OUT_MS);
    for (const [slot, node] of this.#routes) host?.route(slot, node);
  }
}
