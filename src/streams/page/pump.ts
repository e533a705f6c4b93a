import { toErrorRecord } from '../../errors/player-error.js';
import type { Parcel, PortMessage } from '../port-protocol.js';

/** So much may be on its way. When the worker takes no more, the source is read no further. */
const MAX_UNTAKEN_BYTES = 256 * 1024;

/** Gives a port that brings the worker what `next` gives, until that is nothing or `signal` is aborted. */
export function pump(next: () => Promise<Parcel | undefined>, name: string, signal: AbortSignal): MessagePort {
  const { port1: port, port2 } = new MessageChannel();
  const send = (message: PortMessage, transfer: Transferable[] = []): void => port.postMessage(message, transfer);
  let untakenBytes = 0;
  let wake: (() => void) | undefined;
  port.onmessage = ({ data }: MessageEvent<number>) => {
    untakenBytes -= data;
    wake?.();
  };
  signal.addEventListener('abort', () => port.close());

  async function run(): Promise<void> {
    for (let parcel; !signal.aborted && (parcel = await next());) {
      // A view would be sent with all of its buffer.
      const bytes = parcel.bytes.slice();
      untakenBytes += bytes.length;
      send({ ...parcel, bytes }, [bytes.buffer]);
      while (untakenBytes > MAX_UNTAKEN_BYTES) await new Promise<void>((resolve) => { wake = resolve; });
    }
  }
  run().then(() => send({ end: true }), (thrown: unknown) => send({ end: true, error: toErrorRecord(thrown, name) }));
  return port2;
}
