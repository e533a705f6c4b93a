import { expect } from 'chai';
import { Ballistics } from '../../../src/elements/meters/ballistics.js';
import { PeakReader } from '../../../src/elements/meters/peak-reader.js';
import { part, rendered, unmountAll, until } from '../stage.js';
import { accessibilityFaults, framesAskedFor, mountSong, sine, soundUrl } from '../waveform-view/sounds.js';

/** The decibels that the left and the right bar show; -60 is an empty one. */
const shown = (meter) => [...meter.querySelectorAll('.level')].map((bar) => Math.round(parseFloat(bar.style.getPropertyValue('--_at')) * 0.6 - 60)).join();
const clipped = (meter) => [...meter.children].map((side) => side.classList.contains('clipped'));

async function metersOf(player) {
  await until(() => part(player, 'output-meter') && [...player.children].every((strip) => part(strip, 'meter')));
  return [part(player, 'output-meter'), ...[...player.children].map((strip) => part(strip, 'meter'))];
}

describe('level meters', () => {
  let stereo;
  before(async () => {
    stereo = await soundUrl([sine(200, 0.5), sine(200, 0.125)], { seconds: 5 });
  });
  afterEach(unmountAll);

  it('show each side of each track after its gain, and of the output, until the pause', async () => {
    const { player } = mountSong([stereo, stereo], '', 'meters loop volume="0.5"');
    const [output, first, second] = await metersOf(player);
    player.tracks[1].gain = 0.5;
    await player.play();
    await until(() => shown(first) === '-6,-18' && shown(second) === '-12,-24' && shown(output) === '-8,-20');
    player.pause();
    await until(() => shown(output) === '-60,-60');
    expect(await framesAskedFor()).to.equal(0);
  });

  it('mark one clipped sample at the very end, on its side, until the next play', async () => {
    const { player } = mountSong([await soundUrl([() => 0, (seconds) => (seconds === 23_000 / 48_000 ? 2 : 0)], { seconds: 0.5, rate: 48_000 })], '', 'meters');
    const meters = await metersOf(player);
    await player.play();
    await until(() => player.ended);
    await rendered();
    expect(meters.map(clipped)).to.eql([[false, true], [false, true]]);
    expect(meters[1].ariaLabel).to.equal('Level meter: clipped');
    player.volume = 0.1;
    await player.play();
    await until(() => !clipped(meters[0])[1]);
  });

  it('move nothing when they appear, and are accessible', async () => {
    const { player } = mountSong([stereo]);
    await until(() => player.duration);
    await rendered();
    const boxes = () => JSON.stringify([player, part(player, 'loop'), part(player, 'heading'), part(player.children[0], 'lane')].map((element) => element.getBoundingClientRect()));
    const before = boxes();
    player.meters = true;
    await metersOf(player);
    expect(boxes()).to.equal(before);
    expect(await accessibilityFaults(player)).to.eql([]);
  });

  it('stay beside their controls in a right-to-left page, with left on the left', async () => {
    const { player } = mountSong([stereo], '', 'meters dir="rtl"');
    const [output, meter] = await metersOf(player);
    const [left, right] = [...meter.children].map((side) => side.getBoundingClientRect().left);
    expect(left).to.be.within(part(player.children[0], 'lane').getBoundingClientRect().right, right - 1);
    expect(output.getBoundingClientRect().left).to.be.below(part(player, 'mute-all').getBoundingClientRect().right);
  });

  it('find a single sample after half a second without a frame', async () => {
    const context = new OfflineAudioContext(2, 24_000, 48_000);
    const buffer = context.createBuffer(2, 24_000, 48_000);
    buffer.getChannelData(0)[300] = -0.75;
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(context.destination);
    source.start();
    const reader = new PeakReader(source);
    await context.startRendering();
    expect(reader.read()).to.eql([0.75, 0]);
  });

  it('hold a peak while the bar falls, and a clip for longer', () => {
    const side = new Ballistics();
    const after = (peak, nowMs) => {
      side.hear(peak, nowMs);
      return [Math.round(side.level * 100), Math.round(side.held * 100), side.clipped];
    };
    expect([after(1, 0), after(0, 1000), after(0, 2000), after(0, 6000)]).to.eql([[100, 100, true], [60, 100, true], [20, 20, true], [0, 0, false]]);
  });
});

describe('player.analyser', () => {
  afterEach(unmountAll);

  it('is one node that hears the mix after the volume', async () => {
    const { player } = mountSong([await soundUrl([() => 0.5], { seconds: 5 })], '', 'loop volume="0.5"');
    const { analyser } = player;
    const samples = new Float32Array(analyser.fftSize);
    await player.play();
    await until(() => {
      analyser.getFloatTimeDomainData(samples);
      return samples.every((sample) => Math.abs(sample - 0.25) < 0.001);
    });
    expect(player.analyser).to.equal(analyser);
  });
});
