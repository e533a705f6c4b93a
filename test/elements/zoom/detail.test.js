import { expect } from 'chai';
import { TileStore } from '../../../src/elements/zoom/tile-store.js';
import { tilesFor } from '../../../src/elements/zoom/wanted-tiles.js';
import { signalAt } from '../../support/signal.js';
import { wavFile } from '../../support/wav-file.js';
import { inkAt, part, peaksUrl, rendered, unmountAll, until } from '../stage.js';
import { mountFile } from './zoomed.js';

const RATE = 48000;
const file = wavFile({ seed: 3, seconds: 4 });

/** The middle of the ink in a column of the upper or lower half of a canvas, from -1 to 1. */
function levelAt(canvas, across, half) {
  const rows = canvas.height / 2;
  const alphas = canvas.getContext('2d').getImageData(Math.floor(canvas.width * across), half * rows, 1, rows).data.filter((_, index) => index % 4 === 3);
  const centre = alphas.reduce((sum, alpha, row) => sum + alpha * (row + 0.5), 0) / alphas.reduce((sum, alpha) => sum + alpha, 0);
  return 1 - (2 * centre) / rows;
}

describe('detail beyond the peaks', () => {
  afterEach(unmountAll);

  it('draws each sample of each channel at its time, across the border of two tiles and with an offset', async () => {
    const player = await mountFile(file, 'split-channels', `offset="0.5" peaks="${peaksUrl([0.25, 0.25, 0.25, 0.25])}"`);
    const firstFrame = 3 * 16384 - 16;
    Object.assign(player, { zoom: Infinity, visibleStart: 0.5 + firstFrame / RATE });
    await until(() => player.waveformOf(player.tracks[0]).arrivals >= 2);
    await rendered();
    const canvas = part(player.firstElementChild, 'waveform');
    for (const channel of [0, 1]) {
      for (let frame = 1; frame < 32; frame++) {
        expect(levelAt(canvas, frame / 32, channel)).to.be.closeTo(signalAt(3, channel, (firstFrame + frame) / RATE) * player.magnification, 0.05);
      }
    }
    // A dot is taller than the line between two.
    expect(inkAt(canvas, 8 / 32)).to.be.above(inkAt(canvas, 8.5 / 32));
  });

  it('replaces coarse peaks by the true outline, and leaves fine ones alone', async () => {
    const player = await mountFile(file, 'full-scale', `peaks="${peaksUrl([1, 1, 1, 1])}"`);
    const [track] = player.tracks;
    await until(() => track.waveform);
    Object.assign(player, { zoom: 8, visibleStart: 1 });
    const canvas = part(player.firstElementChild, 'waveform');
    await until(() => [0.01, 0.5, 0.99].every((across) => inkAt(canvas, across) > 0 && inkAt(canvas, across) < 0.2));
    const samples = Array.from({ length: 64 }, (_, frame) => signalAt(3, 1, (49152 + frame) / RATE));
    const [low, high] = player.waveformOf(track).columns(1, 49152 / RATE, 64 / RATE, 1);
    expect(Math.max(Math.abs(low - Math.min(...samples)), Math.abs(high - Math.max(...samples)))).to.be.below(1e-4);
    player.parentElement.style.width = '200px';
    player.zoom = 2;
    await until(() => player.waveformOf(track) === track.waveform);
  });

  it('draws a track whose peaks are missing', async () => {
    const player = await mountFile(file, 'zoom="100"');
    const [track] = player.tracks;
    Object.defineProperty(track, 'waveform', { value: null });
    player.visibleStart = 3;
    await until(() => player.waveformOf(track)?.arrivals && inkAt(part(player.firstElementChild, 'waveform'), 0.5) > 0);
    expect(player.waveformOf(track).columns(0, 3, 0.04, 1)[1]).to.be.within(0.1, 0.16);
  });

  it('needs as few tiles in three hours as in ten seconds', () => {
    const tiles = (duration) => tilesFor({ duration, sampleRate: RATE }, 1, { startSeconds: duration - 1, lengthSeconds: 0.001 }, 1e-6);
    expect([tiles(10).length, tiles(10800).length, tiles(10800)[0].frameCount]).to.eql([1, 1, 16384]);
    expect(tilesFor({ duration: 10, sampleRate: RATE }, 1, { startSeconds: -4, lengthSeconds: 1 }, 0.001)).to.eql([]);
  });
});

describe('the store of tiles', () => {
  const address = (index) => ({ stream: 1, sampleRate: RATE, framesPerPoint: 1, frameCount: 100, firstFrame: index * 100 });
  const settled = () => new Promise((resolve) => { setTimeout(resolve); });

  it('asks for two at a time, and gives up those that are no longer wanted', () => {
    const signals = [];
    const store = new TileStore((_, signal) => new Promise(() => { signals.push(signal); }), () => undefined);
    store.want([0, 1, 2].map(address));
    store.want([1, 5].map(address));
    expect(signals.map(({ aborted }) => aborted)).to.eql([true, false, false]);
  });

  it('drops the oldest beyond its limit', async () => {
    const store = new TileStore(async () => ({ channels: 1, points: new Int16Array(2 ** 19) }), () => undefined);
    for (let index = 0; index < 12; index++) {
      store.want([address(index)]);
      await settled();
    }
    expect(store.within(1, 0, Infinity).map(({ firstFrame }) => firstFrame / 100)).to.eql([4, 5, 6, 7, 8, 9, 10, 11]);
  });

  it('tries a failed tile again only after it has been out of view', async () => {
    let asked = 0;
    const store = new TileStore(() => Promise.reject(new Error(`Failure ${++asked}`)), () => undefined);
    for (const wanted of [[0], [0], [], [0]]) {
      store.want(wanted.map(address));
      await settled();
    }
    expect(asked).to.equal(2);
  });
});
