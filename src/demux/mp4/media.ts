import type { ByteSource, Need } from '../../bytes/byte-source.js';
import type { Packet, PacketCursor } from '../container.js';
import { explainThrown } from './mp4-errors.js';
import type { Sample, SampleIndex } from './samples.js';

/** A larger packet is taken for damage. The largest that FLAC allows is 2 MB. */
const MAX_PACKET_BYTES = 4 << 20;
const MAX_READ_BYTES = 8 << 20;
const MAX_READ_PACKETS = 4096;
/** After this many samples in a row that are not in the file, the track has ended. */
const MAX_MISSING_SAMPLES = 2048;
/** A search for where a file was cut goes on sample by sample from this near. */
const CUT_SEARCH_FRAMES = 1 << 15;

const NO_SAMPLES: SampleIndex = { endFrame: 0, isEndExact: true, async* from() {} };

/** The packets of one track, as far as the file holds them. */
export class Media {
  readonly #source: ByteSource;
  readonly #index: SampleIndex;
  readonly #pcmFrameBytes: number;
  /** Where the packets were found to stop. */
  #cutFrame = Infinity;
  #readFrame = 0;

  constructor(source: ByteSource, index: SampleIndex | undefined, pcmFrameBytes: number) {
    this.#source = source;
    this.#index = index ?? NO_SAMPLES;
    this.#pcmFrameBytes = pcmFrameBytes;
  }

  get isEndExact(): boolean {
    return this.#index.isEndExact || this.#cutFrame < Infinity;
  }

  get endFrame(): number {
    const { endFrame, isEndExact } = this.#index;
    if (isEndExact) return Math.min(endFrame, this.#cutFrame);
    return this.#cutFrame < Infinity ? this.#cutFrame : Math.max(endFrame, this.#readFrame + 1);
  }

  /** Finds the end of a track whose file is shorter than it says. */
  async findCut(need: Need): Promise<void> {
    let low = 0;
    for (let high = Math.min(this.#index.endFrame, Number.MAX_SAFE_INTEGER); high - low > CUT_SEARCH_FRAMES;) {
      const middle = low + Math.floor((high - low) / 2);
      const { value: sample } = await this.#index.from(middle, need).next();
      if (sample && this.#presentPart(sample)) low = middle;
      else high = middle;
    }
    let endFrame = 0;
    let count = 0;
    for await (const sample of this.#index.from(low, need)) {
      const present = this.#presentPart(sample);
      if (present) endFrame = present.frame + present.frameCount;
      if (present !== sample) {
        this.#cutFrame = endFrame;
        return;
      }
      if (++count > CUT_SEARCH_FRAMES) return;
    }
  }

  /** `onRead` is told how many frames the cursor has given so far. */
  packetsFrom(frame: number, need: Need, onRead: (frameCount: number) => void): PacketCursor {
    const samples = this.#index.from(Math.max(0, frame), need);
    let failure: { readonly thrown: unknown } | undefined;
    let endFrame: number | undefined;
    let hasEnded = false;
    let missingCount = 0;

    const take = async (frameCount: number): Promise<Sample[]> => {
      const taken: Sample[] = [];
      for (let frames = 0, bytes = 0; !taken.length || (frames < frameCount && bytes < MAX_READ_BYTES && taken.length < MAX_READ_PACKETS);) {
        const { value: sample } = await samples.next();
        hasEnded = !sample;
        if (!sample) break;
        taken.push(sample);
        frames += sample.frameCount;
        bytes += sample.size;
      }
      return taken;
    };

    const read = async (frameCount: number): Promise<Packet[]> => {
      while (!hasEnded && missingCount < MAX_MISSING_SAMPLES) {
        need.signal.throwIfAborted();
        const taken = await take(frameCount);
        const packets = await this.#readPackets(taken, need);
        const last = packets.at(-1);
        missingCount = last ? 0 : missingCount + taken.length;
        if (!last) continue;
        endFrame = last.frame + last.frameCount;
        this.#readFrame = Math.max(this.#readFrame, endFrame);
        // Damage that looked like the end to one cursor is not, if another finds packets beyond it.
        if (endFrame > this.#cutFrame) this.#cutFrame = Infinity;
        onRead(endFrame - frame);
        return packets;
      }
      if (endFrame !== undefined) this.#cutFrame = Math.max(endFrame, this.#readFrame);
      else if (missingCount) await this.findCut(need);
      return [];
    };

    return {
      read: (frameCount) => (failure ? Promise.reject(failure.thrown) : read(frameCount).catch((thrown: unknown) => {
        // The samples that were taken are lost, so reading on would pass for a gap or the end.
        failure = { thrown: explainThrown(thrown, this.#source.name) };
        throw failure.thrown;
      })),
    };
  }

  /** The sample, or the whole PCM frames of it, that lie before the end of the file. */
  #presentPart(sample: Sample, fileEnd = this.#source.size): Sample | undefined {
    if (sample.offset + sample.size <= fileEnd) return sample;
    const frameCount = this.#pcmFrameBytes && Math.floor((fileEnd - sample.offset) / this.#pcmFrameBytes);
    return frameCount > 0 ? { ...sample, frameCount, size: frameCount * this.#pcmFrameBytes } : undefined;
  }

  /** Neighbours share a read, and all reads start together. */
  async #readPackets(samples: readonly Sample[], need: Need): Promise<Packet[]> {
    const groups: { readonly start: number; end: number; readonly members: Sample[] }[] = [];
    for (const sample of samples) {
      const { offset, size, frame, frameCount } = sample;
      const isSound = size > 0 && size <= MAX_PACKET_BYTES && frameCount > 0 && Number.isSafeInteger(offset + size + frame + frameCount);
      if (!isSound || offset < 0 || offset >= this.#source.size) continue;
      const group = groups.at(-1);
      if (group?.end === offset) {
        group.end += size;
        group.members.push(sample);
      } else {
        groups.push({ start: offset, end: offset + size, members: [sample] });
      }
    }
    const source = this.#source;
    const isInside = groups.every(({ end }) => end <= source.size);
    const bytes = await ((isInside && source.readAll?.(groups, need)) || Promise.all(groups.map(({ start, end }) => source.read(start, end - start, need))));
    return groups.flatMap(({ start, members }, index) => members.flatMap((sample) => {
      const present = this.#presentPart(sample, start + bytes[index].length);
      if (!present) return [];
      const { offset, size, frame, frameCount } = present;
      return { data: bytes[index].subarray(offset - start, offset - start + size), frame, frameCount };
    }));
  }
}
