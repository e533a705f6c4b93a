import type { PlayerModel } from '../../core/player-model.js';
import type { Track } from '../../core/track.js';
import { randomId } from '../file-references.js';
import { originOf } from '../origin.js';
import { projectLinkOf, untilParsed } from '../project-link.js';
import { areSame, snapshotOf, type Snapshot } from '../snapshot.js';
import { journalKeepers, type TakeDetails, type TakeJournal } from '../take-journal.js';
import { openJournal } from './journal.js';
import { findSavedWork, restoreWork } from './restore.js';
import { holdSession } from './sessions.js';
import { statusOf, type AutosaveStatus } from './status.js';
import { WorkWriter } from './work-writer.js';

/** A change waits this long for others, as those of a drag. */
const SAVE_DELAY_MS = 400;
/** After a failure, files are tried again at these intervals, which double. */
const RETRY_MS = { first: 1000, longest: 30_000 };
/** A database that does not answer keeps the player from starting for no longer than this. */
const RESTORE_PATIENCE_MS = 8000;

const savers = new WeakMap<PlayerModel, Saver>();

/** Restores one player's work under one key, and saves it after each change. */
export class Saver {
  readonly setting: unknown;
  /** Whether saved work was restored. */
  readonly ready: Promise<boolean>;
  /** While true, the player waits for the saved work. */
  isHolding: boolean = true;
  readonly #model: PlayerModel;
  readonly #status: AutosaveStatus;
  readonly #writer: WorkWriter;
  /** The steps that use the database, one after another. */
  #queue: Promise<unknown> = Promise.resolve();
  #seen: Snapshot;
  #loadsSeen: string;
  /** Until there is a change, nothing is saved, so that a page which is only listened to shows its own newest tracks. */
  #hasWork: boolean = false;
  #changeCount: number = 0;
  #savedCount: number = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #retry: { timer: ReturnType<typeof setTimeout>; ms: number } | undefined;
  #takeCount: number = 0;
  #isTakeUnsaved: boolean = false;
  #release: (() => void) | undefined;

