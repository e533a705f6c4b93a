import type { FileDecoder } from './decoded-track.js';

/** By sample rate. Making one for each slice costs time, and memory until it is collected. */
const contexts = new Map<number, OfflineAudioContext>();

/** Decodes on an offline context, which needs no user gesture and holds no audio device. Main thread only. */
export const decodeFile: FileDecoder = async (file, sampleRate) => {
  const isWholeBuffer = file.byteLength === file.buffer.byteLength;
  const context = contexts.get(sampleRate) ?? new OfflineAudioContext(1, 1, sampleRate);
  contexts.set(sampleRate, context);
  const decoded = await context.decodeAudioData(isWholeBuffer ? file.buffer : file.slice().buffer);
  // Copies, so that the caller can transfer them: some browsers refuse to give up an AudioBuffer's own memory.
  return Array.from({ length: decoded.numberOfChannels }, (_, channel) => decoded.getChannelData(channel).slice());
};
