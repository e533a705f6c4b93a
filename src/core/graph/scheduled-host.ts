import { QUANTUM_FRAMES } from '../../mixer/lane-renderer.js';
import { LinkedMixer } from '../../mixer/linked-mixer.js';
import type { MixerReport } from '../../mixer/protocol.js';
import type { Plan } from '../../timeline/arrangement.js';
import type { MixerHost, OpenMixerHost } from './mixer-host.js';

const CHUNK_FRAMES = 32 * QUANTUM_FRAMES;
/** Rendered ahead, to ride out a busy main thread. Offsets and new tracks are heard this much later. */
const AHEAD_SECONDS = 0.4;
/** A chunk is never scheduled closer than this to the context's time, which the audio thread has already passed. */
const LEAD_SECONDS = 0.06;
const TICK_MS = 25;
const CUT_TIME_CONSTANT_SECONDS = 0.002;
const CUT_DONE_MS = 1000;

/** Runs the mixer on the main thread, for pages without worklets, and plays its output as buffers that meet on the frame. */
class ScheduledHost implements MixerHost {
  readonly #context: AudioContext;
  readonly #linked: LinkedMixer;
  readonly #targets: Map<number, AudioNode> = new Map();
  /** By slot. All that is scheduled passes through these, so that a pause or a seek can cut it short. */
  readonly #gates: Map<number, GainNode> = new Map();
  #nextFrame: number = 0;
  #timer: ReturnType<typeof setInterval> | undefined;

  constructor(context: AudioContext, workerPort: MessagePort, hear: (report: MixerReport) => void) {
    this.#context = context;
    this.#linked = new LinkedMixer(workerPort, (report) => queueMicrotask(() => hear(report)));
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
    this.#gates.get(slot)?.disconnect();
    this.#gates.delete(slot);
    if (node) this.#targets.set(slot, node);
    else this.#targets.delete(slot);
  }

  close(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#cut();
    this.#linked.close();
  }

  #cut(): void {
    for (const gate of this.#gates.values()) {
      gate.gain.setTargetAtTime(0, this.#context.currentTime, CUT_TIME_CONSTANT_SECONDS);
      setTimeout(() => gate.disconnect(), CUT_DONE_MS);
    }
    this.#gates.clear();
    this.#nextFrame = 0;
    // The mixer's own fade-out continues from what was rendered ahead, which is now never heard.
    for (const lane of this.#linked.mixer.lanes.values()) lane.dropTail();
  }

  #fill(): void {
    const { currentTime, sampleRate, state } = this.#context;
    if (this.#timer === undefined || state !== 'running') return;
    if (this.#nextFrame < currentTime * sampleRate + QUANTUM_FRAMES) this.#nextFrame = 0;
    while (this.#nextFrame < (currentTime + AHEAD_SECONDS) * sampleRate && this.#hasSound()) {
      this.#nextFrame ||= Math.ceil(((currentTime + LEAD_SECONDS) * sampleRate) / QUANTUM_FRAMES) * QUANTUM_FRAMES;
      this.#renderChunk();
    }
  }

  /** Rendering ahead must not count as running dry while there is still time for the blocks to come. */
  #hasSound(): boolean {
    const { mixer } = this.#linked;
    const { currentTime, sampleRate } = this.#context;
    if (mixer.state === 'ended') return false;
    return mixer.canPlay(CHUNK_FRAMES) || (mixer.state === 'playing' && this.#nextFrame < (currentTime + 2 * LEAD_SECONDS) * sampleRate);
  }

  #renderChunk(): void {
    const context = this.#context;
    const { sampleRate } = context;
    const buffers = new Map([...this.#targets.keys()].map((slot) => [slot, context.createBuffer(2, CHUNK_FRAMES, sampleRate)]));
    for (let done = 0; done < CHUNK_FRAMES; done += QUANTUM_FRAMES) {
      this.#linked.render(this.#nextFrame + done, QUANTUM_FRAMES);
      for (const [slot, lane] of this.#linked.mixer.lanes) {
        buffers.get(slot)?.copyToChannel(lane.left, 0, done);
        buffers.get(slot)?.copyToChannel(lane.right, 1, done);
      }
    }
    for (const [slot, target] of this.#targets) {
      const gate = this.#gates.get(slot) ?? new GainNode(context);
      if (!this.#gates.has(slot)) gate.connect(target);
      this.#gates.set(slot, gate);
      const source = new AudioBufferSourceNode(context, { buffer: buffers.get(slot) });
      source.connect(gate);
      // A hidden page's timers are slowed, but this event is not.
      source.onended = () => this.#fill();
      source.start(this.#nextFrame / sampleRate);
    }
    this.#nextFrame += CHUNK_FRAMES;
  }
}

export const openScheduledHost: OpenMixerHost = async (context, workerPort, hear) => new ScheduledHost(context, workerPort, hear);
