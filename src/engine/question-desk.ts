import { toErrorRecord } from '../errors/player-error.js';
import { nextTask } from './next-task.js';
import type { Question, SessionNews } from './protocol.js';
import { QUESTIONS, type Answerer, type Subject } from './questions.js';

const RETRY_WHILE_PRESSED_MS = 50;
/** Someone is looking, so its bytes go before those of a background scan, but after all that playback reads ahead. */
const DUE_SECONDS = 60;

/** Answers a session's questions, in the time that playback leaves. */
export class QuestionDesk {
  readonly #open: Map<number, { readonly abort: AbortController; readonly stream: number }> = new Map();
  readonly #isPressed: () => boolean;
  readonly #tell: (news: SessionNews, transfer?: Transferable[]) => void;

  constructor(isPressed: () => boolean, tell: (news: SessionNews, transfer?: Transferable[]) => void) {
    this.#isPressed = isPressed;
    this.#tell = tell;
  }

  async answer({ question, name, stream, details }: Question, subject: Omit<Subject, 'giveWay' | 'transfer'> | undefined): Promise<void> {
    const abort = new AbortController();
    const giveWay = async (): Promise<void> => {
      await nextTask();
      while (this.#isPressed() && !abort.signal.aborted) await new Promise((resolve) => setTimeout(resolve, RETRY_WHILE_PRESSED_MS));
      abort.signal.throwIfAborted();
    };
    this.#open.set(question, { abort, stream });
    try {
      if (!subject) throw new Error('it has been closed');
      const { answer } = await (QUESTIONS as Record<string, () => Promise<{ answer: Answerer<never, unknown> }>>)[name]();
      await giveWay();
      const transfer: Transferable[] = [];
      const value = await answer({ ...subject, giveWay, transfer }, details as never, { signal: abort.signal, dueInSeconds: () => DUE_SECONDS });
      this.#tell({ type: 'reply', question, value }, transfer);
    } catch (thrown) {
      this.#tell({ type: 'reply', question, error: toErrorRecord(thrown, subject?.file.source.name ?? 'The audio') });
    } finally {
      this.withdraw(question);
    }
  }

  withdraw(question: number): void {
    this.#open.get(question)?.abort.abort();
    this.#open.delete(question);
  }

  withdrawAllAbout(streamId: number): void {
    for (const [question, { stream }] of this.#open) if (stream === streamId) this.withdraw(question);
  }
}
