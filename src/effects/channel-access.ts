import { modelOf, type AnyPlayer } from '../core/model-of.js';
import type { Track } from '../core/track.js';
import { groupsOf, setGroup } from './groups.js';
import type { Automation, Effects } from './mix-settings.js';
import { folded } from './read/quantities.js';
import type { NamedEffect } from './read/read-effects.js';
import { readingsOf, type Channel } from './read/readings.js';

/** A track, a `<track-strip>`, or a player for its output and its groups. */
export type MixOwner = Pick<Track, 'effects' | 'automation'> | AnyPlayer;

/** @internal Reads and replaces the settings of a track, a group or the output. */
export interface ChannelAccess {
  effects(): readonly NamedEffect[];
  automation(): readonly Automation[];
  set(changes: { effects?: Effects | null; automation?: readonly Automation[] | null }): void;
}

/** @internal */
export function accessTo(owner: MixOwner, group: string | undefined, taker: string): ChannelAccess {
  if (!owner || typeof owner !== 'object' || !('tracks' in owner || ('effects' in owner && group === undefined))) throw new TypeError(`${taker} takes a track, a player, or a player and a group's name.`);
  const holder = (): object => ('tracks' in owner ? modelOf(owner, taker).player : owner);
  const channel = (): Channel => (group === undefined ? holder() : groupsOf(owner as AnyPlayer).find(({ name }) => folded(name) === folded(group)) ?? {});
  const groupName = (): string | undefined => (group === undefined ? group : (channel() as { name?: string }).name ?? group);
  return {
    effects: () => readingsOf(holder()).effects(channel(), groupName()),
    automation: () => readingsOf(holder()).automation(channel(), groupName()),
    set(changes) {
      if (group === undefined) Object.assign(holder(), changes);
      else setGroup(owner as AnyPlayer, group, Object.fromEntries(Object.entries(changes).map(([name, value]) => [name, value ?? undefined])));
    },
  };
}
