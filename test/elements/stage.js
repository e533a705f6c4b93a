// Puts elements on the page, and reads back what a person would see.
import '../../src/multitrack-player.js';

const stages = [];

/** Shows markup in a box of the given width, and returns its first element. */
export function mount(markup, width = 780) {
  const stage = document.createElement('div');
  stage.style.width = `${width}px`;
  document.body.append(stage);
  stages.push(stage);
  stage.innerHTML = markup;
  return stage.firstElementChild;
}

export function unmountAll() {
  for (const stage of stages.splice(0)) stage.remove();
}

export async function until(condition) {
  for (const deadline = Date.now() + 45_000; !condition();) {
    if (Date.now() > deadline) throw new Error(`Never true: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  return condition();
}

/** Waits until updates, observers and the updates that those cause have all run. */
export async function rendered() {
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
}

export const part = (element, name) => element.shadowRoot.querySelector(`[part~="${name}"]`);

/** A peaks file with 100 points a second, and one level in each second for each channel. */
export function peaksUrl(...channels) {
  const data = channels[0].flatMap((_, second) => Array.from({ length: 100 }, () => (
    channels.flatMap((levels) => [-Math.round(levels[second] * 32767), Math.round(levels[second] * 32767)]))).flat());
  const file = { version: 2, channels: channels.length, sample_rate: 48000, samples_per_pixel: 480, bits: 16, length: channels[0].length * 100, data };
  return URL.createObjectURL(new Blob([JSON.stringify(file)]));
}

/** A player that knows its duration from peaks, and fetches no audio. */
export async function mountPlayer({ levels = Array(60).fill(0.5), attributes = '', strip = '', width, after = '' } = {}) {
  const player = mount(`<multitrack-player preload="none" ${attributes}>
    <track-strip src="drums.wav" peaks="${peaksUrl(levels)}" label="Drums" ${strip}></track-strip>
    <track-strip src="bass.wav" peaks="${peaksUrl(levels.map((level) => level / 2))}" label="Bass"></track-strip>
  </multitrack-player>${after}`, width);
  await until(() => player.tracks.every(({ waveform }) => waveform));
  await rendered();
  return player;
}

/** How much of a canvas's height is inked at a fraction of its width, between two fractions of its height. */
export function inkAt(canvas, across, from = 0, to = 1) {
  if (!canvas?.width || !canvas.height) return 0;
  const rows = Math.round(canvas.height * (to - from));
  const { data } = canvas.getContext('2d').getImageData(Math.floor(canvas.width * across), Math.round(canvas.height * from), 1, rows);
  return data.filter((value, index) => index % 4 === 3 && value > 127).length / rows;
}

export function colorAt(canvas, across) {
  return [...canvas.getContext('2d').getImageData(Math.floor(canvas.width * across), canvas.height >> 1, 1, 1).data.slice(0, 3)].join();
}

/** Returns whether the key was taken. */
export function press(target, key, options) {
  return !target.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true, composed: true, cancelable: true, ...options }));
}

export function point(target, type, across, options) {
  const { left, width } = target.getBoundingClientRect();
  target.dispatchEvent(new PointerEvent(type, { clientX: left + width * across, pointerId: 1, pointerType: 'mouse', bubbles: true, ...options }));
}
