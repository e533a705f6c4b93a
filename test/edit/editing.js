import { expect } from 'chai';
import { arrangeClips, piecesOf } from '../../src/clips/clip-arranger.js';
import { engineClips } from '../../src/clips/engine-clips.js';
import { Editor } from '../../src/edit/editor.js';
import { BlockStore } from '../../src/mixer/block-store.js';
import { BLOCK_FRAMES } from '../../src/mixer/protocol.js';
import { stretchesOf } from '../../src/timeline/route.js';
import { makePlayer, until } from '../support/listening.js';
import { wavFile } from '../support/wav-file.js';

export const THREE_TRACKS = '/test/fixtures/mp4/three-tracks.mp4';
/** Ten seconds each. */
export const FILES = ['a', 'b'].map((name) => wavFile({ seed: 1, rate: 8000, channels: 1, seconds: 10, name: `${name}.wav` }));
export const [A, B] = FILES;
/** The rate at which edits are rendered. */
export const RATE = 1000;
const FRAMES = 40_000;

/** Resolves after the commit of what has just been changed. */
export const committed = () => new Promise((resolve) => setTimeout(resolve));

export async function edit(options) {
  const { player } = makePlayer(options);
  await until(() => player.readyState > 0 && player.tracks.every(({ loading, duration, notes }) => notes || (!loading && duration >= 0)));
  const editor = new Editor(player);
  const clipsOf = (index) => editor.clipsOf(player.tracks[index]);
  const spansOf = (index) => clipsOf(index).map(({ start, end }) => [start, end].map((seconds) => Number(seconds.toFixed(6)))).sort(([a], [b]) => a - b);
  return { player, editor, spansOf, idsOf: (index) => clipsOf(index).map(({ id }) => id) };
}

/** What a file holds when it is rendered: every sample tells its file and its frame. */
export const sampleOf = (file, frame) => FILES.indexOf(file) * 100_000 + frame + 1;

/** The first 40 s of tracks, as the mixer makes them of their clips. */
export function render(player, tracks = player.tracks) {
  arrangeClips(player.model);
  const clips = tracks.flatMap((track) => engineClips(piecesOf(track), track.offset, RATE, (voice) => FILES.indexOf(voice.srcObject)));
  const store = new BlockStore();
  FILES.forEach((file, stream) => {
    for (let index = 0; index * BLOCK_FRAMES < FRAMES; index++) store.put(stream, index, Float32Array.from({ length: BLOCK_FRAMES }, (_, i) => sampleOf(file, index * BLOCK_FRAMES + i)));
  });
  const samples = new Float32Array(FRAMES);
  const route = { direction: 1, end: FRAMES, endFadeFrames: 0, jumps: [], firstLap: 0 };
  store.addTo(samples, new Float32Array(FRAMES), 0, clips, stretchesOf(route, { frame: 0, laps: 0 }, FRAMES), 1);
  return samples;
}

export function expectSamples(samples, sampleAt) {
  const frame = samples.findIndex((sample, i) => sample !== (sampleAt(i) ?? 0));
  expect(frame, `${samples[frame]} in place of ${sampleAt(frame)} at frame`).to.equal(-1);
}
