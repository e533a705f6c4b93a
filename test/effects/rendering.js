// Renders a player's mix offline, from functions of the timeline's frame in place of files.
import { buildOfflineMix, mixMemoryOf } from '../../src/effects/offline-mix.js';
import { makePlayer, RATE } from '../support/listening.js';

export const sine = (hertz, level = 0.5) => (frame) => level * Math.sin((2 * Math.PI * hertz * frame) / RATE);
export const impulse = (at = 1000, level = 0.25) => (frame) => (frame === at ? level : 0);
export const peakOf = (samples) => samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);
export const decibelsOf = (gain) => 20 * Math.log10(gain);
export const samplesOf = (sound, length, from = 0) => Float32Array.from({ length }, (_, i) => sound(from + i));
export const spikesOf = (samples, least = 1e-4) => [...samples.keys()].filter((frame) => Math.abs(samples[frame]) > least);

export function playerWith(tracks, settings = {}) {
  const { player } = makePlayer({ preload: 'none', ...settings });
  for (const options of tracks) player.addTrack({ src: 'unused.wav', ...options });
  return player;
}

export async function render(player, sounds, { seconds = 0.5, start = 0, stem = false, sampleRate = RATE, prepare } = {}) {
  const length = Math.round(seconds * sampleRate);
  const context = new OfflineAudioContext(2, length, sampleRate);
  prepare?.(context);
  const tracks = player.tracks.filter((_, i) => sounds[i]);
  const mix = await buildOfflineMix(player.model, context, tracks, start, { stem });
  for (const track of tracks) {
    const buffer = new AudioBuffer({ length, sampleRate });
    buffer.copyToChannel(samplesOf(sounds[player.tracks.indexOf(track)], length, Math.round(start * sampleRate)), 0);
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(mix.inputOf(track));
    source.start();
  }
  mix.output.connect(context.destination);
  const rendered = await context.startRendering();
  return { left: rendered.getChannelData(0), right: rendered.getChannelData(1), ...(await mixMemoryOf(player.model, sampleRate)) };
}

export const through = (effects, sound, options) => render(playerWith([{ effects }]), [sound], options);

/** Runs `action`, and gives what it wrote to the console as warnings. */
export async function warningsOf(action) {
  const [warnings, { warn }] = [[], console];
  console.warn = (text) => warnings.push(text);
  try {
    await action();
  } finally {
    console.warn = warn;
  }
  return warnings;
}
