import type { Need } from '../../bytes/byte-source.js';
import type { ByteWindow } from '../byte-window.js';
import type { Packet, PacketCursor } from '../container.js';
import type { MediaLength } from './media-length.js';

/** Covers a bit rate somewhat above the average, so that most reads take one round trip. */
const AHEAD_FACTOR = 1.2;

/**
 * A cursor over `batches`, which read through `window` and start at or before `mediaFrame`. It sizes the window's
 * reads by how many frames are asked for.
 */
export function cursorOver(batches: AsyncIterator<Packet[]>, mediaFrame: number, window: ByteWindow, length: MediaLength, need: Need): PacketCursor {
  let batch: Packet[] = [];
  let taken = 0;
  // A generator that has thrown says that it is done, which would pass for the end of the file.
  let failure: { thrown: unknown } | undefined;

  async function read(frameCount: number): Promise<Packet[]> {
    const packets: Packet[] = [];
    for (let missing = Math.max(frameCount, 1); missing > 0;) {
      if (taken < batch.length) {
        const packet = batch[taken++];
        if (packet.frame < mediaFrame && packet.frame + packet.frameCount <= mediaFrame) continue;
        packets.push(packet);
        missing -= packet.frameCount;
      } else {
        const framesToSkip = Math.max(0, mediaFrame - (batch.at(-1)?.frame ?? mediaFrame));
        window.aheadBytes = (framesToSkip + missing) * length.bytesPerFrame * AHEAD_FACTOR || 0;
        const next = await batches.next();
        if (next.done) break;
        [batch, taken] = [next.value, 0];
      }
    }
    return packets;
  }

  return {
    async read(frameCount) {
      need.signal.throwIfAborted();
      if (failure) throw failure.thrown;
      try {
        return await read(frameCount);
      } catch (thrown) {
        failure = { thrown };
        throw thrown;
      }
    },
  };
}
