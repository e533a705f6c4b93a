import { expect } from 'chai';
import { wavFile } from '../../support/wav-file.js';
import { inkAt, mount, mountPlayer, part, peaksUrl, point, rendered, unmountAll, until } from '../stage.js';

const drawn = (view) => until(() => inkAt(part(view, 'waveform'), 0.001) > 0 && part(view, 'waveform'));

describe('<waveform-view>', () => {
  afterEach(unmountAll);

  it('draws peaks on its own, as a picture, and follows a change of file', async () => {
    const view = mount(`<waveform-view peaks="${peaksUrl([0.25, 1])}"></waveform-view>`);
    const canvas = await drawn(view);
    expect([inkAt(canvas, 0.25), inkAt(canvas, 0.75)]).to.eql([0.25, 1]);
    expect(part(view, 'seek')).to.equal(null);
    view.peaks = peaksUrl([0.5]);
    await until(() => inkAt(canvas, 0.75) === 0.5);
  });

  it('computes the waveform of an audio file', async () => {
    const view = mount(`<waveform-view src="${URL.createObjectURL(wavFile({ seed: 1, seconds: 1 }))}"></waveform-view>`);
    await until(() => inkAt(part(view, 'waveform'), 0.9) > 0.05);
  });

  it('falls back on the audio when its peaks are missing', async () => {
    const view = mount(`<waveform-view peaks="/gone.dat" src="${URL.createObjectURL(wavFile({ seed: 1, seconds: 1 }))}"></waveform-view>`);
    await until(() => inkAt(part(view, 'waveform'), 0.9) > 0.05);
    expect(view.error).to.equal(null);
  });

  it('draws a bare list of numbers, which states no length', async () => {
    const canvas = await drawn(mount(`<waveform-view peaks="${URL.createObjectURL(new Blob(['[0.25, 0.25, 1, 1]']))}"></waveform-view>`));
    expect([inkAt(canvas, 0.25), inkAt(canvas, 0.75)]).to.eql([0.25, 1]);
  });

  it('draws bars with gaps', async () => {
    const canvas = await drawn(mount(`<waveform-view peaks="${peaksUrl([1])}" bar-width="3" bar-gap="2"></waveform-view>`, 100));
    expect(Array.from({ length: 10 }, (_, pixel) => inkAt(canvas, (pixel + 0.5) / 100))).to.eql([1, 1, 1, 0, 0, 1, 1, 1, 0, 0]);
  });

  it('gives each channel a row', async () => {
    const canvas = await drawn(mount(`<waveform-view peaks="${peaksUrl([1], [0.5])}" split-channels></waveform-view>`));
    expect([inkAt(canvas, 0.5, 0, 0.5), inkAt(canvas, 0.5, 0.5, 1)]).to.eql([1, 0.5]);
  });

  it('draws to the end when wider than a canvas can be', async () => {
    const canvas = await drawn(mount(`<waveform-view peaks="${peaksUrl([0.25, 0.5])}"></waveform-view>`, 100_000));
    expect(inkAt(canvas, 0.999)).to.equal(0.5);
  });

  it('keeps its shape at a pixel ratio below 1', async () => {
    const ratio = Object.getOwnPropertyDescriptor(window, 'devicePixelRatio');
    window.devicePixelRatio = 0.5;
    const canvas = await drawn(mount(`<waveform-view peaks="${peaksUrl([0.5])}"></waveform-view>`, 400))
      .finally(() => Object.defineProperty(window, 'devicePixelRatio', ratio));
    expect([canvas.width, inkAt(canvas, 0.5)]).to.eql([200, 0.5]);
  });

  it('finds a player that appears later, shows the chosen track, and seeks it', async () => {
    const view = mount('<waveform-view for="late" track="2"></waveform-view>');
    await rendered();
    expect((await until(() => part(view, 'seek'))).ariaDisabled).to.equal('true');
    const player = await mountPlayer({ attributes: 'id="late"' });
    const canvas = await drawn(view);
    expect(inkAt(canvas, 0.5)).to.equal(0.25);
    for (const type of ['pointerdown', 'pointerup']) point(part(view, 'seek'), type, 0.5);
    expect(player.currentTime).to.be.closeTo(30, 0.01);
    player.id = 'other';
    await until(() => inkAt(canvas, 0.5) === 0);
  });

  it('shows the audible tracks together when it names none', async () => {
    const player = await mountPlayer({ attributes: 'id="mix"', after: '<waveform-view for="mix"></waveform-view>' });
    const canvas = await drawn(player.nextElementSibling);
    expect(inkAt(canvas, 0.5)).to.equal(0.5);
    player.tracks[0].muted = true;
    await until(() => inkAt(canvas, 0.5) === 0.25);
  });

  it("follows its player's zoom", async () => {
    const player = await mountPlayer({ levels: [1, 1, 0.25, 0.5], attributes: 'id="near"', after: '<waveform-view for="near" track="1"></waveform-view>' });
    const canvas = await drawn(player.nextElementSibling);
    Object.assign(player, { zoom: 2, visibleStart: 2 });
    await until(() => inkAt(canvas, 0.25) === 0.25 && inkAt(canvas, 0.75) === 0.5);
  });

  it('says which peaks file is missing', async () => {
    const view = mount('<waveform-view peaks="/gone.dat"></waveform-view>');
    let errors = 0;
    view.addEventListener('error', () => errors++);
    expect((await until(() => part(view, 'error'))).textContent).to.include('gone.dat');
    expect(errors).to.equal(1);
  });
});
