/** A place where reading can start, and the time there, in whatever unit its index uses. */
export interface Landmark {
  readonly offset: number;
  readonly time: number;
  /** It comes from the file's own index, which may be stale, and has not been looked at. */
  readonly isHint?: boolean;
}

/** Finds the first landmark that starts at or after `offset` and before `limit`, reading `aheadBytes` at a time. */
export type Probe = (offset: number, limit: number, aheadBytes: number) => Promise<Landmark | undefined>;

/** Reading this far costs about as much as one more round trip. */
const WALK_BYTES = 96 * 1024;
/** Guesses aim this far early, so that they tend to land just before the target. */
const AIM_EARLY_BYTES = 32 * 1024;
const PROBE_BYTES = 64 * 1024;
const MAX_LANDMARKS = 16384;
/** After this many guesses, every second one halves the range, which bounds the search however uneven the bit rate. */
const TRUSTED_GUESSES = 4;

/** Finds a time in a file by interpolating between the places that are known, and remembers what it finds. */
export class SeekIndex {
  private landmarks: Landmark[];

  /** `endOfFile` gives the file's size and length as far as they are known; either may be `Infinity`. */
  constructor(private readonly first: Landmark, private readonly endOfFile: () => Landmark) {
    this.landmarks = [first];
  }

  /** Keeps a landmark, unless it contradicts those that are known. */
  add(landmark: Landmark): void {
    const index = this.indexAtOrBefore(landmark.time);
    const next = this.landmarks.at(index + 1);
    const before = this.landmarks[index];
    if (landmark.time <= before.time || landmark.offset <= before.offset || (next && landmark.offset >= next.offset)) return;
    this.landmarks.splice(index + 1, 0, landmark);
    if (this.landmarks.length > MAX_LANDMARKS) this.landmarks = this.landmarks.filter((_, i) => i % 2 === 0);
  }

  /** Keeps a landmark that a cursor has passed, if no other is close before it. */
  addPassed(landmark: Landmark): void {
    if (landmark.offset - this.landmarks[this.indexAtOrBefore(landmark.time)].offset >= AIM_EARLY_BYTES) this.add(landmark);
  }

  /**
   * A landmark at or shortly before `time`, or the first. `spacing` is the time within which a file is not expected to
   * have a better one.
   */
  async locate(time: number, probe: Probe, spacing = 0): Promise<Landmark> {
    const index = this.indexAtOrBefore(time);
    let low = this.landmarks[index];
    let high = this.landmarks.at(index + 1) ?? this.endOfFile();
    for (let guesses = 0; time - low.time > spacing && high.offset - low.offset > WALK_BYTES; guesses++) {
      let distance = (time - low.time) * this.bytesPerTime(low, high);
      if (guesses >= TRUSTED_GUESSES && guesses % 2 === 0 && high.offset < Infinity) distance = (high.offset - low.offset) / 2 + AIM_EARLY_BYTES;
      else if (distance <= WALK_BYTES) break;
      const guess = Math.floor(Math.min(low.offset + distance, high.offset, Number.MAX_SAFE_INTEGER / 2) - AIM_EARLY_BYTES);
      if (guess <= low.offset) break;
      const found = await probe(guess, high.offset, PROBE_BYTES);
      if (found) this.add(found);
      if (found && found.time <= time && found.time >= low.time) low = found;
      else high = { offset: guess, time: found && found.time > time ? found.time : high.time };
    }
    if (!low.isHint) return low;
    const found = await probe(low.offset, low.offset + 1, PROBE_BYTES);
    if (found && found.time <= time) return found;
    this.landmarks = this.landmarks.filter(({ isHint }) => !isHint);
    return this.locate(time, probe, spacing);
  }

  private bytesPerTime(low: Landmark, high: Landmark): number {
    if (high.offset < Infinity && high.time < Infinity) return (high.offset - low.offset) / Math.max(high.time - low.time, 1);
    if (low.time > this.first.time) return (low.offset - this.first.offset) / (low.time - this.first.time);
    // Nothing tells the bit rate yet, so the caller walks.
    return 0;
  }

  private indexAtOrBefore(time: number): number {
    let [low, high] = [0, this.landmarks.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.landmarks[middle].time <= time) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
