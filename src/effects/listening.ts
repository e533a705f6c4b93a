import type { PlayerModel } from '../core/player-model.js';
import type { Track } from '../core/track.js';
import type { GroupOptions, SceneChange, Send } from './mix-settings.js';
import { folded, shown } from './read/quantities.js';
import { readingsOf } from './read/readings.js';

/** The declared groups, and then those that tracks only name. */
export function groupsIn({ player, settings, tracks }: PlayerModel): GroupOptions[] {
  const groups = new Map(readingsOf(player).groups(settings.groups).map((group) => [folded(group.name), group]));
  for (const { group } of tracks.all) if (group && folded(group) && !groups.has(folded(group))) groups.set(folded(group), { name: String(group).trim() });
  return [...groups.values()];
}

/** Who is heard, and through what, with the scene laid over the settings. */
export class Listening {
  readonly groups: readonly GroupOptions[];
  readonly #changes: Map<Track | GroupOptions, SceneChange> = new Map();
  readonly #ignoresMutes: boolean;
  readonly #hasSolo: boolean;

  constructor(model: PlayerModel, ignoresMutes: boolean = false) {
    this.groups = groupsIn(model);
    this.#ignoresMutes = ignoresMutes;
    this.#applyScene(model);
    const tracks = model.tracks.all.filter(({ error }) => !error);
    const isFed = (group: GroupOptions): boolean => tracks.some((track) => this.groupOf(track) === group || this.sendsOf(track).some((send) => send.group === group));
    this.#hasSolo = tracks.some((track) => this.isSolo(track)) || this.groups.some((group) => this.isSolo(group) && isFed(group));
  }

  changeOf(channel: Track | GroupOptions): SceneChange {
    return this.#changes.get(channel) ?? {};
  }

  groupOf({ group }: Track): GroupOptions | undefined {
    return group ? this.#groupNamed(group) : undefined;
  }

  sendsOf(track: Track): (Send & { group: GroupOptions })[] {
    const readings = readingsOf(track);
    return readings.sends(track.sends).flatMap((send) => {
      const group = this.#groupNamed(send.to);
      if (!group) readings.warn(`sends: there is no group ${shown(send.to)}`);
      return group ? { ...send, group } : [];
    });
  }

  isMuted(channel: Track | GroupOptions | undefined): boolean {
    return Boolean(channel && !this.#ignoresMutes && (this.changeOf(channel).muted ?? channel.muted));
  }

  /** Whether solos leave all of a track's paths open. Otherwise only its sends to soloed groups are. */
  passesSolo(track: Track): boolean {
    return !this.#hasSolo || this.isSolo(track) || this.isSolo(this.groupOf(track));
  }

  isAudible(track: Track): boolean {
    if (this.isMuted(track) || this.isMuted(this.groupOf(track))) return false;
    return this.passesSolo(track) || this.sendsOf(track).some(({ group }) => this.isSolo(group) && !this.isMuted(group));
  }

  isSolo(channel: Track | GroupOptions | undefined): boolean {
    return Boolean(channel && !this.#ignoresMutes && (this.changeOf(channel).solo ?? channel.solo));
  }

  #groupNamed(name: unknown): GroupOptions | undefined {
    return this.groups.find((group) => folded(group.name) === folded(name));
  }

  #applyScene({ player, settings, tracks, transport }: PlayerModel): void {
    const readings = readingsOf(player);
    const scenes = readings.scenes(settings.scenes);
    if (!settings.scene) return;
    const scene = scenes.find(({ name }) => folded(name) === folded(settings.scene));
    if (!scene) return readings.warn(`scene: there is no scene ${shown(settings.scene)}`);
    const labels = tracks.all.map(({ label }) => folded(label));
    for (const change of scene.changes) {
      const name = folded(change.group ?? change.track);
      const labelled = change.group == null && typeof change.track !== 'number' ? tracks.all.filter((_, i) => labels[i] === name) : [];
      const other = (typeof change.track === 'number' ? undefined : this.#groupNamed(name)) ?? (change.group == null ? tracks.all[Number(name) - 1] : undefined);
      const channels = labelled.length ? labelled : other ? [other] : [];
      // Labels may come from the files.
      if (!channels.length && transport.phase === 'loaded') readings.warn(`scenes: ${scene.name}: there is no track or group ${shown(change.group ?? change.track)}`);
      for (const channel of channels) this.#changes.set(channel, { ...this.changeOf(channel), ...change });
    }
  }
}
