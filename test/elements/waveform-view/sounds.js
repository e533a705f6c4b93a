// Sounds whose pictures are known, and players that play them.
import { wavFile } from '../../support/wav-file.js';
import { mount } from '../stage.js';

export const sine = (hertz, amplitude = 0.1) => (seconds) => amplitude * Math.sin(2 * Math.PI * hertz * seconds);
export const between = (from, to, sound) => (seconds) => (seconds >= from && seconds < to ? sound(seconds) : 0);

/** A float WAV with a channel for each function from seconds to a sample. Silence pads it to `leastBytes`. */
export async function soundFile(sounds, { seconds, rate = 16_000, leastBytes = 0 }) {
  const channels = sounds.length;
  const header = new DataView(await wavFile({ seed: 0, rate, channels, seconds: 0 }).arrayBuffer());
  const samples = new Float32Array(Math.max(seconds * rate * channels, leastBytes / 4));
  for (let index = 0; index < seconds * rate * channels; index++) samples[index] = sounds[index % channels](Math.floor(index / channels) / rate);
  header.setUint32(4, 36 + samples.byteLength, true);
  header.setUint32(40, samples.byteLength, true);
  return new Blob([header, samples]);
}

export const soundUrl = async (sounds, options) => URL.createObjectURL(await soundFile(sounds, options));

/** A player with the id `song` and a strip for each URL, after the views in `markup`. */
export function mountSong(urls, markup = '', attributes = '') {
  const strips = urls.map((url) => `<track-strip src="${url}"></track-strip>`).join('');
  const stage = mount(`<div>${markup}<multitrack-player id="song" ${attributes}>${strips}</multitrack-player></div>`, 512);
  return { player: stage.querySelector('multitrack-player'), views: [...stage.querySelectorAll('waveform-view')] };
}

export async function accessibilityFaults(element) {
  if (!window.axe) await new Promise((onload, onerror) => document.head.append(Object.assign(document.createElement('script'), { src: '/node_modules/axe-core/axe.min.js', onload, onerror })));
  return (await window.axe.run(element)).violations.map(({ id }) => id);
}

/** How many animation frames others ask for during a few frames. */
export async function framesAskedFor() {
  const original = window.requestAnimationFrame;
  let count = 0;
  window.requestAnimationFrame = (callback) => ++count && original(callback);
  for (let frame = 0; frame < 4; frame++) await new Promise(original);
  window.requestAnimationFrame = original;
  return count;
}
