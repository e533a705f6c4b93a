import type { TakeJournal } from '../take-journal.js';
import { deleteSaved, writeSamples, type Take } from './work-store.js';

/** Writes a take's samples in order. Those that the database refuses wait and go with the next, so the take never has a hole. */
export function openJournal(take: Take, owner: { wrote(): void; failed(thrown: unknown): void; finished(takeId: string): void }): TakeJournal {
  const waiting: Blob[] = [];
  let writing = Promise.resolve();
  let writtenCount = 0;
  let isOpen = true;

  async function writeWaiting(): Promise<void> {
    const count = waiting.length;
    if (!count) return;
    await writeSamples(take, writtenCount, new Blob(waiting));
    writtenCount++;
    waiting.splice(0, count);
    owner.wrote();
  }

  function close(last: () => Promise<void> | void): void {
    if (isOpen) writing = writing.then(last).catch(owner.failed);
    isOpen = false;
  }

  return {
    append(pcm) {
      if (!isOpen) return;
      waiting.push(pcm);
      writing = writing.then(writeWaiting).catch(owner.failed);
    },
    finish: () => close(() => owner.finished(take.id)),
    discard: () => close(() => deleteSaved([], [take.id]).then(owner.wrote)),
  };
}
