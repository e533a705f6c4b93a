import { type TrackFragment, ticksIn } from './fragment.js';
import { chooseClock, frameOf, framesIn, framesInLast, type PacketClock, placeRuns } from './packet-clock.js';
import { PCM_PACKET_FRAMES, type Sample } from './samples.js';
import type { SoundDescription } from './sound-description.js';

/** Bounds the work that a damaged count can cause. It is over five hours of AAC. */
const MAX_FRAGMENT_PACKETS = 1 << 20;

/** A sample, and where the track ends if it is the last. */
export interface FragmentSample extends Sample {
  readonly trimmedEndFrame: number;
}

function hasJitter({ framesPerTick, packetFrames }: PacketClock, fragments: readonly TrackFragment[]): boolean {
  const isSlip = (frames: number): boolean => Math.abs(frames) > 1e-6 && Math.abs(frames) < packetFrames / 2;
  return isSlip(packetFrames - Math.round(packetFrames / framesPerTick) * framesPerTick) || fragments.some((fragment, index) => {
    const { startTicks, spans } = fragment;
    const nextTicks = fragments.at(index + 1)?.startTicks;
    const inner = index + 1 < fragments.length || spans[spans.length - 1].count > 1 ? spans : spans.slice(0, -1);
    return inner.some(({ ticks }) => isSlip(ticks * framesPerTick - packetFrames))
      || (startTicks !== undefined && nextTicks !== undefined && isSlip((nextTicks - startTicks - ticksIn(fragment)) * framesPerTick));
  });
}

function nearestOnGrid(frame: number, gridFrame: number, packetFrames: number): number {
  return gridFrame + Math.round((frame - gridFrame) / packetFrames) * packetFrames;
}

/**
 * Frames at which packets are taken to start, give or take whole packets. Where times are merely rounded, a last
 * fragment that is far off the first one's grid lies behind a gap, and so has a grid of its own.
 */
function gridsOf({ framesPerTick, packetFrames }: PacketClock, fragments: readonly TrackFragment[], startTicks: number): number[] {
  const first = Math.round(startTicks * framesPerTick);
  const starts = fragments.map((fragment) => Math.round((fragment.startTicks ?? startTicks) * framesPerTick));
  const distances = starts.map((frame) => Math.abs(frame - nearestOnGrid(frame, first, packetFrames)));
  const isSmall = (frames: number): boolean => Math.abs(frames) <= packetFrames / 16;
  const isRounded = starts.length > 2 && isSmall(distances[1]) && fragments[1].spans.every(({ ticks }) => isSmall(ticks * framesPerTick - packetFrames));
  return isRounded && distances[distances.length - 1] > packetFrames / 4 ? [first, starts[starts.length - 1]] : [first];
}

/**
 * Places a fragment's samples from that fragment alone, so that a seek and a read from the start agree. Exact times are
 * believed. Where they are rounded or jitter, packets go to the nearest whole packet from the track's start.
 */
export class FragmentClock {
  readonly #sound: SoundDescription;
  readonly #clock: PacketClock;
  /** None if times are exact. */
  readonly #grids: readonly number[];

  /** `examples` are some fragments in order: the first few, and the last if it is known. */
  constructor(sound: SoundDescription, timescale: number, examples: readonly TrackFragment[], startTicks: number) {
    this.#sound = sound;
    this.#clock = chooseClock(sound, timescale, examples.flatMap(({ spans }) => spans));
    this.#grids = hasJitter(this.#clock, examples) ? gridsOf(this.#clock, examples, startTicks) : [];
  }

  frameAt(ticks: number): number {
    return this.#snap(ticks * this.#clock.framesPerTick);
  }

  * samplesOf({ spans }: TrackFragment, ticks: number): Generator<FragmentSample, void> {
    if (this.#sound.pcmFrameBytes) return yield* this.#pcmSamplesOf(spans, this.frameAt(ticks));
    const runs = placeRuns(this.#clock, spans, spans.length, { sample: 0, ticks, frame: this.frameAt(ticks), stepFrames: 0, stepTicks: 0 });
    for (const [index, { offset, size, count }] of spans.entries()) {
      const run = runs[index];
      const lastFrames = framesInLast(this.#clock, run);
      for (let sample = run.sample; sample < Math.min(run.sample + count, MAX_FRAGMENT_PACKETS); sample++) {
        const frame = this.#snap(frameOf(run, sample));
        const isShort = this.#sound.isLossless && !this.#grids.length;
        const frameCount = isShort ? lastFrames : framesIn(this.#clock, run, sample);
        yield { offset: offset + (sample - run.sample) * size, size, frame, frameCount, trimmedEndFrame: frame + lastFrames };
      }
    }
  }

  * #pcmSamplesOf(spans: TrackFragment['spans'], startFrame: number): Generator<FragmentSample, void> {
    const { pcmFrameBytes } = this.#sound;
    let frame = startFrame;
    let packetCount = 0;
    for (const { offset, size, count } of spans) {
      const spanFrames = Math.floor((size * count) / pcmFrameBytes);
      for (let done = 0; done < spanFrames && packetCount++ < MAX_FRAGMENT_PACKETS; done += PCM_PACKET_FRAMES) {
        const frameCount = Math.min(PCM_PACKET_FRAMES, spanFrames - done);
        yield { offset: offset + done * pcmFrameBytes, size: frameCount * pcmFrameBytes, frame, frameCount, trimmedEndFrame: frame + frameCount };
        frame += frameCount;
      }
    }
  }

  #snap(frame: number): number {
    if (!this.#grids.length) return Math.round(frame);
    return this.#grids
      .map((grid) => nearestOnGrid(frame, grid, this.#clock.packetFrames))
      .reduce((best, each) => (Math.abs(each - frame) < Math.abs(best - frame) ? each : best));
  }
}
