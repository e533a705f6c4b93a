import { piecesOf } from '../../clips/clip-arranger.js';
import type { PlayerModel } from '../../core/player-model.js';
import { randomId } from '../file-references.js';
import type { FileReference } from '../project.js';
import { ProjectWriter } from '../to-project.js';
import { noteSessionOfTab, openSessions } from './sessions.js';
import { deleteSaved, readSaved, writeWork, type Work } from './work-store.js';

/** Writes one session's work. */
export class WorkWriter {
  readonly session: string = randomId();
  readonly key: string;
  /** What the next whole write makes needless. */
  readonly replaced: string[] = [];
  readonly takeIds: string[] = [];
  /** Every file that this session has used, since undo may bring it back. */
  readonly #files: Map<string, FileReference> = new Map();

  constructor(key: string) {
    this.key = key;
  }

  /** Reads the player now, and gives the step that stores it. Without `withFiles`, that leaves out new files. */
  prepare(model: PlayerModel): (withFiles: boolean) => Promise<void> {
    const { project, files } = new ProjectWriter(model);
    const { session, key } = this;
    const [replaced, takeIds] = [[...this.replaced], [...this.takeIds]];
    for (const reference of files.values()) this.#files.set(reference.id, reference);
    const trackIds = model.tracks.all.map(({ id }) => id);
    const clipSeconds = model.tracks.all.map((track) => piecesOf(track).map(({ start, end }) => end - start));
    const work: Work = { session, key, savedAt: Date.now(), text: JSON.stringify(project), baseUrl: document.baseURI, trackIds, clipSeconds, files: [...this.#files.values()] };
    const lean = { ...work, files: [...files.values()] };
    return async (withFiles) => {
      noteSessionOfTab(key, session);
      if (!withFiles) return writeWork({ work: lean });
      try {
        await writeWork({ work, files, replaced, takeIds });
      } catch {
        // The files that are kept only for undo make room; undo still has them in the page. Then as much is saved as fits.
        this.#files.clear();
        await writeWork({ work: lean, replaced });
        for (const file of files) await writeWork({ work: lean, files: [file] }).catch(() => undefined);
        await writeWork({ work: lean, files, takeIds });
      }
      this.replaced.splice(0, replaced.length);
      this.takeIds.splice(0, takeIds.length);
    };
  }

  /** Deletes all under the key, apart from what other tabs have open and a take that is still being recorded. */
  async deleteAll(): Promise<void> {
    const [open, { works, takes }] = await Promise.all([openSessions(), readSaved(this.key)]);
    const sessions = works.map(({ session }) => session).filter((session) => !open.has(session));
    await deleteSaved([this.session, ...sessions], [...this.takeIds.splice(0), ...takes.filter(({ session }) => !open.has(session)).map(({ id }) => id)]);
    this.#files.clear();
  }
}
