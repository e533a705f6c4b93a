import type { Need } from '../../bytes/byte-source.js';
import { ticksIn, type TrackFragment } from './fragment.js';
import type { FragmentClock } from './fragment-clock.js';
import type { Fragment, FragmentFile } from './fragment-file.js';
import type { FragmentHints } from './fragment-hints.js';
import { lastNotPast } from './run-table.js';
import type { Sample, SampleIndex } from './samples.js';
import type { AudioTrak } from './trak.js';

const MAX_LANDMARKS = 4096;
const MAX_PROBES = 64;
/** Guesses by bit rate come first; if they do not close in, halving does. */
const INTERPOLATED_PROBES = 4;

/** A place from which a track's fragments can be read. */
export interface Landmark {
  readonly offset: number;
  readonly ticks: number;
  readonly endOffset: number;
  readonly endTicks: number;
}

export interface FragmentIndexParts {
  readonly file: FragmentFile;
  readonly hints: FragmentHints;
  readonly trak: AudioTrak;
  readonly clock: FragmentClock;
  /** The samples in the moov, which come before those in fragments. */
  readonly table: SampleIndex | undefined;
  readonly first: Landmark;
  /** Fragments state their times, so they can be read without those before them. */
  readonly isTimed: boolean;
  /** A track that is in none of this many fragments in a row is not near. */
  readonly nearFragments: number;
}

/** Finds one track's samples in the fragments of a file. */
export class FragmentIndex implements SampleIndex {
  endFrame = 0;
  isEndExact = false;
  readonly #parts: FragmentIndexParts;
  /** In order. Each is remembered when its fragment is read. */
  #landmarks: Landmark[];
  /** Where the track's last fragment starts. Beyond it, a cursor would read other tracks' moofs in vain. */
  #lastOffset = Infinity;

  constructor(parts: FragmentIndexParts) {
    this.#parts = parts;
    this.#landmarks = [parts.first];
  }

