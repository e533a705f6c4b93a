import { Resampler } from '../pcm/resampler.js';
import { checkSampleRate } from './checks.js';
import { checkAudio, copyOf, framesIn, silence, viewOf, type AudioInput, type PcmAudio } from './pcm-audio.js';

/** The input is padded a piece at a time, so that it is never held twice. */
const PIECE_FRAMES = 0x10000;

/** The same sound at another rate, by the player's own resampler. It is not delayed, and lasts as long, to the nearest frame. */
export function resample(audio: AudioInput, sampleRate: number): PcmAudio {
  const source = checkAudio('audio', audio);
  const frameCount = Math.round((framesIn(source) * checkSampleRate('sampleRate', sampleRate)) / source.sampleRate);
  const result = silence(sampleRate, source.channelData.length, frameCount);
  const resampler = new Resampler(source.sampleRate, sampleRate);
  const step = Math.ceil(PIECE_FRAMES * Math.min(1, sampleRate / source.sampleRate));
  for (let frame = 0; frame < frameCount; frame += step) {
    const endFrame = Math.min(frameCount, frame + step);
    const inputFrame = resampler.firstInputFor(frame);
    const inputs = copyOf(source, resampler.inputEndFor(endFrame) - inputFrame, -inputFrame).channelData;
    const outputs = viewOf(result, frame, endFrame).channelData;
    for (let pair = 0; pair < inputs.length; pair += 2) resampler.process(inputs.slice(pair, pair + 2), inputFrame, outputs.slice(pair, pair + 2), frame);
  }
  return result;
}
