import type { FileDecoder } from './decoded-track.js';

/** By sample rate. Making one for each slice costs time, and memory until it is collected. */
const contexts = new Map<number, OfflineAudioContext>();

/** So that the caller can transfer them. It is a copy only where a browser will not give up an AudioBuffer's own memory. */
function takeOver(samples: Float32Array<ArrayBuffer>): Float32Array {
  try {
    return structuredClone(samples, { transfer: [samples.buffer] });
  } catch {
    return samples.slice();
  }
}

/** Decodes on an offline context, which needs no user gesture and holds no audio device. Main thread only. */
export const decodeFile: FileDecoder = async (file, sampleRate) => {
  const isWholeBuffer = file.byteLength === file.buffer.byteLength;
  const context = contexts.get(sampleRate) ?? new OfflineAudioContext(1, 1, sampleRate);
  contexts.set(sampleRate, context);
  const decoded = await context.decodeAudioData(isWholeBuffer ? file.buffer : file.slice().buffer);
  return Array.from({ length: decoded.numberOfChannels }, (_, channel) => takeOver(decoded.getChannelData(channel)));
};
