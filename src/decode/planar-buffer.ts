/** A reusable stretch of PCM, one array per channel, that grows as frames are added. */
export class PlanarBuffer {
  planes: Float32Array<ArrayBuffer>[];
  frameCount = 0;

  constructor(channels: number) {
    this.planes = Array.from({ length: channels }, () => new Float32Array(0));
  }

  /** Makes room for `frameCount` more frames. This may replace `planes`. */
  reserve(frameCount: number): void {
    const needed = this.frameCount + frameCount;
    if (needed <= this.planes[0].length) return;
    this.planes = this.planes.map((plane) => {
      const grown = new Float32Array(Math.max(needed, plane.length * 2));
      grown.set(plane.subarray(0, this.frameCount));
      return grown;
    });
  }

  /** Adds frames `from` to `to`. Mono fills the front pair, and a mono buffer takes the mean of the front pair. */
  append(source: readonly Float32Array[], from = 0, to = source[0].length): void {
    this.reserve(to - from);
    const at = this.frameCount;
    this.planes.forEach((plane, channel) => {
      const samples = source.at(source.length === 1 && channel === 1 ? 0 : channel);
      if (samples) plane.set(samples.subarray(from, to), at);
      else plane.fill(0, at, at + to - from);
    });
    if (this.planes.length === 1 && source.length > 1) {
      for (let i = from; i < to; i++) this.planes[0][at + i - from] = (source[0][i] + source[1][i]) / 2;
    }
    this.frameCount += to - from;
  }

  appendSilence(frameCount: number): void {
    this.reserve(frameCount);
    for (const plane of this.planes) plane.fill(0, this.frameCount, this.frameCount + frameCount);
    this.frameCount += frameCount;
  }

  /** Puts `frameCount` frames of silence in place of the frames `from` to `to`, moving those after them. */
  replaceWithSilence(from: number, to: number, frameCount: number): void {
    const growth = frameCount - (to - from);
    this.reserve(growth);
    for (const plane of this.planes) {
      if (growth) plane.copyWithin(from + frameCount, to, this.frameCount);
      plane.fill(0, from, from + frameCount);
    }
    this.frameCount += growth;
  }

  /** The frames from `from` on, without copying them. */
  view(from = 0): Float32Array<ArrayBuffer>[] {
    return this.planes.map((plane) => plane.subarray(from, this.frameCount));
  }
}
