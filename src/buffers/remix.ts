import { downmix, stereoGains } from '../pcm/downmix.js';
import { checkChannelCount, checkFinite } from './checks.js';
import { writeInto } from './common-shape.js';
import { checkAudio, framesIn, silence, type AudioInput, type PcmAudio } from './pcm-audio.js';

/**
 * Gives the audio another number of channels, mixing surround down as the player does.
 * Or `channels` is a matrix: a row for each new channel, with a gain for each old one.
 */
export function remix(audio: AudioInput, channels: number | readonly (readonly number[])[]): PcmAudio {
  const source = checkAudio('audio', audio);
  if (Array.isArray(channels)) return applyMatrix(source, channels);
  const [from, to] = [source.channelData.length, checkChannelCount('channels', channels)];
  if (to === 1 && from > 1) return applyMatrix(source, [stereoGains(from).map(([left, right]) => (left + right) / 2)]);
  if (to !== from && Math.min(from, to) > 2) throw new RangeError(`There is no usual way from ${from} channels to ${to}. Give channels as a matrix of gains.`);
  const result = silence(source.sampleRate, to, framesIn(source));
  if (to < from) downmix(source.channelData, stereoGains(from), result.channelData, 0);
  else writeInto(result, source, 0);
  return result;
}

function applyMatrix(source: PcmAudio, matrix: readonly (readonly number[])[]): PcmAudio {
  const inputs = source.channelData;
  const result = silence(source.sampleRate, checkChannelCount('channels.length', matrix.length), framesIn(source));
  result.channelData.forEach((output, row) => {
    if (matrix[row]?.length !== inputs.length) throw new TypeError(`channels[${row}] must be an array of ${inputs.length} gains, one for each channel of audio.`);
    const gains = inputs.map((_, column) => [checkFinite(`channels[${row}][${column}]`, matrix[row][column]), 0] as const);
    downmix(inputs, gains, [output], 0);
  });
  return result;
}
