import { monoTrimAt, type ChannelStrip } from '../../core/graph/channel-strip.js';
import type { Track } from '../../core/track.js';
import { STEREO } from '../built-in/parts.js';
import { OUTPUT_KEY, type ChannelPlan, type MixPlan, type TrackPlan } from '../mix-plan.js';
import { clampTo, PAN } from '../read/quantities.js';
import { Chain } from './chain.js';
import { drive } from './drive.js';
import type { MixHost } from './mix-host.js';
import { PatchBay } from './patch-bay.js';
import { latenciesOf } from './preparation.js';

export interface TrackEnds {
  readonly inlet: AudioNode;
  readonly strip: ChannelStrip;
}

/** What a strip takes off a mono track that it pans. */
const monoTrimOf = (pan: number): number => monoTrimAt(clampTo(PAN, pan));

/** The nodes of a mix, for playback and for export alike: inlet → effects → strip → group → output effects → `destination`. */
export class MixGraph {
  readonly bay: PatchBay;
  readonly #host: MixHost;
  readonly #destination: AudioNode;

  constructor(destination: AudioNode, host: MixHost) {
    this.bay = new PatchBay(destination.context);
    this.#host = host;
    this.#destination = destination;
  }

  /** Leaves out the tracks for which `endsOf` has nothing. Gives the frames by which all sound is delayed. */
  follow(plan: MixPlan, glide: boolean, endsOf: (track: Track) => TrackEnds | undefined): number {
    const { bay } = this;
    const late = latenciesOf(bay.context, plan);
    bay.run(glide, () => {
      const isPlain = ({ effects, curves }: ChannelPlan): boolean => !effects.length && !curves.size;
      const sum = isPlain(plan.output) ? this.#destination : bay.bus('sum');
      const direct = late.groups ? bay.bus('direct') : sum;
      if (late.groups) bay.link(bay.delayed('direct', direct, late.groups), sum);
      for (const track of plan.tracks) {
        const ends = endsOf(track.track);
        if (!ends) continue;
        this.#patchTrack(track, ends, late.tracks);
        for (const [key, gain] of track.feeds) bay.link(ends.strip.output, key === OUTPUT_KEY ? direct : bay.bus(key), gain);
      }
      for (const group of plan.groups) this.#patchBus(group, bay.bus(group.key), sum, late.tracks, late.tracks + late.groups);
      if (!isPlain(plan.output)) this.#patchBus(plan.output, sum, this.#destination, late.tracks + late.groups, late.total);
    });
    return late.total;
  }

  /** The effects, the delay that brings the channel from `lateBefore` to `lateAfter`, and the gain curve. */
  #patchInserts(plan: ChannelPlan, from: AudioNode, lateBefore: number, lateAfter: number): AudioNode {
    const { bay } = this;
    const chain = bay.keep(`${plan.key} chain`, () => new Chain(bay, this.#host), (made) => made.close());
    const { end, frames } = chain.patch(from, plan, lateBefore);
    const aligned = bay.delayed(`${plan.key} aligned`, end, lateAfter - lateBefore - frames);
    const points = plan.curves.get('gain');
    if (!points) return aligned;
    const level = bay.link(aligned, bay.bus(`${plan.key} level`));
    drive(bay, this.#host, `${plan.key} gain`, { points, param: level.gain, anchor: 1, lateFrames: lateAfter });
    return level;
  }

  #patchPan({ key, pan, curves }: ChannelPlan, param: AudioParam, lateFrames: number): void {
    const { bay } = this;
    const points = curves.get('pan');
    if (points) drive(bay, this.#host, `${key} pan`, { points, param, anchor: 0, lateFrames });
    if (!pan) return;
    const one = bay.keep('one', () => {
      const source = new ConstantSourceNode(bay.context);
      source.start();
      return source;
    }, (source) => source.stop());
    bay.link(one, param, pan);
  }

  #patchTrack(plan: TrackPlan, { inlet, strip }: TrackEnds, lateFrames: number): void {
    const { bay } = this;
    const { track, key } = plan;
    let end = this.#patchInserts(plan, inlet, 0, lateFrames);
    this.#patchPan(plan, strip.output.pan, lateFrames);
    // The strip trims a mono track for its own pan only.
    const isMono = track.channel || track.channels === 1;
    const [pan, points] = [track.pan + plan.pan, plan.curves.get('pan')];
    if (isMono && points) {
      const trim = (end = bay.link(end, bay.bus(`${key} trim`)));
      drive(bay, this.#host, `${key} trim`, { points, param: trim.gain, anchor: 1, convert: (value) => monoTrimOf(pan + value) / monoTrimOf(pan), variant: pan, lateFrames });
    }
    bay.link(end, strip.input, plan.gain * (isMono ? monoTrimOf(pan) / monoTrimOf(track.pan) : 1));
  }

  #patchBus(plan: ChannelPlan, from: AudioNode, to: AudioNode, lateBefore: number, lateAfter: number): void {
    const { bay } = this;
    const panner = bay.junction(`${plan.key} panner`, () => new StereoPannerNode(bay.context, STEREO));
    bay.link(this.#patchInserts(plan, from, lateBefore, lateAfter), panner);
    this.#patchPan(plan, panner.pan, lateAfter);
    bay.link(panner, to, plan.gain);
  }
}
