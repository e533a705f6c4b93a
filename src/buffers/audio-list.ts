import { toFrameCount, toFrameRange, toPosition, type AudioTime } from './audio-time.js';
import { isIterable } from './checks.js';
import { commonShape, type AudioShape } from './common-shape.js';
import { checkAudio, framesIn, viewOf, type AudioInput, type PcmAudio } from './pcm-audio.js';

/** Pieces of audio in a row, edited without copying a sample. Iterating gives the pieces, and `concat(list)` joins them. */
export class AudioList implements Iterable<PcmAudio> {
  /** The first pieces, backwards, so that consuming them does not move all the others. */
  #front: PcmAudio[] = [];
  /** The pieces after those. No piece is empty. */
  #pieces: PcmAudio[] = [];
  #frameCount: number = 0;
  #shape: AudioShape | undefined;

  constructor(audio: AudioInput | Iterable<AudioInput> = []) {
    this.append(audio);
  }

  /** The rate of the first piece that it was given, which all must have; 0 before that. */
  get sampleRate(): number { return this.#shape?.sampleRate ?? 0; }
  /** The most channels of any piece that it was given. */
  get channels(): number { return this.#shape?.channels ?? 0; }
  /** The length in frames. */
  get frameCount(): number { return this.#frameCount; }
  /** The length in seconds. */
  get duration(): number { return this.#frameCount && this.#frameCount / this.sampleRate; }

  /** Adds a piece, an array of them or another list at the end. */
  append(audio: AudioInput | Iterable<AudioInput>): this {
    for (const piece of this.#admit(audio)) this.#pieces.push(piece);
    return this;
  }

  /** Adds a piece, an array of them or another list before the time `at`. */
  insert(audio: AudioInput | Iterable<AudioInput>, at: AudioTime): this {
    const frame = toPosition('at', at, this.sampleRate, this.#frameCount);
    const added = this.#admit(audio);
    const index = this.#splitAt(frame);
    this.#pieces = this.#pieces.slice(0, index).concat(added, this.#pieces.slice(index));
    return this;
  }

  /** Takes out the audio from `start` up to `end`, and gives it. */
  remove(start: AudioTime, end?: AudioTime): AudioList {
    const [startFrame, endFrame] = toFrameRange({ start, end }, this.sampleRate, this.#frameCount);
    const index = this.#splitAt(startFrame);
    const count = this.#splitAt(endFrame) - index;
    this.#frameCount -= endFrame - startFrame;
    return this.#listOf(this.#pieces.splice(index, count));
  }

  /** Takes this much from the start, or all if there is less, and gives it. */
  consume(duration: AudioTime): AudioList {
    const frames = duration === Infinity ? duration : toFrameCount('duration', duration, this.sampleRate);
    const taken: PcmAudio[] = [];
    for (let rest = Math.min(frames, this.#frameCount); rest > 0;) {
      if (!this.#front.length) this.#front = this.#pieces.splice(0).reverse();
      const piece = this.#front.pop() as PcmAudio;
      if (rest < framesIn(piece)) this.#front.push(viewOf(piece, rest));
      taken.push(viewOf(piece, 0, rest));
      rest -= framesIn(piece);
    }
    this.#frameCount = Math.max(0, this.#frameCount - frames);
    return this.#listOf(taken);
  }

  /** Another list of the audio from `start` up to `end`. This one stays as it is. */
  slice(start: AudioTime = 0, end?: AudioTime): AudioList {
    return this.#listOf(this.#all()).remove(start, end);
  }

  /** The pieces as they are now, so that the list may change during a loop. */
  [Symbol.iterator](): Iterator<PcmAudio> {
    return this.#all().values();
  }

  #all(): PcmAudio[] {
    return this.#front.slice().reverse().concat(this.#pieces);
  }

  /** Counts the new pieces in, once all have passed their checks. */
  #admit(audio: AudioInput | Iterable<AudioInput>): PcmAudio[] {
    const isMany = isIterable(audio) && !ArrayBuffer.isView(audio);
    let shape = this.#shape;
    const pieces = (isMany ? [...audio] : [audio]).map((given, index) => {
      const name = isMany ? `audio[${index}]` : 'audio';
      const piece = checkAudio(name, given);
      shape = commonShape(shape, piece, name);
      return piece;
    });
    this.#shape = shape;
    for (const piece of pieces) this.#frameCount += framesIn(piece);
    return pieces.filter(framesIn);
  }

  /** Makes a piece start at `frame`, and gives its index in `#pieces`, which then holds them all. */
  #splitAt(frame: number): number {
    [this.#front, this.#pieces] = [[], this.#all()];
    let index = 0;
    for (let rest = frame; rest > 0; index++) {
      const piece = this.#pieces[index];
      if (rest < framesIn(piece)) this.#pieces.splice(index, 1, viewOf(piece, 0, rest), viewOf(piece, rest));
      rest -= framesIn(piece);
    }
    return index;
  }

  #listOf(pieces: PcmAudio[]): AudioList {
    const list = emptyList();
    list.#shape = this.#shape;
    list.#pieces = pieces;
    list.#frameCount = pieces.reduce((sum, piece) => sum + framesIn(piece), 0);
    return list;
  }
}

/** Inside the class, its own name compiles to an assignment that would keep it in every bundle. */
function emptyList(): AudioList {
  return new AudioList();
}
