// Functions that convert PCM and edit audio in memory, in pages, workers and Node.
export { audioFrom, type AudioObject } from './buffers/audio-from.js';
export { AudioList } from './buffers/audio-list.js';
export type { AudioRange, AudioTime } from './buffers/audio-time.js';
export { toArrays, toAudioBuffer, toBase64, toBytes, toDataUri, toTypedArray, toWav, type SampleArray } from './buffers/audio-to.js';
export { concat, mix, overwrite, type MixPart } from './buffers/combine.js';
export { pad, repeat, resize, rotate, shift, slice, sliceView, trimSilence } from './buffers/cut.js';
export { detectFormat } from './buffers/detect-format.js';
export { durationOf, frameCountOf, isSameAudio, peakOf } from './buffers/measure.js';
export { toNdsamples, type Ndsamples } from './buffers/ndsamples.js';
export type { AudioBufferLike, AudioInput, PcmAudio } from './buffers/pcm-audio.js';
export { convertSamples, type SampleFormat } from './buffers/raw-samples.js';
export { remix } from './buffers/remix.js';
export { resample } from './buffers/resample.js';
export { createAudio, invert, mapSamples, normalize, removeDcOffset, reverse } from './buffers/transform.js';
export { parseFormat, printFormat, type FormatWords, type PcmFormat } from './pcm/pcm-format.js';
