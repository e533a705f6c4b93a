import type { Need } from '../bytes/byte-source.js';
import type { Network } from '../bytes/network.js';
import { RateMeter } from '../bytes/rate-meter.js';
import { PlayerError, toErrorRecord } from '../errors/player-error.js';
import { openFile } from './open-file.js';
import { PeakScanner } from './peak-scanner.js';
import type { Call, ComputedPeaks, FileOrigin, SessionCommand, SessionNews, StreamInfo } from './protocol.js';
import { QuestionDesk } from './question-desk.js';
import { Scheduler } from './scheduler.js';
import { infoOf, isGrowing, openStream, type OpenedFile, type Stream, type StreamChoice } from './stream.js';

/** Progress and peaks are gathered for this long, which spares the main thread. */
const PROGRESS_INTERVAL_MS = 200;

function urgentNeed({ signal }: AbortController): Need {
  return { signal, dueInSeconds: () => 0 };
}

/** One player's part of the worker. It owns that player's files and streams, and answers its commands. */
export class Session {
  readonly #port: MessagePort;
  readonly #network: Network;
  readonly #files: Map<number, { readonly abort: AbortController; readonly opened: Promise<OpenedFile>; readonly name: string }> = new Map();
  readonly #streams: Map<number, { readonly abort: AbortController; toldInfo?: StreamInfo; opened?: { stream: Stream; file: OpenedFile } }> = new Map();
  readonly #calls: Map<number, { resolve(value: unknown): void; reject(error: Error): void }> = new Map();
  readonly #scheduler: Scheduler = new Scheduler({
    ready: (epoch) => {
      this.#tellProgress();
      this.#tell({ type: 'ready', epoch });
    },
    advanced: (stream) => this.#advanced(stream),
    decoded: (stream, channels, frame) => this.#scanner.take(stream, channels, frame),
    failed: ({ id, source }, thrown) => this.#tell({ type: 'stream', stream: id, error: toErrorRecord(thrown, source.name) }),
  });
  readonly #scanner: PeakScanner = new PeakScanner({
    isPressed: () => this.#scheduler.pressed,
    isPlaying: () => this.#scheduler.playing,
    computed: (peaks) => {
      this.#peaks.push(peaks);
      this.#tellProgressSoon();
    },
    finished: (stream) => {
      this.#advanced(stream);
      this.#tellProgress();
      this.#tell({ type: 'peaksDone', stream: stream.id });
    },
  });
  readonly #desk: QuestionDesk = new QuestionDesk(() => this.#scheduler.pressed, (news, transfer) => this.#tell(news, transfer));
  #peaks: ComputedPeaks[] = [];
  #progressTimer: ReturnType<typeof setTimeout> | undefined;
  #lastCall: number = 0;
  readonly #meter: RateMeter = new RateMeter();
  #requests: number = 0;

  constructor(port: MessagePort, network: Network) {
    this.#port = port;
    this.#network = network;
    port.onmessage = ({ data }: MessageEvent<SessionCommand>) => this.#obey(data);
  }

  #obey(command: SessionCommand): void {
    switch (command.type) {
      case 'openFile': return this.#openFile(command.file, command.name, command.source, command.format);
      case 'closeFile': return this.#closeFile(command.file);
      case 'openStream': return void this.#openStream(command.file, command);
      case 'closeStream': return this.#closeStream(command.stream);
      case 'linkMixer': return this.#scheduler.linkMixer(command.port);
      case 'ask': return void this.#desk.answer(command, this.#streams.get(command.stream)?.opened);
      case 'withdraw': return this.#desk.withdraw(command.question);
      case 'plan':
        this.#scheduler.follow(command.plan, command.readaheadSeconds);
        this.#scanner.follow(command.peaks);
        return this.#tellProgressSoon();
      case 'answer':
        if (command.error) this.#calls.get(command.call)?.reject(new PlayerError(command.error.reason, command.error.message));
        else this.#calls.get(command.call)?.resolve(command.value);
        return void this.#calls.delete(command.call);
      case 'close':
        for (const stream of this.#streams.keys()) this.#closeStream(stream);
        for (const file of this.#files.keys()) this.#closeFile(file);
        this.#scheduler.close();
        clearTimeout(this.#progressTimer);
        return this.#port.close();
    }
  }

  #openFile(file: number, name: string, origin: FileOrigin, format: string | undefined): void {
    const abort = new AbortController();
    const opened = openFile(origin, {
      name,
      format,
      network: this.#network,
      player: this,
      need: urgentNeed(abort),
      resolve: (refusedWith, url) => this.#call({ name: 'renewRequest', file, refusedWith, url }),
      onBytes: (byteCount) => this.#meter.add(byteCount),
      onRequest: () => {
        this.#requests++;
        this.#meter.add(0);
      },
    });
    this.#files.set(file, { abort, opened, name });
    opened.then(({ container: { tracks } }) => {
      const hasSiblings = tracks.length > 1;
      const tags = tracks.map(({ config, name, language, color, isMaster }) => ({ codec: config.codec, name, language, color, isMaster, hasSiblings }));
      this.#tell({ type: 'file', file, tracks: tags });
    }, (thrown: unknown) => {
      this.#tell({ type: 'file', file, error: toErrorRecord(thrown, name) });
      abort.abort();
    });
  }

  #closeFile(file: number): void {
    this.#files.get(file)?.abort.abort();
    this.#files.delete(file);
  }

  async #openStream(fileId: number, choice: StreamChoice): Promise<void> {
    const file = this.#files.get(fileId);
    if (!file) return;
    const abort = new AbortController();
    this.#streams.set(choice.stream, { abort });
    try {
      const decodeFile = (bytes: Uint8Array<ArrayBuffer>, sampleRate: number): Promise<Float32Array[]> => this.#call({ name: 'decodeFile', bytes, sampleRate });
      const opened = await file.opened;
      const stream = await openStream(opened, choice, decodeFile, urgentNeed(abort));
      if (abort.signal.aborted) return;
      this.#streams.set(choice.stream, { abort, opened: { stream, file: opened } });
      this.#scheduler.add(stream);
      this.#scanner.add(stream);
      stream.track.growth?.watch(() => this.#grew(stream), abort.signal);
      this.#tellInfo(stream);
      this.#advanced(stream);
    } catch (thrown) {
      this.#tell({ type: 'stream', stream: choice.stream, error: toErrorRecord(thrown, file.name) });
    }
  }

  #closeStream(stream: number): void {
    this.#scheduler.remove(stream);
    this.#scanner.remove(stream);
    this.#desk.withdrawAllAbout(stream);
    this.#streams.get(stream)?.abort.abort();
    this.#streams.delete(stream);
  }

  /** Reading may have corrected a length that was an estimate. */
  #advanced(stream: Stream): void {
    if (!this.#streams.has(stream.id)) return;
    // A stream that grows does so many times a second.
    if (!isGrowing(stream)) this.#tellInfo(stream);
    this.#tellProgressSoon();
  }

  #grew(stream: Stream): void {
    this.#scheduler.grew(stream);
    this.#scanner.grew();
    this.#advanced(stream);
  }

  #tellInfo(stream: Stream): void {
    const entry = this.#streams.get(stream.id);
    const info = infoOf(stream);
    if (!entry || JSON.stringify(entry.toldInfo) === JSON.stringify(info)) return;
    entry.toldInfo = info;
    this.#tell({ type: 'stream', stream: stream.id, info });
  }

  #tellProgressSoon(): void {
    this.#progressTimer ??= setTimeout(() => this.#tellProgress(), PROGRESS_INTERVAL_MS);
  }

  #tellProgress(): void {
    clearTimeout(this.#progressTimer);
    this.#progressTimer = undefined;
    for (const { opened } of this.#streams.values()) if (opened) this.#tellInfo(opened.stream);
    const { buffered, decodedBytes } = this.#scheduler;
    const peaks = this.#peaks.splice(0);
    const stats = { bytesRead: this.#meter.byteCount, downloadRate: this.#meter.bytesPerSecond, requests: this.#requests, decodedBytes };
    this.#tell({ type: 'progress', buffered, stats, peaks }, peaks.map(({ run }) => run.points.buffer));
  }

  #call<Result>(request: Call): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#calls.set(++this.#lastCall, { resolve: resolve as (value: unknown) => void, reject });
      this.#tell({ type: 'call', call: this.#lastCall, request });
    });
  }

  #tell(news: SessionNews, transfer: Transferable[] = []): void {
    this.#port.postMessage(news, transfer);
  }
}
