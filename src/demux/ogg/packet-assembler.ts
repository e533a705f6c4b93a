import type { OggPage } from './ogg-pages.js';

/** The rest of a larger packet is dropped. Only pictures in comments are larger than FLAC's largest packets. */
const MAX_PACKET_BYTES = 2304 * 1024;

/** Joins the segments on one stream's pages into packets. */
export class PacketAssembler {
  /** Whether the packets last given directly follow those given before, with no page lost between them. */
  isUnbroken = false;
  private nextSequence: number | undefined;
  /** The start of a packet that goes on on the next page. */
  private parts: Uint8Array[] = [];
  private partBytes = 0;

  /** The packets that end on `page`, except one whose start was not seen. */
  take(page: OggPage): Uint8Array[] {
    this.isUnbroken = page.sequence === this.nextSequence;
    this.nextSequence = page.sequence + 1;
    if (!this.isUnbroken || !page.continuesPacket) this.clear();
    let lacksStart = page.continuesPacket && !this.parts.length;
    if (lacksStart) this.isUnbroken = false;
    const packets: Uint8Array[] = [];
    let [from, to] = [0, 0];
    for (const size of page.segmentSizes) {
      to += size;
      if (size === 255) continue;
      if (!lacksStart) packets.push(this.finish(page.body.subarray(from, to)));
      lacksStart = false;
      from = to;
    }
    if (to > from && !lacksStart) this.keep(page.body.subarray(from, to));
    return packets;
  }

  private keep(part: Uint8Array): void {
    if (this.partBytes + part.length > MAX_PACKET_BYTES) return;
    this.parts.push(part);
    this.partBytes += part.length;
  }

  private finish(lastPart: Uint8Array): Uint8Array {
    if (!this.parts.length) return lastPart;
    this.keep(lastPart);
    const packet = new Uint8Array(this.partBytes);
    let at = 0;
    for (const part of this.parts) {
      packet.set(part, at);
      at += part.length;
    }
    this.clear();
    return packet;
  }

  private clear(): void {
    this.parts = [];
    this.partBytes = 0;
  }
}
