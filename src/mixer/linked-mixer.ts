import type { Plan } from '../timeline/arrangement.js';
import { Mixer } from './mixer.js';
import type { Block, BlockMessage, MixerNews, MixerReport, MixerState } from './protocol.js';

/** Often enough for `timeupdate`, and for the worker to keep ahead. */
const REPORT_SECONDS = 0.25;

/** A mixer that takes blocks from the worker, and tells it and the player where it is. */
export class LinkedMixer {
  readonly mixer: Mixer = new Mixer();
  readonly #workerPort: MessagePort;
  readonly #tellPlayer: (report: MixerReport) => void;
  #spentBlocks: Block[] = [];
  #contextFrame: number = 0;
  #reportedState: MixerState | undefined;
  #nextReportFrame: number = 0;

  constructor(workerPort: MessagePort, tellPlayer: (report: MixerReport) => void) {
    this.#workerPort = workerPort;
    this.#tellPlayer = tellPlayer;
    workerPort.onmessage = ({ data }: MessageEvent<BlockMessage>) => this.#receive(data);
  }

  follow(plan: Plan): void {
    this.mixer.follow(plan);
    this.#report();
  }

  /** Renders the `count` frames that sound from `contextFrame` on. */
  render(contextFrame: number, count: number): void {
    const { mixer } = this;
    this.#contextFrame = contextFrame;
    mixer.prepare(count);
    if (mixer.state !== this.#reportedState || (mixer.state === 'playing' && contextFrame >= this.#nextReportFrame)) this.#report();
    mixer.render(count);
    this.#contextFrame += count;
  }

  close(): void {
    this.#workerPort.close();
  }

  #receive(message: BlockMessage): void {
    const { store } = this.mixer;
    if (message.type === 'blocks') return message.blocks.forEach((block, i) => store.put(message.stream, message.firstIndex + i, block, message.partFrames));
    for (const index of message.indexes) {
      const block = store.take(message.stream, index);
      if (block?.length) this.#spentBlocks.push(block);
    }
  }

  #report(): void {
    const { plan, state, changing, needle: { position, route, pace: { speed } } } = this.mixer;
    const report: MixerReport = { revision: plan.revision, epoch: plan.cue.epoch, state, position, contextFrame: this.#contextFrame, route, speed, changing };
    const news: MixerNews = { report, spentBlocks: this.#spentBlocks };
    this.#workerPort.postMessage(news, news.spentBlocks.map(({ buffer }) => buffer));
    this.#spentBlocks = [];
    this.#reportedState = state;
    this.#nextReportFrame = this.#contextFrame + REPORT_SECONDS * plan.arrangement.sampleRate;
    this.#tellPlayer(report);
  }
}
