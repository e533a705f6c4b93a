import { signalAt } from './signal.js';

const HEADER_BYTES = 44;
const IEEE_FLOAT = 3;

/** A float WAV of the test signal, built in memory. */
export function wavFile({ seed, rate = 48000, channels = 2, seconds, name = 'signal.wav' }) {
  const sampleCount = Math.round(rate * seconds) * channels;
  const bytes = new Uint8Array(HEADER_BYTES + sampleCount * 4);
  const view = new DataView(bytes.buffer);
  const writeText = (at, text) => bytes.set(new TextEncoder().encode(text), at);
  writeText(0, 'RIFF');
  view.setUint32(4, bytes.length - 8, true);
  writeText(8, 'WAVEfmt ');
  view.setUint32(16, 16, true);
  view.setUint16(20, IEEE_FLOAT, true);
  view.setUint16(22, channels, true);
  view.setUint32(24, rate, true);
  view.setUint32(28, rate * channels * 4, true);
  view.setUint16(32, channels * 4, true);
  view.setUint16(34, 32, true);
  writeText(36, 'data');
  view.setUint32(40, sampleCount * 4, true);
  for (let i = 0; i < sampleCount; i++) {
    view.setFloat32(HEADER_BYTES + i * 4, signalAt(seed, i % channels, Math.floor(i / channels) / rate), true);
  }
  return new File([bytes], name, { type: 'audio/wav' });
}
