import type { Need } from '../bytes/byte-source.js';
import type { DecodedTrack, PcmCursor } from '../decode/decoded-track.js';
import { downmix, stereoGains } from '../pcm/downmix.js';
import { Resampler } from '../pcm/resampler.js';

export function silence(channels: number, frameCount: number): Float32Array[] {
  return Array.from({ length: channels }, () => new Float32Array(frameCount));
}

function remix(planes: Float32Array[], channels: number): Float32Array[] {
  if (planes.length === channels) return planes;
  const frameCount = planes[0].length;
  const pair = planes.length > 2 ? silence(2, frameCount) : [planes[0], planes[1] ?? planes[0]];
  if (planes.length > 2) downmix(planes, stereoGains(planes.length), pair, 0);
  return channels === 1 ? [pair[0].map((left, i) => (left + pair[1][i]) / 2)] : [...pair, ...silence(channels - 2, frameCount)];
}

/** Reads `track` from `frame` on at another rate and channel count. It never ends, but goes on in silence. */
export function convertedCursor(track: DecodedTrack, { sampleRate, channels }: Pick<DecodedTrack, 'sampleRate' | 'channels'>, frame: number, need: Need): PcmCursor {
  const resampler = new Resampler(track.sampleRate, sampleRate);
  let position = frame;
  let inputFrame = resampler.firstInputFor(frame);
  let held = silence(track.channels, Math.max(0, -inputFrame));
  const cursor = track.pcmFrom(Math.max(0, inputFrame), need);
  return {
    async read(frameCount) {
      const inputs = silence(track.channels, Math.max(held[0].length, resampler.inputEndFor(position + frameCount) - inputFrame));
      for (let filled = 0, planes: Float32Array[] | undefined = held; planes;) {
        for (const [channel, plane] of planes.entries()) inputs[channel].set(plane, filled);
        filled += planes[0].length;
        planes = filled < inputs[0].length ? await cursor.read(inputs[0].length - filled) : undefined;
      }
      const outputs = silence(track.channels, frameCount);
      resampler.process(inputs, inputFrame, outputs, position);
      position += frameCount;
      const keptFrame = resampler.firstInputFor(position);
      held = inputs.map((input) => input.subarray(keptFrame - inputFrame));
      inputFrame = keptFrame;
      return remix(outputs, channels);
    },
    close: () => cursor.close(),
  };
}
