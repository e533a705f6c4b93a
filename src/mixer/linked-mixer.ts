import type { Pace, Plan } from '../timeline/arrangement.js';
import { QUANTUM_FRAMES } from './lane-renderer.js';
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
  /** Paces that wait out their notice. */
  #paces: { readonly contextFrame: number; readonly pace: Pace }[] = [];

  constructor(workerPort: MessagePort, tellPlayer: (report: MixerReport) => void) {
    this.#workerPort = workerPort;
    this.#tellPlayer = tellPlayer;
    workerPort.onmessage = ({ data }: MessageEvent<BlockMessage>) => this.#receive(data);
  }

  follow(plan: Plan): void {
    const { state, plan: { cue, arrangement } } = this.mixer;
    const { pace } = plan.arrangement;
    const notice = state === 'playing' && plan.playing && plan.cue.epoch === cue.epoch && plan.lead?.noticeFrames;
    const last = this.#paces.at(-1)?.pace ?? arrangement.pace;
    if (!notice) this.#paces = [];
    else if (pace.speed !== last.speed || pace.pitch !== last.pitch) this.#paces.push({ contextFrame: this.#contextFrame + Math.ceil(notice / QUANTUM_FRAMES) * QUANTUM_FRAMES, pace });
    this.#followAt(plan, notice ? arrangement.pace : pace);
  }

  /** Renders the `count` frames that sound from `contextFrame` on. */
  render(contextFrame: number, count: number): void {
    const { mixer } = this;
    this.#contextFrame = contextFrame;
    while (this.#paces[0]?.contextFrame <= contextFrame) this.#followAt(mixer.plan, this.#paces.splice(0, 1)[0].pace);
    mixer.prepare(count, contextFrame);
    if (mixer.state !== this.#reportedState || (mixer.state === 'playing' && contextFrame >= this.#nextReportFrame)) this.#report();
    mixer.render(count);
    this.#contextFrame += count;
  }

  close(): void {
    this.#workerPort.close();
  }

  #followAt(plan: Plan, pace: Pace): void {
    this.mixer.follow({ ...plan, arrangement: { ...plan.arrangement, pace } });
    this.#report();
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
    const { plan, state, changing, leadFrames, needle: { position, fraction, route, pace: { speed } } } = this.mixer;
    const changes = this.#paces.map(({ contextFrame, pace }) => ({ contextFrame, speed: pace.speed }));
    const report: MixerReport = { revision: plan.revision, epoch: plan.cue.epoch, state, position, fraction, contextFrame: this.#contextFrame + leadFrames, route, speed, changes, changing };
    const news: MixerNews = { report, spentBlocks: this.#spentBlocks };
    this.#workerPort.postMessage(news, news.spentBlocks.map(({ buffer }) => buffer));
    this.#spentBlocks = [];
    this.#reportedState = state;
    this.#nextReportFrame = this.#contextFrame + REPORT_SECONDS * plan.arrangement.sampleRate;
    this.#tellPlayer(report);
  }
}
