import { Features, type CoreFeature, type FeatureEntry } from './features.js';
import { JSONG_URL } from './module-settings.js';
import type { PlayerModel } from './player-model.js';
import type { Track } from './track.js';

const anyTrack = (has: (track: Track) => unknown) => ({ tracks }: PlayerModel): boolean => tracks.all.some(has);

/** In the order in which they prepare. */
const MODULES: Record<string, FeatureEntry<PlayerModel, CoreFeature>> = {
  project: { isWanted: ({ settings }) => settings.project || settings.autosave, load: () => import('../project/project-feature.js') },
  sections: { isWanted: ({ settings }) => settings.sections || JSONG_URL.test(settings.src), load: () => import('../sections/sections-feature.js') },
  music: { isWanted: ({ settings }) => settings.bpm, load: () => import('../music/music-feature.js') },
  notes: { isWanted: anyTrack(({ notes }) => notes), load: () => import('../notes/notes-feature.js') },
  clips: { isWanted: anyTrack(({ clips }) => clips), load: () => import('../clips/clips-feature.js') },
  mixing: {
    isWanted: ({ settings: { effects, automation, groups, scenes }, tracks }) => (
      effects || automation || groups || scenes || tracks.all.some((track) => track.effects || track.automation || track.group || track.sends)),
    load: () => import('../effects/mixing-feature.js'),
  },
};

/** The opt-in modules of a player, as one feature, so that a page which only plays does not even load their names. */
export function open(model: PlayerModel): CoreFeature {
  const modules = new Features(model, MODULES, () => model.changed());
  const opened = (): CoreFeature[] => Object.keys(MODULES).flatMap((name) => modules.open.get(name) ?? []);
  return {
    get busy() {
      return Object.keys(MODULES).some((name) => modules.isBusy(name));
    },
    get error() {
      return opened().find(({ error }) => error)?.error;
    },
    prepare() {
      modules.sync(true);
      for (const module of opened()) module.prepare?.();
    },
    update: () => modules.update(),
    close: () => modules.sync(false),
  };
}
