// Plays a Player into a recorder and judges what came out, for tests that run in the browser.
import { expect } from 'chai';
import { Player } from '../../src/core.js';
import { matchDb, signalAt } from './signal.js';

export const RATE = 48000;
/** As long as the mixer's fades. */
const EDGE_FRAMES = 256;
const RECORDER = `registerProcessor('recorder', class extends AudioWorkletProcessor {
  constructor() { super(); this.port.onmessage = () => { this.closed = true; }; }
  process([input]) {
    this.port.postMessage([0, 1].map((channel) => input[channel] ?? new Float32Array(128)));
    return !this.closed;
  }
});`;

let sharedContext;
const toClose = [];

export function testContext() {
  return (sharedContext ??= (async () => {
    const context = new AudioContext({ sampleRate: RATE, latencyHint: 'playback' });
    await context.audioWorklet.addModule(URL.createObjectURL(new Blob([RECORDER], { type: 'text/javascript' })));
    await context.resume();
    return context;
  })());
}

/** Call it after each test. */
export function closePlayers() {
  for (const close of toClose.splice(0)) close();
}

export async function until(condition) {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, 5));
}

export const nextEvent = (target, type) => new Promise((resolve) => target.addEventListener(type, resolve, { once: true }));

/** A recorder to connect a node to. `samples(channel)` is all since the last `clear()`. */
export async function makeRecorder() {
  const context = await testContext();
  const node = new AudioWorkletNode(context, 'recorder', { channelCount: 2, channelCountMode: 'explicit' });
  let quanta = [];
  let soundFrames = 0;
  node.port.onmessage = ({ data }) => {
    quanta.push(data);
    if (data.some((samples) => samples.some(Boolean))) soundFrames += 128;
  };
  node.connect(context.destination);
  toClose.push(() => { node.port.postMessage('close'); node.disconnect(); });
  return {
    node,
    clear() { quanta = []; },
    samples(channel = 0) {
      const all = new Float32Array(quanta.length * 128);
      quanta.forEach((quantum, i) => all.set(quantum[channel], i * 128));
      return all;
    },
    /** Waits for this much more sound; silence does not count. */
    async hear(seconds) {
      const end = soundFrames + seconds * RATE;
      await until(() => soundFrames >= end);
    },
    /** Waits until the recording has caught up with the context, and is this much longer still. */
    async wait(seconds) {
      const end = context.currentTime + seconds;
      await until(() => context.currentTime >= end);
      const count = quanta.length + 4;
      await until(() => quanta.length >= count);
    },
  };
}

/** A player that is closed after the test, with a list of the events that it fired. */
export function makePlayer(options) {
  const player = new Player(options);
  const events = [];
  const dispatch = player.dispatchEvent.bind(player);
  player.dispatchEvent = (event) => events.push(event.type) && dispatch(event);
  toClose.push(() => player.close());
  return { player, events };
}

export async function listenTo(options) {
  const recorder = await makeRecorder();
  return { ...makePlayer({ destination: recorder.node, ...options }), recorder };
}

/** The sum of `parts`, each `{ seed, gain, offset, channel }`, as a function of the timeline's frame. */
export function sumOf(...parts) {
  return (frame) => parts.reduce((sum, { seed, gain = 1, offset = 0, channel = 0 }) => {
    const own = frame - Math.round(offset * RATE);
    return own < 0 ? sum : sum + gain * signalAt(seed, channel, own / RATE);
  }, 0);
}

/** The stretches of sound in a recording. A busy machine may make the player wait, which starts a new one. */
export function stretchesOf(samples) {
  const stretches = [];
  for (let from = 0; (from = samples.findIndex((sample, i) => i >= from && sample)) >= 0;) {
    let to = from;
    for (let i = from; i < samples.length && i - to < 16; i++) if (samples[i]) to = i + 1;
    stretches.push(samples.subarray(from, to));
    from = to;
  }
  return stretches;
}

