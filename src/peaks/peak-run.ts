import { PEAK_SCALE, type PeakRun } from './waveform.js';

function toPoint(sample: number): number {
  return Math.max(-PEAK_SCALE, Math.min(PEAK_SCALE - 1, Math.round(sample * PEAK_SCALE)));
}

/** The peaks of PCM that starts at `frame`. Its first and last point may be partial; `Waveform.merge` completes them. */
export function peakRunOf(channels: readonly Float32Array[], frame: number, framesPerPoint: number): PeakRun {
  const { length } = channels[0];
  const firstPoint = Math.floor(frame / framesPerPoint);
  const count = Math.ceil((frame + length) / framesPerPoint) - firstPoint;
  const points = new Int16Array(count * channels.length * 2);
  for (let channel = 0; channel < channels.length; channel++) {
    const samples = channels[channel];
    for (let point = 0, i = 0; point < count; point++) {
      const end = Math.min(length, (firstPoint + point + 1) * framesPerPoint - frame);
      let min = samples[i];
      let max = min;
      for (; i < end; i++) {
        const sample = samples[i];
        if (sample < min) min = sample;
        if (sample > max) max = sample;
      }
      const at = (point * channels.length + channel) * 2;
      points[at] = toPoint(min);
      points[at + 1] = toPoint(max);
    }
  }
  return { firstPoint, points };
}