  constructor(model: PlayerModel) {
    const { autosave, element } = model.settings;
    this.setting = autosave;
    this.#model = model;
    this.#status = statusOf(model);
    this.#writer = new WorkWriter(autosave === true || autosave === 'true' ? `page ${location.pathname}#${element?.id ?? ''}` : `name ${autosave}`);
    this.#seen = snapshotOf(model);
    this.#loadsSeen = this.#loads;
    originOf(model);
    this.#status.set('restoring');
    this.ready = new Promise((resolve) => {
      const goOn = (wasRestored: boolean): void => {
        clearTimeout(timer);
        this.isHolding = false;
        model.changed();
        resolve(wasRestored);
      };
      const giveUp = (cause: unknown): void => {
        if (this.#isPresent) this.#status.fail(cause);
        goOn(false);
      };
      const timer = setTimeout(giveUp, RESTORE_PATIENCE_MS, new Error('it does not answer'));
      this.#queue = this.#restore().then(goOn, giveUp);
    });
  }

  resume(): void {
    if (this.#release) return;
    const releaseSession = holdSession(this.#writer.session);
    const listening = new AbortController();
    const flush = (): void => void (this.#timer && this.#save(!this.#retry));
    addEventListener('pagehide', flush, { signal: listening.signal });
    document.addEventListener('visibilitychange', flush, { signal: listening.signal });
    journalKeepers.set(this.#model, (track, details) => this.#journal(track, details));
    this.#release = () => {
      flush();
      listening.abort();
      journalKeepers.delete(this.#model);
      void this.#queue.then(releaseSession);
    };
    // Another session may have taken the work over meanwhile.
    if (this.#hasWork) this.#changed();
  }

  suspend(): void {
    if (this.#release) this.noteChanges();
    this.#release?.();
    this.#release = undefined;
    clearTimeout(this.#retry?.timer);
  }

  noteChanges(): void {
    const [before, loadsBefore] = [this.#seen, this.#loadsSeen];
    this.#seen = snapshotOf(this.#model);
    this.#loadsSeen = this.#loads;
    if (!areSame(before, this.#seen) && (this.#hasWork || loadsBefore === this.#loadsSeen)) this.#changed();
  }

  /** Rejects if not all could be saved. */
  async saveNow(): Promise<void> {
    await this.ready;
    this.#changed();
    await this.#save(true);
    if (this.#status.error) throw this.#status.error;
  }

  async discard(): Promise<void> {
    if (this.isHolding) await this.ready;
    this.noteChanges();
    clearTimeout(this.#timer);
    clearTimeout(this.#retry?.timer);
    this.#timer = this.#retry = undefined;
    this.#hasWork = false;
    this.#savedCount = this.#changeCount;
    const deleted = this.#queue.then(() => this.#writer.deleteAll());
    this.#queue = deleted.then(() => this.#settle(), (thrown: unknown) => this.#status.fail(thrown));
    await Promise.all([deleted, this.#queue]);
  }

  /** It changes when tracks come from the page's file or project, which is not the user's work. */
  get #loads(): string {
    return `${this.#model.tracks.foundCount} ${projectLinkOf(this.#model).loadCount}`;
  }

  get #isPresent(): boolean {
    return savers.get(this.#model) === this;
  }

  async #restore(): Promise<boolean> {
    const saved = await findSavedWork(this.#writer.key);
    await untilParsed();
    // Work that comes after the player has stopped waiting must not replace what was done meanwhile.
    const isWanted = Boolean(saved.work ?? saved.takes.length) && this.#isPresent && (this.isHolding || !this.#hasWork);
    if (isWanted) {
      restoreWork(this.#model, saved);
      if (saved.work) projectLinkOf(this.#model).forgo();
      this.#writer.replaced.push(...saved.replaced);
      this.#writer.takeIds.push(...saved.takes.map(({ take }) => take.id));
      this.#changed();
    }
    this.#settle();
    return isWanted;
  }

  #changed(): void {
    this.#hasWork = true;
    this.#changeCount++;
    this.#timer ??= setTimeout(() => void this.#save(!this.#retry), SAVE_DELAY_MS);
    if (this.#status.state === 'idle' || this.#status.state === 'saved') this.#settle();
  }

  #settle(): void {
    if (this.#isPresent && !this.#isTakeUnsaved) this.#status.set(this.#savedCount < this.#changeCount ? 'saving' : this.#hasWork ? 'saved' : 'idle');
  }

  #save(withFiles: boolean): Promise<unknown> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    // What was there before the saved work is restored must not be written over it.
    if (this.isHolding) return this.ready.then(() => this.#hasWork && this.#save(withFiles));
    const count = this.#changeCount;
    const write = this.#writer.prepare(this.#model);
    return (this.#queue = this.#queue.then(async () => {
      if (!this.#hasWork) return;
      await write(withFiles);
      if (!withFiles) return;
      clearTimeout(this.#retry?.timer);
      this.#retry = undefined;
      this.#savedCount = count;
      this.#settle();
    }).catch((thrown: unknown) => {
      if (this.#isPresent) this.#status.fail(thrown);
      if (!withFiles || !this.#release) return;
      const ms = Math.min(this.#retry ? this.#retry.ms * 2 : RETRY_MS.first, RETRY_MS.longest);
      clearTimeout(this.#retry?.timer);
      this.#retry = { ms, timer: setTimeout(() => void this.#save(true), ms) };
    }));
  }

  #journal(track: Track, details: TakeDetails): TakeJournal {
    const { session, key, takeIds } = this.#writer;
    const { start, cueIn, sampleRate, channels, name } = details;
    const recover = (): void => {
      if (this.#isTakeUnsaved) this.#changed();
      this.#isTakeUnsaved = false;
    };
    // The take needs its track to come back to.
    this.#changed();
    void this.#save(!this.#retry);
    return openJournal({ id: randomId(), session, key, trackId: track.id, order: this.#takeCount++, start, cueIn, sampleRate, channels, name }, {
      wrote: recover,
      failed: (thrown) => {
        this.#isTakeUnsaved = true;
        this.#status.fail(thrown);
      },
      finished: (takeId) => {
        recover();
        takeIds.push(takeId);
        this.#changed();
        void this.#save(true);
      },
    });
  }
}

export function presentSaver(model: PlayerModel): Saver | undefined {
  return savers.get(model);
}

/** The saver for the player's `autosave` as it is now. A new name restores the work that has that name. */
export function saverOf(model: PlayerModel): Saver | undefined {
  const [saver, { autosave }] = [savers.get(model), model.settings];
  if (saver && saver.setting === autosave) return saver;
  saver?.suspend();
  savers.delete(model);
  if (autosave && typeof document !== 'undefined') savers.set(model, new Saver(model));
  else statusOf(model).set('off');
  return savers.get(model);
}
