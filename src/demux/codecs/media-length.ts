import type { ByteSource } from '../../bytes/byte-source.js';

/** The length of a track's media: what the file states or else an estimate, corrected by what cursors find. */
export class MediaLength {
  private furthestFrame = 0;
  private furthestOffset: number;
  private isFinal = false;

  /** `dataStart` is the offset of the first audio. `statedFrames` is the length, if the file tells it. */
  constructor(private readonly source: ByteSource, private readonly dataStart: number, private statedFrames?: number) {
    this.furthestOffset = dataStart;
  }

  /** The length, unless it can only be estimated. */
  get knownFrames(): number | undefined {
    return this.statedFrames;
  }

  /** How far audio has been found. */
  get reachedFrames(): number {
    return this.furthestFrame;
  }

  get frameCount(): number {
    if (this.statedFrames !== undefined) return this.statedFrames;
    const bytesRead = this.furthestOffset - this.dataStart;
    const bytesLeft = this.source.size - this.furthestOffset;
    const framesLeft = bytesLeft < Infinity && bytesRead > 0 ? Math.round((bytesLeft * this.furthestFrame) / bytesRead) : 0;
    return this.furthestFrame + Math.max(framesLeft, 1);
  }

  /** The file's bytes for each frame of this track, or 0 while nothing tells. */
  get bytesPerFrame(): number {
    if (this.statedFrames && this.source.size < Infinity) return (this.source.size - this.dataStart) / this.statedFrames;
    return this.furthestFrame && (this.furthestOffset - this.dataStart) / this.furthestFrame;
  }

  /** There is audio up to `frame`, and it lies before `offset`. */
  reach(frame: number, offset: number): void {
    if (frame <= this.furthestFrame) return;
    this.furthestFrame = frame;
    this.furthestOffset = offset;
    if (!this.isFinal && this.statedFrames !== undefined && frame > this.statedFrames) this.statedFrames = undefined;
  }

  /** A cursor has run to the end. `frameCount` is the length without padding, if that differs from what was reached. */
  finish(frameCount = this.furthestFrame): void {
    this.statedFrames = frameCount;
    this.isFinal = true;
  }
}
