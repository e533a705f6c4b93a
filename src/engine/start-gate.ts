import type { BlockMessage } from '../mixer/protocol.js';

/** The lead with which playback starts is at least this many times what it took to decode it. */
const LEAD_PER_DECODING_TIME = 4;
/** A first start is followed by a busy moment: code is still being compiled, and the page draws. */
const FIRST_LEAD_SECONDS = 0.35;

/**
 * Holds blocks back from the mixer, which starts as soon as it has some, until they are enough not to run dry at once.
 * A quick machine thus starts on a small lead, and a slow or busy one on a larger.
 */
export class StartGate {
  isOpen: boolean = false;
  #hasOpened: boolean = false;
  #fetchedAtMs: number | undefined;
  #port: MessagePort | undefined;
  #held: BlockMessage[] = [];

  /** Whether the bytes for the start have arrived. */
  get isFetched(): boolean {
    return this.#fetchedAtMs !== undefined;
  }

  /** Seconds of decoded audio that the start should have by now. */
  get leadSeconds(): number {
    return Math.max(this.#hasOpened ? 0 : FIRST_LEAD_SECONDS, (LEAD_PER_DECODING_TIME * (performance.now() - (this.#fetchedAtMs ?? -Infinity))) / 1000);
  }

  connect(port: MessagePort | undefined): void {
    this.#port = port;
    this.#held = [];
    this.isOpen = false;
    if (this.isFetched) this.markFetched();
  }

  markFetched(): void {
    this.#fetchedAtMs = performance.now();
  }

  shut(): void {
    this.isOpen = false;
    this.#fetchedAtMs = undefined;
  }

  open(): void {
    this.isOpen = this.#hasOpened = true;
    for (const message of this.#held.splice(0)) this.send(message);
  }

  send(message: BlockMessage): void {
    if (!this.isOpen) this.#held.push(message);
    else this.#port?.postMessage(message, message.type === 'blocks' ? message.blocks.map(({ buffer }) => buffer) : []);
  }
}
