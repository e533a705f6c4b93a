import { expect } from 'chai';
import { colorMapOf } from '../../../src/elements/waveform-view/spectrogram/color-map.js';
import { mediaSite } from '../../support/media-site.js';
import { mount, part, point, press, rendered, unmountAll, until } from '../stage.js';
import { accessibilityFaults, between, mountSong, sine, soundFile, soundUrl } from './sounds.js';

const HEIGHT = 160;
const view = (attributes) => `<waveform-view mode="spectrogram" color-map="black, white" style="height: ${HEIGHT}px" ${attributes}></waveform-view>`;
const mel = (hertz) => 2595 * Math.log10(1 + hertz / 700);

/** How high up the lightest row lies at a fraction of the width, from 0 to 1; `undefined` where all is dark. */
function toneAt(element, across) {
  const canvas = part(element, 'spectrogram');
  if (!canvas?.width) return undefined;
  const reds = canvas.getContext('2d').getImageData(Math.floor(canvas.width * across), 0, 1, canvas.height).data.filter((_, index) => index % 4 === 0);
  const lightest = Math.max(...reds);
  return lightest > 180 ? 1 - (reds.indexOf(lightest) + reds.lastIndexOf(lightest) + 1) / 2 / canvas.height : undefined;
}

const showsTone = (element, across, height) => until(() => Math.abs(toneAt(element, across) - height) < 1.5 / HEIGHT);

/** Collects the tiles that a player's worker is asked for. */
async function watchQuestions(player) {
  const { session } = await until(() => player.core.model.link);
  const [asked, ask] = [[], session.ask.bind(session)];
  session.ask = (name, stream, order, signal) => {
    if (name === 'spectrogram') asked.push(order);
    return ask(name, stream, order, signal);
  };
  return asked;
}

async function showRange(player, startSeconds, lengthSeconds) {
  Object.assign(player, { zoom: player.duration / lengthSeconds, visibleStart: startSeconds });
  await until(() => player.visibleRange.startSeconds === startSeconds && player.visibleRange.lengthSeconds < player.duration);
  await rendered();
}