const render = (expected, from, length) => Float32Array.from({ length }, (_, i) => expected(from + i));

/** The frame, from `from` to `to`, at which `excerpt` fits `expected` best. */
export function locate(excerpt, expected, from, to) {
  const probe = excerpt.subarray(0, 96);
  const reference = render(expected, from, to - from + probe.length);
  let best = { error: Infinity };
  for (let at = 0; at <= to - from; at++) {
    let error = 0;
    for (let i = 0; i < probe.length && error < best.error; i++) error += (probe[i] - reference[at + i]) ** 2;
    if (error < best.error) best = { error, frame: from + at };
  }
  return best.frame;
}

function expectMatch(samples, expected, frame, minDb) {
  for (let done = 0; done < samples.length; done += 2048) {
    const window = samples.subarray(Math.max(0, Math.min(done, samples.length - 2048))).subarray(0, 2048);
    const at = frame + (window.byteOffset - samples.byteOffset) / 4;
    expect(matchDb(window, render(expected, at, window.length)), `decibels at frame ${at}`).to.be.above(minDb);
  }
}

/**
 * Checks that `samples` are `expected` from exactly the frame `from` on, with nothing skipped or played twice,
 * apart from the fades around waits and pauses. Gives the frame that was reached.
 */
export function expectToPlay(samples, expected, { from = 0, minDb = 60 } = {}) {
  const stretches = stretchesOf(samples).filter(({ length }) => length > 3 * EDGE_FRAMES);
  expect(stretches, 'stretches of sound').to.not.be.empty;
  let frame = from;
  stretches.forEach((stretch, index) => {
    const steady = stretch.subarray(EDGE_FRAMES, -EDGE_FRAMES);
    // A fade-in's first sample is 0, and a fade-out is played again when the sound goes on.
    const start = locate(steady, expected, frame - 4 * EDGE_FRAMES, frame + 4 * EDGE_FRAMES) - EDGE_FRAMES;
    expect(start - frame, `start of stretch ${index}`).to.be.within(...(index ? [1 - EDGE_FRAMES, 1 - EDGE_FRAMES] : from ? [1, 1] : [0, 0]));
    expectMatch(steady, expected, start + EDGE_FRAMES, minDb);
    frame = start + stretch.length;
  });
  return frame;
}

/** Checks that the recording's last stretch ends as `expected` does somewhere in its first `seconds`, and gives that frame. */
export function expectToEndAs(samples, expected, { seconds, minDb = 60, frameCount = 4096 }) {
  const stretch = stretchesOf(samples).findLast(({ length }) => length > frameCount + 2 * EDGE_FRAMES);
  const end = stretch.subarray(-frameCount - EDGE_FRAMES, -EDGE_FRAMES);
  const frame = locate(end, expected, 0, seconds * RATE);
  expectMatch(end, expected, frame, minDb);
  return frame + frameCount + EDGE_FRAMES;
}

/** A mono float WAV that holds one level, in which any click is a step. */
export const steadyFile = (level, seconds = 20) => fileOf(() => level, seconds);

export const toneFile = (hertz, seconds = 10) => fileOf((frame) => 0.3 * Math.sin((2 * Math.PI * hertz * frame) / RATE), seconds);

async function fileOf(sampleAt, seconds) {
  const { wavFile } = await import('./wav-file.js');
  const header = new DataView(await wavFile({ seed: 0, channels: 1, seconds: 0 }).arrayBuffer());
  const samples = Float32Array.from({ length: seconds * RATE }, (_, frame) => sampleAt(frame));
  header.setUint32(4, 36 + samples.byteLength, true);
  header.setUint32(40, samples.byteLength, true);
  return new File([header, samples], 'steady.wav');
}

export function largestStep(samples) {
  return samples.reduce((max, sample, i) => (i ? Math.max(max, Math.abs(sample - samples[i - 1])) : 0), 0);
}
