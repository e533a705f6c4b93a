import type { Call, SessionCommand, SessionNews } from '../../engine/protocol.js';
import { fileNameOf } from '../../errors/file-name.js';
import { toErrorRecord, type PlayerError } from '../../errors/player-error.js';
import { requestDetails, type RequestSettings } from './request-details.js';
import { joinEngine } from './shared-engine.js';

export type EngineNews = Exclude<SessionNews, { type: 'call' }>;

/** A player's line to its session in the worker. It also does for the worker what only the main thread can. */
export class EngineSession {
  readonly #port: MessagePort;
  readonly #settings: RequestSettings;
  readonly #hear: (news: EngineNews) => void;
  readonly #leaveEngine: () => void;
  /** By file id. `sent` tells whether the worker has the file, which waits for the page's hook. */
  readonly #files: Map<number, { readonly source: string | Blob; sent: Promise<boolean> }> = new Map();
  #failure: PlayerError | undefined;

  constructor(settings: RequestSettings, hear: (news: EngineNews) => void) {
    const { port1, port2 } = new MessageChannel();
    this.#port = port1;
    this.#settings = settings;
    this.#hear = hear;
    port1.onmessage = ({ data }: MessageEvent<SessionNews>) => (data.type === 'call' ? this.#answer(data.call, data.request) : hear(data));
    this.#leaveEngine = joinEngine(port2, (error) => {
      this.#failure = error;
      for (const file of this.#files.keys()) hear({ type: 'file', file, error });
    });
  }

  openFile(file: number, source: string | Blob): void {
    const name = fileNameOf(source);
    const send = async (): Promise<boolean> => {
      const resolved = await (typeof source === 'string' ? requestDetails(source, this.#settings) : source);
      if (this.#failure) throw this.#failure;
      if (this.#files.has(file)) this.send({ type: 'openFile', file, name, source: resolved });
      return this.#files.has(file);
    };
    const sent = send().catch((thrown: unknown) => {
      if (this.#files.has(file)) this.#hear({ type: 'file', file, error: toErrorRecord(thrown, name) });
      return false;
    });
    this.#files.set(file, { source, sent });
  }

  closeFile(file: number): void {
    this.#sendAfterFile(file, { type: 'closeFile', file });
    this.#files.delete(file);
  }

  openStream(stream: number, file: number, track: number, channel: number | undefined): void {
    this.#sendAfterFile(file, { type: 'openStream', stream, file, track, channel });
  }

  closeStream(stream: number, file: number): void {
    this.#sendAfterFile(file, { type: 'closeStream', stream });
  }

  send(command: SessionCommand, transfer: Transferable[] = []): void {
    this.#port.postMessage(command, transfer);
  }

  close(): void {
    this.#files.clear();
    this.send({ type: 'close' });
    this.#port.onmessage = null;
    this.#port.close();
    this.#leaveEngine();
  }

  #sendAfterFile(file: number, command: SessionCommand): void {
    void this.#files.get(file)?.sent.then((sent) => sent && this.send(command));
  }

  async #answer(call: number, request: Call): Promise<void> {
    try {
      if (request.name === 'renewRequest') {
        const url = String(this.#files.get(request.file)?.source);
        return this.send({ type: 'answer', call, value: await requestDetails(url, this.#settings, request.refusedWith) });
      }
      const { decodeFile } = await import('../../decode/decode-file.js');
      this.send({ type: 'answer', call, value: await decodeFile(request.bytes, request.sampleRate) });
    } catch (thrown) {
      this.send({ type: 'answer', call, error: toErrorRecord(thrown, 'The audio') });
    }
  }
}
