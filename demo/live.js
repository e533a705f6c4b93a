import { AudioFeed } from '../dist/streams.js';
import { hum, SAMPLE_RATE, tune } from './live-sounds.js';

const SPEECH_PACE = 1.5;
const PACKET_FRAMES = SAMPLE_RATE / 50;

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Calls `start` with a section's player and button when its form is sent, and shows that player's `stats`. */
function wire(id, start) {
  const [form, player, figures] = ['form', 'multitrack-player', '.figures'].map((selector) => document.querySelector(`#${id} ${selector}`));
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    // The player shows its own errors.
    if (start(player, form.querySelector('button'))) player.play().catch(() => undefined);
  });
  player.addEventListener('timeupdate', () => {
    const { timeToFirstSound, bytesRead, downloadRate, underruns } = player.stats;
    figures.textContent = Number.isNaN(timeToFirstSound) ? '' : [
      `First sound after ${Math.round(timeToFirstSound * 1000)} ms`, `${Math.round(bytesRead / 1000)} kB at ${Math.round(downloadRate / 125)} kbit/s`, `Underruns: ${underruns}`,
    ].join(' · ');
  });
}

/** Chunks end anywhere, also inside a sample. */
function speak(sentence) {
  const sounds = hum(sentence);
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = sounds.next();
      if (done) return controller.close();
      const bytes = new Uint8Array(value.buffer);
      const cut = Math.floor(Math.random() * bytes.length);
      controller.enqueue(bytes.subarray(0, cut));
      controller.enqueue(bytes.subarray(cut));
      return sleep((1000 * value.length) / SAMPLE_RATE / SPEECH_PACE - 10);
    },
  });
}

/** Sends the tune to a feed through a network that delays and loses packets. Gives the way to stop. */
function broadcast(feed) {
  const [jitter, loss] = ['#jitter', '#loss'].map((selector) => document.querySelector(selector));
  const startMs = performance.now();
  let [nextFrame, underWay] = [0, []];
  const timer = setInterval(() => {
    const nowMs = performance.now() - startMs;
    for (; nextFrame < (nowMs * SAMPLE_RATE) / 1000; nextFrame += PACKET_FRAMES) {
      if (Math.random() * 100 >= loss.valueAsNumber) underWay.push({ frame: nextFrame, dueMs: (1000 * nextFrame) / SAMPLE_RATE + Math.random() * jitter.valueAsNumber });
    }
    for (const { frame } of underWay.filter(({ dueMs }) => dueMs <= nowMs)) feed.append(tune(frame, PACKET_FRAMES), frame / SAMPLE_RATE);
    underWay = underWay.filter(({ dueMs }) => dueMs > nowMs);
  }, 20);
  return () => {
    clearInterval(timer);
    feed.end();
  };
}

wire('speech', (player) => (player.srcObject = speak(document.querySelector('#sentence').value)));
wire('own', (player) => (player.src = document.querySelector('#address').value));

let stopBroadcast;
wire('feed', (player, button) => {
  stopBroadcast?.();
  if (!stopBroadcast) player.srcObject = new AudioFeed({ format: `int16 le mono ${SAMPLE_RATE}`, live: true });
  stopBroadcast = stopBroadcast ? undefined : broadcast(player.srcObject);
  button.textContent = stopBroadcast ? 'Go off air' : 'Go on air';
  return stopBroadcast;
});

for (const output of document.querySelectorAll('output')) {
  output.previousElementSibling.addEventListener('input', ({ target }) => (output.value = `${target.value} ${output.dataset.unit}`));
}
