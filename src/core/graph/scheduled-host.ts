import { QUANTUM_FRAMES } from '../../mixer/lane-renderer.js';
import { LinkedMixer } from '../../mixer/linked-mixer.js';
import { BANK_SIZE, type MixerReport } from '../../mixer/protocol.js';
import type { Plan } from '../../timeline/arrangement.js';
import { ChunkBank } from './chunk-bank.js';
import type { MixerHost, OpenMixerHost } from './mixer-host.js';

const CHUNK_FRAMES = 32 * QUANTUM_FRAMES;
/** Rendered ahead, to ride out a busy main thread. Offsets and new tracks are heard this much later. */
const AHEAD_SECONDS = 0.4;
/** The first chunk after a gap starts this far ahead of the audio thread. */
const LEAD_SECONDS = 0.06;
/** A chunk that is due sooner than this might start late, and in each bank at another frame. */
const MIN_LEAD_SECONDS = 0.01;
const TICK_MS = 25;

/** Runs the mixer on the main thread, for pages without worklets, and plays its output as buffers that meet on the frame. */
class ScheduledHost implements MixerHost {
  readonly #context: AudioContext;
  readonly #linked: LinkedMixer;
  /** By their first slot. */
  readonly #banks: Map<number, ChunkBank> = new Map();
  readonly #listening: AbortController = new AbortController();
  /** Where the next chunk starts on the context's clock; 0 after a gap. */
  #nextFrame: number = 0;
  #timer: ReturnType<typeof setInterval> | undefined;

  constructor(context: AudioContext, workerPort: MessagePort, hear: (report: MixerReport) => void) {
    this.#context = context;
    this.#linked = new LinkedMixer(workerPort, (report) => queueMicrotask(() => hear(report)));
    // A hidden page's timers are slowed, but these events are not.
    const { signal } = this.#listening;
    workerPort.addEventListener('message', () => this.#fill(), { signal });
    context.addEventListener('statechange', () => this.#fill(), { signal });
  }

  follow(plan: Plan): void {
    const { mixer } = this.#linked;
    const moved = plan.cue.epoch !== mixer.plan.cue.epoch;
    this.#linked.follow(plan);
    if (moved) this.#cut();
    clearInterval(this.#timer);
    this.#timer = plan.playing ? setInterval(() => this.#fill(), TICK_MS) : undefined;
    this.#fill();
  }

  route(slot: number, node: AudioNode | undefined): void {
    const firstSlot = slot - (slot % BANK_SIZE);
    const bank = this.#banks.get(firstSlot) ?? new ChunkBank(this.#context, firstSlot);
    this.#banks.set(firstSlot, bank);
    bank.route(slot, node);
  }

  close(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#listening.abort();
    this.#cut();
    this.#linked.close();
  }

  #cut(): void {
    for (const bank of this.#banks.values()) bank.cut();
    this.#nextFrame = 0;
    // The mixer's own fade-out continues from what was rendered ahead, which is now never heard.
    for (const lane of this.#linked.mixer.lanes.values()) lane.dropTail();
  }

  /** The start of the first quantum that lies `seconds` past all that the audio thread may have rendered by now. */
  #frameIn(seconds: number): number {
    const { currentTime, baseLatency, sampleRate } = this.#context;
    return Math.ceil(((currentTime + (baseLatency || 0) + seconds) * sampleRate) / QUANTUM_FRAMES) * QUANTUM_FRAMES;
  }

  #fill(): void {
    if (this.#timer === undefined || this.#context.state !== 'running') return;
    const lastFrame = this.#frameIn(AHEAD_SECONDS);
    while (this.#nextFrame < lastFrame && this.#hasSound()) {
      if (this.#nextFrame < this.#frameIn(MIN_LEAD_SECONDS)) this.#nextFrame = this.#frameIn(LEAD_SECONDS);
      this.#schedule(this.#renderChunk());
    }
  }

  /** Rendering ahead must not count as running dry while there is still time for the blocks to come. */
  #hasSound(): boolean {
    const { mixer } = this.#linked;
    if (mixer.state === 'ended') return false;
    // A start on less would leave nothing in hand for the busy moments that follow it.
    if (mixer.state !== 'playing') return mixer.canPlay(Math.round(AHEAD_SECONDS * this.#context.sampleRate));
    return mixer.canPlay(CHUNK_FRAMES) || this.#nextFrame < this.#frameIn(2 * LEAD_SECONDS);
  }

  #renderChunk(): AudioBufferSourceNode[] {
    const banks = [...this.#banks.values()];
    for (const bank of banks) bank.beginChunk(CHUNK_FRAMES);
    for (let done = 0; done < CHUNK_FRAMES; done += QUANTUM_FRAMES) {
      this.#linked.render(this.#nextFrame + done, QUANTUM_FRAMES);
      for (const bank of banks) bank.write(this.#linked.mixer.lanes, done);
    }
    return banks.map((bank) => bank.endChunk());
  }

  #schedule(sources: readonly AudioBufferSourceNode[]): void {
    const { sampleRate } = this.#context;
    // The page may have been held up while the chunk was rendered. The mixer's next report then corrects the playhead.
    if (this.#nextFrame < this.#frameIn(MIN_LEAD_SECONDS)) this.#nextFrame = this.#frameIn(LEAD_SECONDS);
    const startFrame = this.#nextFrame;
    this.#nextFrame += CHUNK_FRAMES;
    for (const source of sources) source.start(startFrame / sampleRate);
    // A source that leads nowhere is not run, and without a time to stop it would wait to sound until it does.
    for (const source of sources) source.stop((this.#nextFrame + QUANTUM_FRAMES) / sampleRate);
    sources[0]?.addEventListener('ended', () => this.#fill());
  }
}

export const openScheduledHost: OpenMixerHost = async (context, workerPort, hear) => new ScheduledHost(context, workerPort, hear);
