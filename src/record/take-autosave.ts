import type { PlayerModel } from '../core/player-model.js';
import type { Track } from '../core/track.js';
import type { journalTake, TakeJournal } from '../project/take-journal.js';
import type { Placement } from './passes.js';
import type { TakeFile } from './take-file.js';

/** Hands a take to the autosave as it grows. A journal has one place, so each pass gets its own. */
export class TakeAutosave {
  readonly #model: PlayerModel;
  readonly #track: Track;
  readonly #file: TakeFile;
  readonly #name: string;
  /** By the file's frame at which they start. */
  readonly #journals: Map<number, { readonly journal: TakeJournal; savedTo: number }> = new Map();
  #journalTake: typeof journalTake | undefined;

  constructor(model: PlayerModel, track: Track, file: TakeFile, name: string) {
    this.#model = model;
    this.#track = track;
    this.#file = file;
    this.#name = name;
  }

  /** `placements` are in the order of recording. */
  save(placements: readonly Placement[]): void {
    if (!this.#model.settings.autosave) return;
    if (!this.#journalTake) {
      // It is tried again with the next piece, and the take does not depend on it.
      import('../project/take-journal.js').then((module) => (this.#journalTake = module.journalTake), () => undefined);
      return;
    }
    const { sampleRate, channels } = this.#file;
    for (const { from, to, cueIn } of placements) {
      const journal = this.#journals.get(cueIn)?.journal
        ?? this.#journalTake(this.#model, this.#track, { start: from / sampleRate - this.#track.offset, cueIn: 0, sampleRate, channels, name: this.#name });
      const [savedTo, cueOut] = [this.#journals.get(cueIn)?.savedTo ?? cueIn, cueIn + to - from];
      if (!journal || cueOut <= savedTo) continue;
      journal.append(this.#file.slice(savedTo, cueOut));
      this.#journals.set(cueIn, { journal, savedTo: cueOut });
    }
  }

  /** The take is on its track. */
  finish(): void {
    for (const { journal } of this.#journals.values()) journal.finish();
  }
}
