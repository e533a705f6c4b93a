import { expect } from 'chai';
import { answer } from '../../src/analysis/spectrogram.js';

const RATE = 48_000;
/** Each row is 375 Hz high, and this tone lies in the middle of row 8 and on a bin. */
const ROWS = 64;
const tone = (frame) => Math.sin((2 * Math.PI * 3187.5 * frame) / RATE);

/** The decibels in a row of each column, from a decoder that gives blocks of an awkward size. */
async function analyse(sounds, { seconds, secondsPerColumn, index = 0, channel }) {
  const work = { frames: 0, open: 0 };
  const frameCount = seconds * RATE;
  const pcmFrom = (start) => {
    let frame = start;
    work.open++;
    return {
      close: () => work.open--,
      async read() {
        const [from, length] = [frame, Math.min(777, frameCount - frame)];
        if (length <= 0) return undefined;
        frame += length;
        work.frames += length;
        return sounds.map((sound) => Float32Array.from({ length }, (_, offset) => sound(from + offset)));
      },
    };
  };
  const stream = { channel, source: { remote: false }, decoded: { sampleRate: RATE, channels: sounds.length, frameCount, pcmFrom } };
  const order = { index, secondsPerColumn, rows: ROWS, axis: { scale: 'linear', lowestHertz: 0, highestHertz: RATE / 2 }, visibleSeconds: seconds };
  const tile = await answer({ stream, giveWay: async () => undefined }, order, new AbortController());
  return { work, row: (row) => Array.from({ length: 64 }, (_, column) => (tile[column * ROWS + row] - 255) / 2) };
}

describe('a spectrogram tile', () => {
  it('gives a tone its level in every column, with no seam between blocks', async () => {
    for (const secondsPerColumn of [2 ** -9, 2 ** -4, 1]) {
      const { row } = await analyse([(frame) => 0.1 * tone(frame)], { seconds: 200, secondsPerColumn, index: 1 });
      expect(row(8)).to.eql(Array(64).fill(-20));
      expect(Math.max(...row(12))).to.be.below(-120);
    }
  });

  it('hears channels in opposite phase, or the one channel chosen', async () => {
    const options = { seconds: 1, secondsPerColumn: 2 ** -6 };
    expect((await analyse([tone, (frame) => -tone(frame)], options)).row(8)[30]).to.equal(0);
    expect((await analyse([() => 0, () => 0, tone], options)).row(8)[30]).to.equal(-5);
    expect((await analyse([tone, (frame) => tone(frame) / 100], { ...options, channel: 1 })).row(8)[30]).to.equal(-40);
  });

  it('shows a click of one sample in its column, wherever in it', async () => {
    for (const within of [0.1, 0.37, 0.5, 0.9]) {
      const { row } = await analyse([(frame) => Number(frame === Math.round((5 + within) * 0.25 * RATE))], { seconds: 3, secondsPerColumn: 0.25 });
      expect(row(30).flatMap((level, column) => (level > -80 ? [column] : []))).to.eql([5]);
    }
  });

  it('decodes only samples of hours of audio, is silent past the end, and frees its decoders', async () => {
    const { row, work } = await analyse([tone], { seconds: 3 * 3600, secondsPerColumn: 256 });
    expect(row(8).map((level) => level === 0)).to.eql(Array.from({ length: 64 }, (_, column) => column < 42));
    expect(work.frames).to.be.below(6 * RATE);
    expect(work.open).to.equal(0);
  });
});
