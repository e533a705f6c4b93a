import type { Call, SessionCommand, SessionNews } from '../../engine/protocol.js';
import type { AnswerTo, DetailsOf, QuestionName } from '../../engine/questions.js';
import { fileNameOf } from '../../errors/file-name.js';
import { PlayerError, toErrorRecord } from '../../errors/player-error.js';
import { requestDetails, type RequestSettings } from '../loading/request-details.js';
import type { SourceObject } from '../player-options.js';

export type EngineNews = Exclude<SessionNews, { type: 'call' | 'reply' }>;

/** One whose header says how its samples are stored. */
const RAW_DATA_URI = /^data:(audio\/(l\d|pcm|basic)|[^,]*;format=)/i;

/** A player's line to its session in the worker. It also does for the worker what only the main thread can. */
export class EngineSession {
  readonly #port: MessagePort;
  readonly #settings: RequestSettings;
  readonly #hear: (news: EngineNews) => void;
  /** By file id. `sent` tells whether the worker has the file, which waits for the page's hook. */
  readonly #files: Map<number, { readonly source: string | SourceObject; readonly abort: AbortController; sent: Promise<boolean> }> = new Map();
  readonly #questions: Map<number, { resolve(value: never): void; reject(error: unknown): void }> = new Map();
  #lastQuestion: number = 0;
  #failure: PlayerError | undefined;

  constructor(port: MessagePort, settings: RequestSettings, hear: (news: EngineNews) => void) {
    this.#port = port;
    this.#settings = settings;
    this.#hear = hear;
    port.onmessage = ({ data }: MessageEvent<SessionNews>) => {
      if (data.type === 'call') void this.#answer(data.call, data.request);
      else if (data.type !== 'reply') hear(data);
      else if (data.error) this.#questions.get(data.question)?.reject(new PlayerError(data.error.reason, data.error.message));
      else this.#questions.get(data.question)?.resolve(data.value as never);
    };
  }

  /** Fails every file, those opened later too. */
  fail(error: PlayerError): void {
    this.#failure = error;
    for (const file of this.#files.keys()) this.#hear({ type: 'file', file, error });
  }

  openFile(file: number, source: string | SourceObject, format: string): void {
    const name = fileNameOf(source);
    const abort = new AbortController();
    const send = async (): Promise<boolean> => {
      // Only a Blob has `stream`, whichever frame it is from.
      const opening = (typeof source === 'string' ? !RAW_DATA_URI.test(source) : 'stream' in source)
        ? { name, format, source: await (typeof source === 'string' ? requestDetails(source, this.#settings) : source as Blob) }
        : await (await import('../../streams/page/source-object.js')).handOver(source, name, format, abort.signal);
      if (this.#failure) throw this.#failure;
      if (this.#files.has(file)) this.send({ type: 'openFile', file, ...opening }, 'port' in opening.source ? [opening.source.port] : []);
      return this.#files.has(file);
    };
    const sent = send().catch((thrown: unknown) => {
      if (this.#files.has(file)) this.#hear({ type: 'file', file, error: toErrorRecord(thrown, name) });
      return false;
    });
    this.#files.set(file, { source, abort, sent });
  }

  closeFile(file: number): void {
    this.#sendAfterFile(file, { type: 'closeFile', file });
    this.#files.get(file)?.abort.abort();
    this.#files.delete(file);
  }

  openStream(stream: number, file: number, track: number, channel: number | undefined, stretch?: number): void {
    this.#sendAfterFile(file, { type: 'openStream', stream, file, track, channel, stretch });
  }

  closeStream(stream: number, file: number): void {
    this.#sendAfterFile(file, { type: 'closeStream', stream });
  }

  /** Has the worker work out something about an open stream. It rejects when `signal` is aborted or the stream is closed. */
  async ask<Name extends QuestionName>(name: Name, stream: number, details: DetailsOf<Name>, signal: AbortSignal): Promise<AnswerTo<Name>> {
    signal.throwIfAborted();
    const question = ++this.#lastQuestion;
    const withdraw = (): void => {
      this.send({ type: 'withdraw', question });
      this.#questions.get(question)?.reject(signal.reason);
    };
    signal.addEventListener('abort', withdraw);
    this.send({ type: 'ask', question, name, stream, details });
    return new Promise<AnswerTo<Name>>((resolve, reject) => this.#questions.set(question, { resolve, reject })).finally(() => {
      signal.removeEventListener('abort', withdraw);
      this.#questions.delete(question);
    });
  }

  send(command: SessionCommand, transfer: Transferable[] = []): void {
    this.#port.postMessage(command, transfer);
  }

  close(): void {
    for (const { abort } of this.#files.values()) abort.abort();
    this.#files.clear();
    for (const { reject } of this.#questions.values()) reject(new DOMException('The player was unloaded.', 'AbortError'));
    this.send({ type: 'close' });
    this.#port.onmessage = null;
    this.#port.close();
  }

  #sendAfterFile(file: number, command: SessionCommand): void {
    void this.#files.get(file)?.sent.then((sent) => sent && this.send(command));
  }

  async #answer(call: number, request: Call): Promise<void> {
    try {
      if (request.name === 'renewRequest') {
        const url = request.url ?? String(this.#files.get(request.file)?.source);
        return this.send({ type: 'answer', call, value: await requestDetails(url, this.#settings, request.refusedWith) });
      }
      const { decodeFile } = await import('../../decode/decode-file.js');
      const planes = await decodeFile(request.bytes, request.sampleRate);
      this.send({ type: 'answer', call, value: planes }, planes.map(({ buffer }) => buffer as ArrayBuffer));
    } catch (thrown) {
      this.send({ type: 'answer', call, error: toErrorRecord(thrown, 'The audio') });
    }
  }
}
