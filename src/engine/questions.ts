import type { Need } from '../bytes/byte-source.js';
import type { OpenedFile, Stream } from './stream.js';

/** Works out something about a stream for the main thread. The result is cloned. It stops when `need` is aborted. */
export type Answerer<Details, Answer> = (subject: Subject, details: Details, need: Need) => Promise<Answer>;

export interface Subject {
  /** Memory of the answer that is put here is handed over, not copied. */
  readonly transfer: Transferable[];
  readonly stream: Stream;
  readonly file: OpenedFile;
  /** Await it between steps of a few milliseconds: it lets messages through, and waits while playback needs the worker. */
  giveWay(): Promise<void>;
}

/** What features can ask the worker. Each is loaded when it is first asked. */
export const QUESTIONS = {
  spectrogram: () => import('../analysis/spectrogram.js'),
  detail: () => import('../analysis/detail.js'),
  chapters: () => import('../demux/chapters/chapters.js'),
  mixdown: () => import('../export/worker/mixdown.js'),
} satisfies Record<string, () => Promise<{ answer: Answerer<never, unknown> }>>;

export type QuestionName = keyof typeof QUESTIONS;
type AnswererOf<Name extends QuestionName> = Awaited<ReturnType<(typeof QUESTIONS)[Name]>> extends { answer: infer Found } ? Found : never;
export type DetailsOf<Name extends QuestionName> = AnswererOf<Name> extends Answerer<infer Details, unknown> ? Details : never;
export type AnswerTo<Name extends QuestionName> = AnswererOf<Name> extends Answerer<never, infer Answer> ? Answer : never;
