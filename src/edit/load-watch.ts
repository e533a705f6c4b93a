import { JSONG_URL } from '../core/module-settings.js';
import type { PlayerModel } from '../core/player-model.js';
import type { Snapshot } from './snapshot.js';

/** Tells the changes that loading makes from those that someone makes. */
export class LoadWatch {
  readonly #model: PlayerModel;
  #source: unknown;
  #origins: string = '';
  #foundCount: number;
  #isRestoring: boolean;

  constructor(model: PlayerModel) {
    this.#model = model;
    this.#source = model.settings.srcObject ?? model.settings.src;
    this.#foundCount = model.tracks.foundCount;
    this.#origins = this.#originsNow;
    this.#isRestoring = this.#areModulesBusy;
  }

  /** Whether a project is on its way. Modules are also busy while an edit has their code loaded, which does not count. */
  get isRestoring(): boolean {
    return Boolean(this.#originsNow) && (this.#isRestoring || this.#origins !== this.#originsNow);
  }

  /** Call it after each commit. */
  committed(): void {
    this.#isRestoring = this.isRestoring && this.#areModulesBusy;
    this.#origins = this.#originsNow;
  }

  /** Whether the player has been given another file since this was last asked. */
  takeNewSource(): boolean {
    const { settings: { src, srcObject }, tracks } = this.#model;
    const isNew = this.#source !== (srcObject ?? src) || tracks.foundCount < this.#foundCount;
    this.#source = srcObject ?? src;
    if (isNew) this.#foundCount = tracks.foundCount;
    return isNew;
  }

  /** Gives a function that adds to a snapshot the tracks found in the file since this was last asked, if there are any. */
  takeFoundTracks(now: Snapshot): ((snapshot: Snapshot) => Snapshot) | undefined {
    const [known, count] = [this.#foundCount, this.#model.tracks.foundCount];
    this.#foundCount = count;
    if (count === known) return undefined;
    const found = [...now.tracks].filter(([{ source, track = 0 }]) => !source && track > known);
    return (snapshot) => {
      const tracks = [...snapshot.tracks];
      for (const entry of found) if (!snapshot.tracks.has(entry[0])) tracks.splice(this.#model.tracks.all.indexOf(entry[0]), 0, entry);
      return { ...snapshot, tracks: new Map(tracks) };
    };
  }

  get #originsNow(): string {
    const { project, autosave, src } = this.#model.settings;
    return [project, autosave, JSONG_URL.test(src) && src].filter(Boolean).join(' ');
  }

  get #areModulesBusy(): boolean {
    const { features } = this.#model;
    return features.isBusy('modules') || !features.open.has('modules');
  }
}
