/** What a `.dat` file holds. A `Waveform` is one. */
export interface PeakTable {
  readonly channels: number;
  readonly sampleRate: number;
  readonly framesPerPoint: number;
  /** For each point, a 16-bit minimum and maximum per channel. */
  readonly points: Int16Array;
}

const HEADER_BYTES = 24;

/** Writes audiowaveform's binary format, version 2. Points that are not known yet become silence. */
export function datBytes({ channels, sampleRate, framesPerPoint, points }: PeakTable, bits: 8 | 16 = 8): Uint8Array<ArrayBuffer> {
  const view = new DataView(new ArrayBuffer(HEADER_BYTES + (points.length * bits) / 8));
  const header = [2, bits === 8 ? 1 : 0, Math.round(sampleRate), framesPerPoint, points.length / channels / 2, channels];
  header.forEach((value, index) => view.setInt32(index * 4, value, true));
  for (let i = 0; i < points.length; i++) {
    const pair = i - (i % 2);
    const value = points[pair] > points[pair + 1] ? 0 : points[i];
    if (bits === 8) view.setInt8(HEADER_BYTES + i, Math.trunc(value / 256));
    else view.setInt16(HEADER_BYTES + i * 2, value, true);
  }
  return new Uint8Array(view.buffer);
}
