import type { MixerReport } from '../../mixer/protocol.js';
import type { Plan } from '../../timeline/arrangement.js';
import type { Track } from '../track.js';
import { ChannelStrip } from './channel-strip.js';
import type { MixerHost, OpenMixerHost } from './mixer-host.js';
import { SmoothParam } from './smooth-param.js';
import { openWorkletHost } from './worklet-host.js';

/** Nodes stay connected this long after their sound was told to stop, so that its fade is heard. */
const FADE_OUT_MS = 500;

const openMixerHost: OpenMixerHost = (...details) =>
  openWorkletHost(...details).catch(async () => (await import('./scheduled-host.js')).openScheduledHost(...details));

interface Link {
  host?: MixerHost;
  plan?: Plan;
}

/** A player's nodes: from the mixer's outputs, through a strip for each track, to the destination. */
export class AudioGraph {
  readonly context: AudioContext;
  readonly output: GainNode;
  readonly #volume: SmoothParam;
  readonly #strips: Map<Track, ChannelStrip> = new Map();
  /** Also those of strips that are still fading out. */
  readonly #takenSlots: Set<number> = new Set();
  #destination: AudioNode | null = null;
  #link: Link | undefined;

  constructor(context: AudioContext) {
    this.context = context;
    this.output = new GainNode(context);
    this.#volume = new SmoothParam(this.output.gain, context);
  }

  get linked(): boolean {
    return Boolean(this.#link);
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
    this.#link?.host?.route(slot, strip.input);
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
        this.#link?.host?.route(strip.slot, undefined);
        strip.close();
        this.#takenSlots.delete(strip.slot);
      }, FADE_OUT_MS);
    }
  }

  connectTo(destination: AudioNode | null): void {
    if (destination === this.#destination) return;
    try {
      if (this.#destination) this.output.disconnect(this.#destination);
    } catch {
      // The page has disconnected it already.
    }
    this.#destination = destination;
    if (destination) this.output.connect(destination);
  }

  /** Starts a mixer that takes its blocks from `workerPort`. */
  async link(workerPort: MessagePort, hear: (report: MixerReport) => void): Promise<void> {
    const link: Link = (this.#link = {});
    const host = await openMixerHost(this.context, workerPort, (report) => link === this.#link && hear(report));
    if (link !== this.#link) return host.close();
    link.host = host;
    for (const { slot, input } of this.#strips.values()) host.route(slot, input);
    if (link.plan) host.follow(link.plan);
  }

  follow(plan: Plan): void {
    if (this.#link) this.#link.plan = plan;
    this.#link?.host?.follow(plan);
  }

  /** Ends the mixer and leaves the destination. The strips stay, since the page may have connected to them. */
  unlink(): void {
    const { host, plan } = this.#link ?? {};
    this.#link = undefined;
    if (plan) host?.follow({ ...plan, playing: false, cue: { ...plan.cue, epoch: -1 } });
    setTimeout(() => {
      host?.close();
      if (!this.#link) this.connectTo(null);
    }, FADE_OUT_MS);
  }
}
