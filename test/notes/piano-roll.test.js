import { expect } from 'chai';
import '../../src/multitrack-player.js';
import { until } from '../support/listening.js';

/** The bars that cross the canvas at a fraction of its width, from the top: their middle as a fraction of its height, and their colour. */
function barsAt(canvas, fraction) {
  const { data } = canvas.getContext('2d').getImageData(Math.floor(fraction * canvas.width), 0, 1, canvas.height);
  const bars = [];
  for (let y = 0; y < canvas.height; y++) {
    if (!data[4 * y + 3]) continue;
    if (!data[4 * y - 1]) bars.push({ top: y, color: [...data.subarray(4 * y, 4 * y + 4)] });
    bars.at(-1).middle = (bars.at(-1).top + y + 1) / 2 / canvas.height;
  }
  return bars;
}

describe('the piano roll', () => {
  let player;
  before(async () => {
    window.TONE_SILENCE_LOGGING = true;
    await new Promise((onload) => document.head.append(Object.assign(document.createElement('script'), { src: '/node_modules/tone/build/Tone.js', onload })));
  });
  afterEach(() => player.remove());

  it('draws time across, pitch upwards and soft notes fainter, and follows the offset', async () => {
    document.body.insertAdjacentHTML('beforeend', '<multitrack-player style="width: 700px"><track-strip label="Keys" color="#f00"></track-strip></multitrack-player>');
    player = document.body.lastElementChild;
    const strip = player.firstElementChild;
    strip.notes = [{ time: 0, pitch: 60, duration: 1, velocity: 1 }, { time: 2, pitch: [66, 72], duration: 1, velocity: 0.2 }];
    const roll = () => strip.shadowRoot?.querySelector('[part=notes]');
    const at = (seconds) => barsAt(roll(), seconds / player.duration);
    await until(() => roll()?.width && player.duration >= 3 && at(0.5).length && at(2.5).length);

    const [[low, ...others], chord] = [at(0.5), at(2.5)];
    expect([others, at(1.5), chord.length]).to.eql([[], [], 2]);
    [...chord, low].forEach(({ middle }, index) => expect(middle).to.be.closeTo((6 * index + 0.5) / 13, 0.03));
    expect(low.color[3]).to.equal(255);
    expect(low.color[0]).to.be.above(2 * low.color[2]);
    expect(chord[0].color[3]).to.be.within(100, 180);
    expect(roll().ariaLabel).to.equal('Piano roll of Keys, with 3 notes');

    strip.offset = 1;
    await until(() => player.duration >= 4 && !at(0.5).length);
    expect([1.5, 2.5, 3.5].map((seconds) => at(seconds).length)).to.eql([1, 0, 2]);
  });
});
