import type { PlayerModel } from '../core/player-model.js';
import type { Track } from '../core/track.js';
import { heldValuesOf } from './automation/held-values.js';
import { Listening } from './listening.js';
import type { AutomationPoint, GroupOptions } from './mix-settings.js';
import { folded, type Warn } from './read/quantities.js';
import type { NamedEffect } from './read/read-effects.js';
import { readingsOf, type Channel } from './read/readings.js';

/** A track, a group or the output, as the graph is to have it. */
export interface ChannelPlan {
  /** The same from one plan to the next. */
  readonly key: string;
  readonly effects: readonly NamedEffect[];
  readonly curves: ReadonlyMap<string, readonly AutomationPoint[]>;
  /** On a track, these come on top of its own gain and pan. */
  readonly gain: number;
  readonly pan: number;
  readonly warn: Warn;
}

export interface TrackPlan extends ChannelPlan {
  readonly track: Track;
  readonly audible: boolean;
  /** Gains by the key of a group, or of the output. */
  readonly feeds: ReadonlyMap<string, number>;
}

export interface MixPlan {
  readonly tracks: readonly TrackPlan[];
  readonly groups: readonly ChannelPlan[];
  readonly output: ChannelPlan;
}

export const OUTPUT_KEY = 'output';
export const keyOfGroup = (name: string): string => `group ${folded(name)}`;

function planChannel(key: string, holder: object, channel: Channel, group?: string): ChannelPlan {
  const readings = readingsOf(holder);
  const curves = new Map(readings.automation(channel, group).filter(({ points }) => points.length).map(({ target, points }) => [target, points]));
  return { key, effects: readings.effects(channel, group), curves, gain: 1, pan: 0, warn: readings.warn };
}

function planTrack(track: Track, listening: Listening): TrackPlan {
  const [group, isOpen, { gain = 1, pan = 0 }] = [listening.groupOf(track), listening.passesSolo(track), listening.changeOf(track)];
  const audible = listening.isAudible(track);
  // The strip silences a track that is not audible, and a second fade here would only sharpen that one.
  const feeds = new Map([[group ? keyOfGroup(group.name) : OUTPUT_KEY, isOpen || !audible ? 1 : 0]]);
  for (const send of listening.sendsOf(track)) {
    const key = keyOfGroup(send.group.name);
    feeds.set(key, (feeds.get(key) ?? 0) + (isOpen || !audible || listening.isSolo(send.group) ? send.gain ?? 1 : 0));
  }
  return { ...planChannel(track.id, track, track), gain, pan, track, audible, feeds };
}

function planGroup(model: PlayerModel, group: GroupOptions, listening: Listening): ChannelPlan {
  const { gain = 1, pan = 0 } = listening.changeOf(group);
  return { ...planChannel(keyOfGroup(group.name), model.player, group, group.name), gain: listening.isMuted(group) ? 0 : (group.gain ?? 1) * gain, pan: (group.pan ?? 0) + pan };
}

/** The mix as the settings have it. For a `stem`, nothing is muted, and the output's effects are bypassed, which keeps their delay. */
export function planMix(model: PlayerModel, stem: boolean = false): MixPlan {
  const listening = new Listening(model, stem);
  const output = planChannel(OUTPUT_KEY, model.player, model.settings);
  return {
    tracks: model.tracks.all.map((track) => planTrack(track, listening)),
    groups: listening.groups.map((group) => planGroup(model, group, listening)),
    output: stem ? { ...output, effects: output.effects.map((effect) => ({ ...effect, bypass: true })) } : output,
  };
}

/** With the values that controls are writing in place of their curves. */
export function withHeldValues(model: PlayerModel, { tracks, groups, output }: MixPlan): MixPlan {
  const held = [...heldValuesOf(model).values()];
  const hold = <Plan extends ChannelPlan>(plan: Plan): Plan => (
    { ...plan, curves: new Map([...plan.curves, ...held.filter(({ key }) => key === plan.key).map(({ target, points }) => [target, points] as const)]) });
  return held.length ? { tracks: tracks.map(hold), groups: groups.map(hold), output: hold(output) } : { tracks, groups, output };
}

export const channelsOf = ({ tracks, groups, output }: MixPlan): ChannelPlan[] => [...tracks, ...groups, output];
