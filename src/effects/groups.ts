import { modelOf, type AnyPlayer } from '../core/model-of.js';
import type { Track } from '../core/track.js';
import { groupsIn } from './listening.js';
import type { GroupOptions, Scene, Send } from './mix-settings.js';
import { folded, refuse } from './read/quantities.js';
import { readGroups, readSends } from './read/read-routing.js';
import { readingsOf } from './read/readings.js';

/** Puts `item` in place of the one that `isIt` finds, or last. */
function withItem<Item>(items: readonly Item[], isIt: (item: Item) => boolean, item: Item): Item[] {
  return items.some(isIt) ? items.map((other) => (isIt(other) ? item : other)) : [...items, item];
}

/** A player's groups as data: those in `groups`, and then those that tracks only name. */
export function groupsOf(player: AnyPlayer): readonly GroupOptions[] {
  return groupsIn(modelOf(player, 'groupsOf'));
}

/** Changes a group's settings, and makes the group if it is new. `undefined` restores a default. */
export function setGroup(player: AnyPlayer, name: string, changes: Omit<GroupOptions, 'name'> = {}): void {
  const { player: core, settings } = modelOf(player, 'setGroup');
  const groups = readingsOf(core).groups(settings.groups);
  const isIt = (group: GroupOptions): boolean => folded(group.name) === folded(name);
  const fields = Object.entries({ name, ...groups.find(isIt), ...changes }).filter(([, value]) => value !== undefined);
  core.groups = withItem(groups, isIt, readGroups([Object.fromEntries(fields)], refuse)[0]);
}

/** Removes a group and the sends to it. Its tracks play into the output again. */
export function removeGroup(player: AnyPlayer, name: string): void {
  const { player: core, settings, tracks } = modelOf(player, 'removeGroup');
  const others = readingsOf(core).groups(settings.groups).filter((group) => folded(group.name) !== folded(name));
  core.groups = others.length ? others : null;
  for (const track of tracks.all) {
    if (track.group && folded(track.group) === folded(name)) track.group = null;
    setSend(track, name, null);
  }
}

/** A track's sends as data. */
export function sendsOf(track: Pick<Track, 'sends'>): readonly Send[] {
  return readingsOf(track).sends(track.sends);
}

/** Sets the gain with which a track sends to a group; `null` removes the send. */
export function setSend(track: Pick<Track, 'sends'>, to: string, gain: number | null): void {
  const sends = sendsOf(track);
  const isIt = (send: Send): boolean => folded(send.to) === folded(to);
  if (gain !== null) track.sends = withItem(sends, isIt, readSends([{ to, gain }], refuse)[0]);
  else if (sends.some(isIt)) track.sends = sends.length > 1 ? sends.filter((send) => !isIt(send)) : null;
}

/** A player's scenes as data. */
export function scenesOf(player: AnyPlayer): readonly Scene[] {
  const { player: core, settings } = modelOf(player, 'scenesOf');
  return readingsOf(core).scenes(settings.scenes);
}