  async* from(frame: number, need: Need): AsyncGenerator<Sample, void> {
    const { file, trak, clock, table } = this.#parts;
    let lastFrame = -1;
    for await (const sample of table && frame < table.endFrame ? table.from(frame, need) : []) {
      lastFrame = sample.frame;
      yield sample;
    }
    let { offset, ticks } = await this.#locate(frame, need);
    let endFrame: number | undefined;
    for (let coming = file.next(offset, need); ;) {
      const fragment = await coming;
      if (!fragment || fragment.start > this.#lastOffset) break;
      offset = fragment.end;
      coming = file.next(offset, need);
      // The next moof is fetched along with this one's audio, and the cursor may be dropped before it is awaited.
      coming.catch(() => undefined);
      const part = fragment.tracks.get(trak.id);
      if (!part) continue;
      // A damaged time beyond the end would hide all that follows it.
      if (this.isEndExact && clock.frameAt(part.startTicks ?? ticks) > this.endFrame) continue;
      const landmark = this.#remember(fragment, part, ticks);
      ticks = landmark.endTicks;
      for (const sample of clock.samplesOf(part, landmark.ticks)) {
        if (sample.offset >= file.source.size) break;
        endFrame = sample.trimmedEndFrame;
        if (sample.frame <= lastFrame || sample.frame + sample.frameCount <= frame) continue;
        lastFrame = sample.frame;
        yield sample;
      }
    }
    if (this.isEndExact || endFrame === undefined) return;
    this.endFrame = endFrame;
    this.isEndExact = true;
  }

  /** Takes the end from `fragments`, which are in order, as far as the file holds their samples. */
  endWith(fragments: readonly Fragment[], isExact: boolean): void {
    const { file, trak, clock, first, table } = this.#parts;
    this.endFrame = table?.endFrame ?? 0;
    this.isEndExact = isExact;
    let { ticks } = first;
    for (const fragment of fragments) {
      const part = fragment.tracks.get(trak.id);
      if (!part) continue;
      const landmark = this.#remember(fragment, part, ticks);
      ticks = landmark.endTicks;
      if (isExact) this.#lastOffset = fragment.start;
      if (!this.endFrame && landmark.ticks > first.ticks) this.endFrame = clock.frameAt(landmark.ticks);
      for (const { offset, size, frame, trimmedEndFrame } of clock.samplesOf(part, landmark.ticks)) {
        const missingBytes = offset + size - file.source.size;
        if (missingBytes <= 0) this.endFrame = trimmedEndFrame;
        else if (missingBytes < size && trak.sound.pcmFrameBytes) this.endFrame = frame + Math.floor((size - missingBytes) / trak.sound.pcmFrameBytes);
        else break;
      }
    }
  }

  /** Looks for the end of a track that stops before the file does. */
  async findEarlyEnd(need: Need): Promise<void> {
    const { file, nearFragments } = this.#parts;
    const fragments: Fragment[] = [];
    for (let { offset } = await this.#locate(Infinity, need); fragments.length < 2 * nearFragments;) {
      const fragment = await file.next(offset, need);
      if (!fragment) break;
      fragments.push(fragment);
      offset = fragment.end;
    }
    // Where reading the remaining moofs is cheap, a cursor does so, in case the track comes back after a long pause.
    this.endWith(fragments, file.source.remote || fragments.length < 2 * nearFragments);
  }

  #remember(fragment: Fragment, part: TrackFragment, followingTicks: number): Landmark {
    const ticks = part.startTicks ?? followingTicks;
    const landmark = { offset: fragment.start, ticks, endOffset: fragment.end, endTicks: ticks + ticksIn(part) };
    const index = lastNotPast(this.#landmarks, ({ offset }) => offset > landmark.offset);
    if (this.#landmarks[index].offset < landmark.offset) this.#landmarks.splice(index + 1, 0, landmark);
    if (this.#landmarks.length > MAX_LANDMARKS) this.#landmarks = this.#landmarks.filter((_, at) => at % 2 === 0);
    return landmark;
  }

  /** The track's first fragment among the few from `fragment` on. */
  async #landmarkFrom(fragment: Fragment | undefined, limit: number, need: Need): Promise<Landmark | undefined> {
    const { file, trak, nearFragments } = this.#parts;
    for (let next = fragment, count = 0; next && next.start < limit && count < nearFragments; next = await file.next(next.end, need), count++) {
      const part = next.tracks.get(trak.id);
      if (part?.startTicks !== undefined) return this.#remember(next, part, 0);
    }
    return undefined;
  }

  /** A place that is not past `frame`, and only a few fragments before it if the file allows. */
  async #locate(frame: number, need: Need): Promise<Landmark> {
    const { file, hints, trak, clock, isTimed } = this.#parts;
    const isPast = ({ ticks }: Landmark): boolean => clock.frameAt(ticks) > frame;
    const seconds = frame / trak.sound.config.sampleRate;
    const targetTicks = seconds * trak.timescale;
    const isNear = ({ ticks, endTicks }: Landmark): boolean => targetTicks < endTicks + (endTicks - ticks);
    const nearest = (): number => lastNotPast(this.#landmarks, isPast);
    if (!isTimed || isNear(this.#landmarks[nearest()])) return this.#landmarks[nearest()];

    const hint = frame < Infinity ? await hints.offsetAt(seconds, trak.id, need) : undefined;
    if (hint !== undefined && hint > this.#landmarks[nearest()].offset) await this.#landmarkFrom(await file.next(hint, need), Infinity, need);
    let low = this.#landmarks[nearest()];
    let high = this.#landmarks.at(nearest() + 1) ?? { offset: file.source.size, ticks: Infinity };
    for (let probe = 0; probe < MAX_PROBES && high.offset < Infinity && !isNear(low); probe++) {
      const bytesBetween = high.offset - low.endOffset;
      if (bytesBetween <= low.endOffset - low.offset) break;
      // A search runs forwards, so it aims a fragment early.
      const share = (targetTicks - low.endTicks - (low.endTicks - low.ticks)) / (high.ticks - low.endTicks);
      const isGuessable = (probe < INTERPOLATED_PROBES || probe % 2 === 1) && share > 0 && share < 1;
      const offset = low.endOffset + Math.floor(bytesBetween * (isGuessable ? share : 0.5));
      const found = await this.#landmarkFrom(await file.search(offset, high.offset, need), high.offset, need);
      if (found && !isPast(found)) low = found;
      else high = { offset, ticks: found?.ticks ?? high.ticks };
    }
    return low;
  }
}
