import { describeThrown, PlayerError } from '../errors/player-error.js';
import { printFormat } from '../pcm/pcm-format.js';
import { audioFrom, type AudioObject } from './audio-from.js';
import { describe, isIterable, kindOf } from './checks.js';
import { isNdsamples } from './ndsamples.js';
import { checkAudio, framesIn, isAudioInput, type PcmAudio } from './pcm-audio.js';
import { bytesOf, isBinary, isBytes } from './raw-samples.js';

/** A file for the worker to open. With `format`, it is raw PCM. */
export interface AudioFile {
  readonly source: Blob;
  readonly format?: string;
}

/** A `Blob` refuses memory that is shared or can be resized. */
function blobPartOf(data: ArrayBufferLike | ArrayBufferView): BlobPart {
  const bytes = bytesOf(data);
  const isPlain = kindOf(bytes.buffer) === 'ArrayBuffer' && !(bytes.buffer as { resizable?: boolean }).resizable;
  return isPlain ? (bytes as Uint8Array<ArrayBuffer>) : bytes.slice();
}

/**
 * Copies audio in memory, or in a data URI, into a `Blob`, which neither detaches the page's arrays nor follows them.
 * The channels go in one after another as they are, which is exact and costs the page's thread no pass over them.
 */
export function audioAsFile(object: object | string, name: string, format: string | undefined): AudioFile {
  if (isBinary(object) && isBytes(object) && !format) return { source: new Blob([blobPartOf(object)]) };
  if (typeof object !== 'string' && !(isAudioInput(object) || isBinary(object) || isNdsamples(object) || isIterable(object))) {
    throw new PlayerError('unknown-format', `${name} cannot be played: srcObject must be a File, a Blob, a stream, an AudioBuffer or samples, not ${describe(object)}.`);
  }
  const emptyError = new PlayerError('empty', `${name} has no samples.`);
  // A list that was never filled has no rate to convert.
  if ((object as { frameCount?: number }).frameCount === 0) throw emptyError;
  let audio: PcmAudio;
  try {
    audio = isAudioInput(object) ? checkAudio('srcObject', object) : audioFrom(object as AudioObject | string, format);
  } catch (thrown) {
    throw new PlayerError('unknown-format', `${name} cannot be played: ${describeThrown(thrown)}`);
  }
  if (!framesIn(audio)) throw emptyError;
  const { sampleRate, channelData } = audio;
  return { source: new Blob(channelData.map(blobPartOf)), format: printFormat({ type: 'float32', channels: channelData.length, interleaved: false, sampleRate }) };
}