describe('<waveform-view mode="spectrogram">', () => {
  let low, high, both;
  before(async () => {
    const [first, second] = [between(1, 2, sine(1000)), between(2.5, 3, sine(6000))];
    [low, high, both] = await Promise.all([first, second, (time) => first(time) + second(time)].map((sound) => soundUrl([sound], { seconds: 4 })));
  });
  afterEach(unmountAll);

  it('puts the tones of a file on their rows and columns, on either scale', async () => {
    const lone = mount(view(`src="${both}"`), 512);
    await showsTone(lone, 1.05 / 4, mel(1000) / mel(8000));
    await showsTone(lone, 2.95 / 4, mel(6000) / mel(8000));
    expect([0.95, 2.05, 2.45, 3.05].map((seconds) => toneAt(lone, seconds / 4))).to.eql(Array(4).fill(undefined));
    lone.frequencyScale = 'linear';
    await showsTone(lone, 1.95 / 4, 1 / 8);
    await showsTone(lone, 2.55 / 4, 6 / 8);
    const label = [...part(lone, 'frequencies').children].find(({ textContent }) => textContent === '6 kHz').getBoundingClientRect();
    expect(lone.getBoundingClientRect().bottom - (label.top + label.bottom) / 2).to.be.closeTo(HEIGHT * 0.75, 1);
    expect(await accessibilityFaults(lone)).to.eql([]);
  });

  it('shows the audible tracks at their offsets and on one axis, or the track named', async () => {
    const fast = await soundUrl([between(2.5, 3, sine(12_000))], { seconds: 4, rate: 32_000 });
    const { player, views: [mix, second] } = mountSong([low, fast], view('for="song" frequency-scale="linear"') + view('for="song" track="2" frequency-scale="linear"'));
    await showsTone(mix, 1.5 / 4, 1 / 16);
    await showsTone(mix, 2.75 / 4, 12 / 16);
    await showsTone(second, 2.75 / 4, 12 / 16);
    expect(toneAt(second, 1.5 / 4)).to.equal(undefined);
    const asked = await watchQuestions(player);
    player.tracks[0].offset = -0.75;
    await showsTone(mix, 0.3 / 4, 1 / 16);
    expect(toneAt(mix, 1.3 / 4)).to.equal(undefined);
    player.tracks[1].muted = true;
    await until(() => toneAt(mix, 2.75 / 4) === undefined);
    expect(asked.filter(({ index }) => index < 7)).to.eql([]);
  });

  it("is a slider that seeks, with its player's keys", async () => {
    const { player, views: [bound] } = mountSong([low], view('for="song"'), 'shortcuts="h:start"');
    await until(() => toneAt(bound, 1.5 / 4));
    for (const type of ['pointerdown', 'pointerup']) point(part(bound, 'seek'), type, 0.5);
    expect(player.currentTime).to.be.closeTo(2, 0.01);
    await until(() => part(bound, 'playhead').style.left === '256px');
    press(part(bound, 'seek'), 'h');
    expect(player.currentTime).to.equal(0);
    expect(await accessibilityFaults(bound)).to.eql([]);
  });

  it('computes only what is on screen and in range, and each tile once while it scrolls', async () => {
    const { player, views: [bound] } = mountSong([both], view('for="song" frequency-scale="linear" hidden'));
    const asked = await watchQuestions(player);
    await until(() => player.duration);
    await showRange(player, 1.5, 1);
    expect(asked).to.eql([]);
    bound.hidden = false;
    await showsTone(bound, 0.45, 1 / 8);
    await until(() => asked.length === 8);
    await showRange(player, 1.75, 1);
    await showsTone(bound, 0.95, 6 / 8);
    expect(asked.map(({ index }) => index)).to.eql([12, 13, 14, 15, 16, 17, 18, 19, 20, 21]);
    expect(toneAt(bound, 0.45)).to.equal(undefined);
  });

  it('leaves a large remote file alone until a small part of it is in view', async () => {
    const site = await mediaSite();
    await site.put('long.wav', await soundFile([sine(24_000)], { seconds: 1, rate: 96_000, leastBytes: 51e6 }));
    const { player, views: [bound] } = mountSong([site.url('long.wav')], view('for="song" frequency-scale="linear"'));
    expect((await until(() => part(bound, 'note'))).textContent).to.include('Zoom in');
    await showRange(player, 0, 2);
    await showsTone(bound, 0.25, 0.5);
    expect(part(bound, 'note')).to.equal(null);
    expect(await site.bytesSent()).to.be.below(5e6);
    unmountAll();
    await site.close();
  });

  it('waits for play where the player may fetch nothing before', async () => {
    const { player, views: [bound] } = mountSong([high], view('for="song" frequency-scale="linear"'), 'preload="none"');
    expect((await until(() => part(bound, 'note'))).textContent).to.include('playback starts');
    await player.play();
    await showsTone(bound, 2.75 / 4, 6 / 8);
  });

  it('says which file is missing', async () => {
    const lone = mount(view('src="/gone.mp3"'));
    expect((await until(() => part(lone, 'error'))).textContent).to.include('gone.mp3');
  });
});

describe('colour maps', () => {
  it('get lighter all the way', () => {
    for (const name of ['ember', 'ocean', 'forest', 'gray']) {
      const map = colorMapOf(name);
      const light = (shade) => [0.2126, 0.7152, 0.0722].reduce((sum, weight, index) => sum + weight * (map[shade * 4 + index] / 255) ** 2.2, 0);
      for (let shade = 5; shade < 256; shade += 5) expect(light(shade), `${name} ${shade}`).to.be.above(light(shade - 5));
    }
  });

  it('read lists with commas or spaces, and fall back on the default', () => {
    for (const text of ['rgb(0, 0, 255),#f00', 'BLUE  rgb(255 0 0 / 100%)', 'blue;\nred;']) {
      const map = colorMapOf(text);
      [...map.slice(0, 4), ...map.slice(-4)].forEach((value, index) => expect(value, text).to.be.closeTo([0, 0, 255, 255, 255, 0, 0, 255][index], 1));
    }
    expect(colorMapOf('Grey')).to.eql(colorMapOf('gray'));
    for (const text of ['red', 'red, nonsense', 'constructor', 'rgb((('.repeat(1000)]) expect(colorMapOf(text)).to.eql(colorMapOf('ember'));
  });
});
