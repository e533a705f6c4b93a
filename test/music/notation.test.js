import { expect } from 'chai';
import '../../src/multitrack-player.js';
import { closePlayers, makePlayer, steadyFile, until } from '../support/listening.js';

const { warn } = console;
let warnings, url, host;

async function show(attributes, strip = '', clips = '') {
  document.body.insertAdjacentHTML('beforeend', `<multitrack-player style="width:900px" ${attributes}><track-strip src="${url}" ${strip}>${clips}</track-strip></multitrack-player>`);
  host = document.body.lastElementChild;
  await until(() => host.readyState > 0);
  return host;
}

const find = (selector) => host.shadowRoot.querySelector(selector);

describe('musical notation', () => {
  before(async () => { url = URL.createObjectURL(await steadyFile(0.1, 16)); });
  beforeEach(() => {
    warnings = [];
    console.warn = (text) => /multitrack-player|track-/.test(text) && warnings.push(text);
  });
  afterEach(() => {
    console.warn = warn;
    host?.remove();
    closePlayers();
  });

  it('is taken by a player before its module has loaded, and follows the tempo until a time is set in seconds', async () => {
    const { player } = makePlayer({ loopStart: '1m', loopEnd: '2:2:0', markers: [{ start: '2m', end: '3m' }, { start: 1 }], bpm: '120 at 0.5s', tracks: [{ src: url, offset: '4n' }] });
    const times = () => [player.loopStart, player.loopEnd, player.tracks[0].offset, ...player.markers.map(({ start }) => start)];
    player.currentTime = '3m';
    await until(() => player.readyState > 0);
    expect([...times(), player.currentTime]).to.eql([2.5, 5.5, 0.5, 1, 4.5, 6.5]);
    player.currentTime = '+4n';
    player.currentTime = '@1m';
    player.loopEnd = 12;
    player.bpm = 60;
    await until(() => player.loopStart === 4);
    expect([...times(), player.currentTime]).to.eql([4, 12, 1, 1, 8, 8.5]);
    expect(() => { player.loopStart = 'soon'; }).to.throw(TypeError, 'loopStart must be seconds or a time such as');
  });

  it('is refused by a player without a tempo', () => {
    expect(() => makePlayer({ loopStart: '1m' })).to.throw(TypeError, 'loopStart');
  });

  it('bounds a range, and places clips that are data', async () => {
    const { player } = makePlayer({ bpm: 960, destination: null, tracks: [{ src: url, clips: [{ start: '1m', cueIn: '2m', cueOut: '+4m', fadeOut: '1m' }] }] });
    await player.playRange('1m', '2m');
    await until(() => player.paused);
    expect(player.currentTime).to.equal(0.5);
    expect(player.tracks[0].clips).to.eql([{ start: 0.25, cueIn: 0.5, cueOut: 1.5, fadeOut: 0.25 }]);
  });

  it('is read in attributes that come before bpm, and follows the tempo', async () => {
    await show('loop-start="1:2:0" loop-end="4M" zoom="4" visible-start="1m" bpm="120"', 'offset="8n"', '<track-clip fade-in="4n" cue-out="8m" start="2m"></track-clip>');
    const times = () => [host.loopStart, host.loopEnd, host.tracks[0].offset, ...['start', 'fadeIn', 'cueOut'].map((name) => host.tracks[0].clips[0][name])];
    expect([...times(), host.visibleStart]).to.eql([3, 8, 0.25, 4, 0.5, 16, 2]);
    host.core.loopEnd = 9;
    host.setAttribute('bpm', '240');
    await until(() => host.loopStart === 1.5);
    expect(times()).to.eql([1.5, 9, 0.125, 2, 0.25, 8]);
    host.loopStart = '1:02:00';
    expect([host.loopStart, warnings]).to.eql([3720, []]);
    host.setAttribute('loop-end', '4x');
    await host.updateComplete;
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.include('loop-end="4x"');
  });

  it('costs one warning without bpm, where times read as on a clock', async () => {
    await show('loop-start="2m" loop-end="1:2:0"');
    expect([host.loopStart, host.loopEnd, host.timeFormat]).to.eql([0, 3720, 'minutes']);
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.include('loop-start="2m"').and.include('bpm');
    host.bpm = 120;
    await until(() => host.loopStart === 4 && host.loopEnd === 3);
  });

  it('is what the clock and the ruler show while there is a tempo', async () => {
    await show('bpm="120" metronome="-6dB"');
    host.currentTime = '2:1:2';
    await until(() => find('.now').textContent === '3.2.3' && find('.downbeat'));
    expect([...host.shadowRoot.querySelectorAll('.downbeat')].map(({ textContent }) => textContent).join(' ')).to.equal('1 2 3 4 5 6 7 8');
    for (const expected of [false, '-6dB']) {
      find('[part~=metronome]').click();
      await host.updateComplete;
      await until(() => find('[part~=metronome]').ariaPressed === String(Boolean(expected)));
      expect(host.metronome).to.equal(expected);
    }
    host.bpm = null;
    await until(() => find('.now').textContent === '0:04' && host.timeFormat === 'minutes');
  });

  it('is what a loop snaps to, by pointer and by key', async () => {
    await show('bpm="120 at 0.25s" time-format="bars"');
    host.dispatchEvent(new Event('pointerover'));
    await until(() => find('.tools-spoken') && find('.downbeat') && host.features.open.has('region'));
    const { left, top, width } = find('.ruler').getBoundingClientRect();
    const drag = (from, to, altKey) => [['pointerdown', from], ['pointermove', to], ['pointerup', to]].forEach(([type, seconds]) => (
      find('.ruler').dispatchEvent(new PointerEvent(type, { bubbles: true, altKey, pointerType: 'mouse', clientX: left + (width * seconds) / 16, clientY: top + 8 }))));
    drag(2.1, 6.4);
    expect([host.loopStart, host.loopEnd]).to.eql([2.25, 6.25]);
    drag(4, 5.1);
    expect([host.loopStart, host.loopEnd]).to.eql([3.25, 7.25]);
    await until(() => find('.loop-handle.to'));
    find('.loop-handle.to').dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowRight', bubbles: true, composed: true }));
    expect(host.loopEnd).to.equal(7.75);
    drag(10, 12, true);
    expect(host.loopStart).to.be.closeTo(10, 0.03);
  });
});
