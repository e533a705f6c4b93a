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
  /** Also those of strips that are still fading out. */
  readonly #takenSlots: Set<number> = new Set();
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
    let slot = 0;
    while (this.#takenSlots.has(slot)) slot++;
    const strip = new ChannelStrip(this.context, slot);
    this.#takenSlots.add(slot);
    this.#strips.set(track, strip);
    strip.output.connect(this.output);
    this.#host?.route(slot, strip.input);
    return strip;
  }

  /** `glide` is for while sound may be coming out. */
  mix(tracks: readonly Track[], volume: number, glide: boolean): void {
    this.#volume.set(volume, glide);
    for (const track of tracks) this.stripOf(track).follow(track, glide);
    for (const [track, strip] of this.#strips) {
      if (tracks.includes(track)) continue;
      this.#strips.delete(track);
      setTimeout(() => {
        this.#host?.route(strip.slot, undefined);
        strip.close();
        this.#takenSlots.delete(strip.slot);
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
    for (const { slot, input } of this.#strips.values()) host?.route(slot, input);
  }
}
