import { expect } from 'chai';
import { colorAt, inkAt, mount, mountPlayer, part, press, rendered, unmountAll, until } from '../stage.js';

describe('<track-strip>', () => {
  const { warn } = console;
  afterEach(() => {
    console.warn = warn;
    unmountAll();
  });

  it('reads attributes as templates write them, and strings given to properties alike', () => {
    const strip = mount('<track-strip src=" a.mp3 " gain=" 0,5 " pan="" offset="1:30" muted="false" solo label=" "></track-strip>');
    expect([strip.src, strip.gain, strip.pan, strip.offset, strip.muted, strip.solo, strip.label]).to.eql(['a.mp3', 0.5, 0, 90, false, true, 'a']);
    Object.assign(strip, { gain: '-20dB', solo: 'false', offset: null });
    expect([strip.gain, strip.solo, strip.offset]).to.eql([0.1, false, 0]);
    strip.removeAttribute('gain');
    expect(strip.gain).to.equal(1);
  });

  it('warns once of an unreadable value, and uses the default', () => {
    const warnings = [];
    console.warn = (text) => warnings.push(text);
    const strip = mount('<track-strip gain="2"></track-strip>');
    strip.setAttribute('gain', 'loud');
    strip.gain = 'loud';
    expect(strip.gain).to.equal(1);
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.include('<track-strip>').and.include('gain="loud"');
  });

  it('shows a label as text', async () => {
    const [strip] = (await mountPlayer()).children;
    strip.label = '<b>Kick</b> & snare';
    await rendered();
    expect(part(strip, 'label').textContent).to.equal('<b>Kick</b> & snare');
  });

  it('changes its track from its controls, and follows changes made to the track', async () => {
    const player = await mountPlayer();
    const [[strip], [track]] = [player.children, player.tracks];
    const input = (name) => part(strip, name).querySelector('input');
    for (const [name, value, type] of [['gain', -20, 'input'], ['pan', -40, 'input'], ['offset', 0.25, 'change']]) {
      input(name).value = value;
      input(name).dispatchEvent(new Event(type));
    }
    press(input('offset'), 'ArrowUp');
    part(strip, 'mute').click();
    part(strip, 'solo').click();
    expect([track.gain, track.pan, track.offset, track.muted, track.solo]).to.eql([0.1, -0.4, 0.26, true, true]);
    await rendered();
    Object.assign(track, { gain: 0, pan: 1, offset: -2, muted: false });
    await rendered();
    expect([input('gain').ariaValueText, input('pan').value, input('offset').value, part(strip, 'mute').ariaPressed]).to.eql(['−∞ dB', '100', '-2', 'false']);
  });

  it('draws the waveform shifted by the offset', async () => {
    const [strip] = (await mountPlayer({ levels: [0.8, 0.2], strip: 'offset="2"', attributes: 'full-scale' })).children;
    const canvas = part(strip, 'waveform');
    expect(inkAt(canvas, 0.4)).to.equal(0);
    expect(inkAt(canvas, 0.6)).to.be.closeTo(0.8, 0.03);
    expect(inkAt(canvas, 0.9)).to.be.closeTo(0.2, 0.03);
  });

  it('enlarges quiet tracks by one factor', async () => {
    const player = await mountPlayer({ levels: [0.3] });
    const [drums, bass] = [...player.children].map((strip) => inkAt(part(strip, 'waveform'), 0.5));
    expect(drums).to.be.within(0.9, 1);
    expect(bass).to.be.closeTo(drums / 2, 0.03);
  });

  it('draws at the size of the screen after being created hidden, and after a resize', async () => {
    const player = await mountPlayer({ attributes: 'hidden' });
    const canvas = part(player.children[0], 'waveform');
    for (const width of [700, 333]) {
      player.hidden = false;
      player.parentElement.style.width = `${width}px`;
      await until(() => canvas.width > 0 && canvas.width === Math.round(canvas.clientWidth * devicePixelRatio));
      expect(inkAt(canvas, 0.99)).to.be.above(0.4);
    }
  });

  it('redraws when its colour or the colour scheme changes', async () => {
    const player = await mountPlayer();
    const canvas = part(player.children[0], 'waveform');
    expect(colorAt(canvas, 0.5)).to.equal('79,110,247');
    player.parentElement.style.colorScheme = 'dark';
    await until(() => colorAt(canvas, 0.5) === '127,155,255');
    player.children[0].setAttribute('color', 'teal');
    await until(() => colorAt(canvas, 0.5) === '0,128,128');
    player.tracks[0].color = 'url(picture.png)';
    await until(() => colorAt(canvas, 0.5) === '127,155,255');
  });

  it('keeps most of a phone for the waveform, with every control at least 44 px high', async () => {
    const player = await mountPlayer({ width: 320 });
    const [strip] = player.children;
    expect(part(strip, 'settings').checkVisibility()).to.equal(false);
    part(strip, 'more').click();
    await rendered();
    expect(part(strip, 'waveform').clientWidth).to.be.above(320 * 0.66);
    for (const control of [...strip.shadowRoot.querySelectorAll('button, input'), ...player.shadowRoot.querySelectorAll('button')]) {
      const { width, height, right } = control.getBoundingClientRect();
      expect(Math.min(width, height), control.ariaLabel).to.be.at.least(44);
      expect(right).to.be.at.most(player.getBoundingClientRect().right);
    }
  });
});
