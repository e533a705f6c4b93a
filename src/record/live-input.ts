import type { AudioGraph } from '../core/graph/audio-graph.js';
import { inletOf } from '../core/graph/inlet.js';
import { wake } from '../core/graph/shared-context.js';
import type { Track } from '../core/track.js';
import { QUANTUM_FRAMES } from '../mixer/lane-renderer.js';
import type { Quantum } from './capture-protocol.js';
import { capture } from './capture.js';
import { openMicrophone } from './microphone.js';
import { RecordingError } from './recording-error.js';

/** A device's id, a stream, or a node of the player's context; `null` is the default microphone. */
export type RecorderInput = string | MediaStream | AudioNode | null;

export interface InputListener {
  hear(quantum: Quantum): void;
  /** The device was unplugged, or the stream has ended. */
  ended(): void;
}

/** `level` is the highest sample of the last one or two stretches of this length. */
const LEVEL_FRAMES = 2048;

function outputLatencyOf(context: AudioContext): number {
  // Asking Firefox on Linux can deadlock the tab, as in core/link/mixer-clock.ts.
  return /X11.*Firefox/.test(navigator.userAgent) ? 0.04 : (context.baseLatency || 0) + (context.outputLatency || 0);
}

/** An input from its opening to its release. */
export class LiveInput {
  readonly graph: AudioGraph;
  readonly choice: RecorderInput;
  readonly channels: number;
  /** Resolves once sound arrives, or it is closed. */
  readonly opened: Promise<void>;
  isOpen: boolean = false;
  readonly #listener: InputListener;
  readonly #node: GainNode;
  readonly #closing: AbortController = new AbortController();
  #streamTrack: MediaStreamTrack | undefined;
  #monitored: AudioNode | undefined;
  #peaks: [before: number, now: number] = [0, 0];
  #onSound: (() => void) | undefined;

  /** To be made within the user's gesture, which may be needed to start the context. */
  constructor(graph: AudioGraph, choice: RecorderInput, channels: number, listener: InputListener) {
    this.graph = graph;
    this.choice = choice;
    this.channels = channels;
    this.#listener = listener;
    this.#node = new GainNode(graph.context, { channelCount: channels, channelCountMode: 'explicit' });
    this.opened = new Promise((resolve, reject) => {
      this.#onSound = resolve;
      this.#onClose(resolve);
      this.#open().catch(reject);
    });
  }

  get level(): number {
    return Math.max(...this.#peaks);
  }

  /** Seconds from the mixer's rendering a frame to the arrival of what was played along with it. A node passes no device. */
  get latency(): number {
    const { context, latencySeconds = 0 } = this.graph;
    if (!this.#streamTrack) return latencySeconds;
    return latencySeconds + outputLatencyOf(context) + ((this.#streamTrack.getSettings() as { latency?: number }).latency || 0);
  }

  /** Lets the input be heard through a track's effects and fader, or through none. */
  monitorOn(track: Track | null): void {
    const inlet = track ? inletOf(this.graph, track) : undefined;
    if (inlet === this.#monitored) return;
    if (this.#monitored) this.#node.disconnect(this.#monitored);
    this.#monitored = inlet && this.#node.connect(inlet);
  }

  close(): void {
    this.#closing.abort();
    this.#node.disconnect();
  }

  async #open(): Promise<void> {
    const { choice, graph: { context } } = this;
    const woken = wake(context).then(() => undefined, (thrown: unknown) => new RecordingError('cannot-play', thrown));
    const source = choice instanceof AudioNode ? choice : await this.#sourceOf(choice);
    if (this.#closing.signal.aborted) return;
    if (source.context !== context) throw new RecordingError('no-audio', new TypeError('An AudioNode as input must belong to player.audioContext.'));
    source.connect(this.#node);
    this.#onClose(() => {
      try {
        source.disconnect(this.#node);
      } catch {
        // The page has disconnected its node already.
      }
    });
    this.#onClose(await capture(this.#node, (quantum) => this.#hear(quantum)));
    // A page that captures may start sound without a gesture.
    if (await woken) await wake(context).catch(async () => Promise.reject(await woken));
  }

  async #sourceOf(choice: string | MediaStream | null): Promise<AudioNode> {
    const stream = choice instanceof MediaStream ? choice : await openMicrophone(choice ?? '', this.channels);
    // A stream that the page gave is the page's to stop.
    if (stream !== choice) this.#onClose(() => stream.getTracks().forEach((track) => track.stop()));
    this.#streamTrack = stream.getAudioTracks().find(({ readyState }) => readyState === 'live');
    if (!this.#streamTrack) throw new RecordingError('no-audio');
    return this.graph.context.createMediaStreamSource(new MediaStream([this.#streamTrack]));
  }

  #hear(quantum: Quantum): void {
    const [frame, channels] = quantum;
    if (frame % LEVEL_FRAMES < QUANTUM_FRAMES) this.#peaks = [this.#peaks[1], 0];
    for (const samples of channels) for (const sample of samples) if (Math.abs(sample) > this.#peaks[1]) this.#peaks[1] = Math.abs(sample);
    this.isOpen = true;
    this.#onSound?.();
    this.#onSound = undefined;
    this.#listener.hear(quantum);
    // A track that the page stops fires no event.
    if (this.#streamTrack?.readyState !== 'ended') return;
    this.#streamTrack = undefined;
    this.#listener.ended();
  }

  #onClose(release: () => void): void {
    const { signal } = this.#closing;
    if (signal.aborted) release();
    else signal.addEventListener('abort', () => release());
  }
}
