import type { Strings } from './string-names.js';

/** A language is fetched in parts, so that a module's words come only with the module. */
export type Area = 'player' | 'keys' | 'editing' | 'mixing' | 'recording' | 'saving' | 'music';

const AREA_BY_FIRST_WORD = new Map<string, Area>([
  ['key', 'keys'], ['edit', 'editing'], ['mix', 'mixing'], ['record', 'recording'],
  ['project', 'saving'], ['export', 'saving'], ['music', 'music'], ['sections', 'music'], ['notes', 'music'],
]);

export function areaOf(name: string): Area {
  return AREA_BY_FIRST_WORD.get(name.split(/[A-Z]/, 1)[0]) ?? 'player';
}

/** Each path is spelled out, so that bundlers find it. */
export const SHIPPED: ReadonlyMap<string, Record<Area, () => Promise<{ TRANSLATION: Strings }>>> = new Map([
  ['ar', {
    player: () => import('./translations/ar/player.js'),
    keys: () => import('./translations/ar/keys.js'),
    editing: () => import('./translations/ar/editing.js'),
    mixing: () => import('./translations/ar/mixing.js'),
    recording: () => import('./translations/ar/recording.js'),
    saving: () => import('./translations/ar/saving.js'),
    music: () => import('./translations/ar/music.js'),
  }],
  ['de', {
    player: () => import('./translations/de/player.js'),
    keys: () => import('./translations/de/keys.js'),
    editing: () => import('./translations/de/editing.js'),
    mixing: () => import('./translations/de/mixing.js'),
    recording: () => import('./translations/de/recording.js'),
    saving: () => import('./translations/de/saving.js'),
    music: () => import('./translations/de/music.js'),
  }],
  ['es', {
    player: () => import('./translations/es/player.js'),
    keys: () => import('./translations/es/keys.js'),
    editing: () => import('./translations/es/editing.js'),
    mixing: () => import('./translations/es/mixing.js'),
    recording: () => import('./translations/es/recording.js'),
    saving: () => import('./translations/es/saving.js'),
    music: () => import('./translations/es/music.js'),
  }],
  ['fr', {
    player: () => import('./translations/fr/player.js'),
    keys: () => import('./translations/fr/keys.js'),
    editing: () => import('./translations/fr/editing.js'),
    mixing: () => import('./translations/fr/mixing.js'),
    recording: () => import('./translations/fr/recording.js'),
    saving: () => import('./translations/fr/saving.js'),
    music: () => import('./translations/fr/music.js'),
  }],
  ['ja', {
    player: () => import('./translations/ja/player.js'),
    keys: () => import('./translations/ja/keys.js'),
    editing: () => import('./translations/ja/editing.js'),
    mixing: () => import('./translations/ja/mixing.js'),
    recording: () => import('./translations/ja/recording.js'),
    saving: () => import('./translations/ja/saving.js'),
    music: () => import('./translations/ja/music.js'),
  }],
]);
