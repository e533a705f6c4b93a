// Operations that make one piece of audio from several.
import { toFrameCount, toFrames, type AudioTime } from './audio-time.js';
import { checkFinite, checkOptions, describe, isIterable } from './checks.js';
import { commonShape, samplesFor, writeInto, type AudioShape } from './common-shape.js';
import { checkAudio, framesIn, silence, viewOf, type AudioInput, type PcmAudio } from './pcm-audio.js';

/** One part of a mix. As for a track, `gain` is linear and a negative `offset` cuts the start. */
export interface MixPart {
  readonly audio: AudioInput;
  readonly gain?: number;
  readonly offset?: AudioTime;
}

function checkParts<Part>(parts: Iterable<Part>): Part[] {
  if (!isIterable(parts)) throw new TypeError(`parts must be an array or an AudioList, not ${describe(parts)}.`);
  return [...parts];
}

function silenceFor(parts: readonly PcmAudio[], frameCount: number): PcmAudio {
  const shape = parts.reduce<AudioShape | undefined>((before, part, index) => commonShape(before, part, `parts[${index}]`), undefined);
  if (!shape) throw new RangeError('parts must hold at least one piece of audio.');
  return silence(shape.sampleRate, shape.channels, frameCount);
}

/** The parts one after another, with as many channels as the widest has. */
export function concat(parts: Iterable<AudioInput>): PcmAudio {
  const pieces = checkParts(parts).map((part, index) => checkAudio(`parts[${index}]`, part));
  // An emptied list still has a rate, and a list keeps the width of the widest piece that it has held.
  const { sampleRate, channels } = parts as Partial<AudioShape>;
  if (sampleRate && channels) pieces.push(silence(sampleRate, channels, 0));
  const joined = silenceFor(pieces, pieces.reduce((sum, piece) => sum + framesIn(piece), 0));
  let frame = 0;
  for (const piece of pieces) {
    writeInto(joined, piece, frame);
    frame += framesIn(piece);
  }
  return joined;
}

/** The plain sum of the parts, until the last one ends. Nothing is clipped or scaled. */
export function mix(parts: Iterable<AudioInput | MixPart>): PcmAudio {
  const placed = checkParts(parts).map((part, index) => {
    const name = `parts[${index}]`;
    const { audio, gain = 1, offset = 0 } = (part as MixPart | null)?.audio ? checkOptions(part as MixPart, ['audio', 'gain', 'offset']) : { audio: part };
    const source = checkAudio(name, audio);
    const frame = toFrames(`${name}.offset`, offset, source.sampleRate);
    return { heard: viewOf(source, Math.max(0, -frame)), gain: checkFinite(`${name}.gain`, gain), startFrame: Math.max(0, frame) };
  });
  const sum = silenceFor(placed.map(({ heard }) => heard), placed.reduce((end, { heard, startFrame }) => Math.max(end, startFrame + framesIn(heard)), 0));
  for (const { heard, gain, startFrame } of placed) {
    sum.channelData.forEach((output, channel) => {
      const samples = samplesFor(heard, channel);
      for (let i = 0; samples && i < samples.length; i++) output[startFrame + i] += samples[i] * gain;
    });
  }
  return sum;
}

/** The audio with `part` in place of what it has from `at` on. It grows if `part` runs past its end. */
export function overwrite(audio: AudioInput, part: AudioInput, at: AudioTime = 0): PcmAudio {
  const [under, over] = [checkAudio('audio', audio), checkAudio('part', part)];
  const { sampleRate, channels } = commonShape(commonShape(undefined, under, 'audio'), over, 'part');
  const atFrame = toFrameCount('at', at, sampleRate);
  const result = silence(sampleRate, channels, Math.max(framesIn(under), atFrame + framesIn(over)));
  writeInto(result, under, 0);
  writeInto(result, over, atFrame);
  return result;
}
