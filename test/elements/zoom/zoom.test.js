import { expect } from 'chai';
import { wavFile } from '../../support/wav-file.js';
import { inkAt, mountPlayer, part, point, press, rendered, unmountAll, until } from '../stage.js';
import { edges, mountFile, mountZoomable, violations } from './zoomed.js';

/** Returns whether the wheel was taken. */
function wheel(player, across, options) {
  const { left, width } = part(player, 'seek').getBoundingClientRect();
  return !part(player, 'seek').dispatchEvent(new WheelEvent('wheel', { clientX: left + width * across, bubbles: true, cancelable: true, ...options }));
}

const touch = (player, type, across, pointerId = 1) => point(part(player, 'seek'), type, across, { pointerType: 'touch', pointerId, composed: true });

describe('zooming', () => {
  afterEach(unmountAll);

  it('shows what the attributes ask for, in either order, in strips and bound views', async () => {
    const levels = Array.from({ length: 60 }, (_, second) => (second >= 30 && second < 36 ? 1 : 0.1));
    for (const attributes of ['zoom="5" visible-start="0:30"', 'visible-start="30" zoom="5"']) {
      const player = await mountZoomable({ levels, attributes: `id="zoomed" ${attributes}`, after: '<waveform-view for="zoomed"></waveform-view>' });
      expect(edges(player)).to.eql([30, 42]);
      const canvases = [player.firstElementChild, player.nextElementSibling].map((element) => part(element, 'waveform'));
      for (const canvas of canvases) expect([inkAt(canvas, 0.1) > 0.9, inkAt(canvas, 0.9) > 0.9]).to.eql([true, false]);
      player.visibleStart = 24;
      await rendered();
      for (const canvas of canvases) expect([inkAt(canvas, 0.1) > 0.9, inkAt(canvas, 0.9) > 0.9]).to.eql([false, true]);
      unmountAll();
    }
  });

  it('keeps the playhead in place, or else the centre', async () => {
    const player = await mountPlayer();
    player.currentTime = 15;
    player.zoom = 2;
    await until(() => player.view.range);
    expect(edges(player)).to.eql([7.5, 37.5]);
    player.zoom = 4;
    expect(edges(player)).to.eql([11.25, 26.25]);
    player.visibleStart = 40;
    await rendered();
    player.zoom = 12;
    expect(edges(player)).to.eql([45, 50]);
  });

  it('reads back only what is possible', async () => {
    const player = await mountZoomable();
    player.zoom = Infinity;
    expect(player.zoom).to.equal((60 * 48000) / 32);
    player.zoom = 4;
    player.visibleStart = 1000;
    expect(player.visibleStart).to.equal(45);
    for (const zoom of [0.5, NaN, -3]) expect([Object.assign(player, { zoom }).zoom, player.visibleStart]).to.eql([1, 0]);
  });

  it('fires viewchange once for each change, and not for none', async () => {
    const player = await mountZoomable();
    const seen = [];
    player.addEventListener('viewchange', () => seen.push(edges(player)));
    for (const change of [{ zoom: 0.5 }, { visibleStart: 10, zoom: 2 }, { visibleStart: 10 }, { visibleStart: 20 }, { zoom: 1 }]) {
      Object.assign(player, change);
      await rendered();
    }
    expect(seen).to.eql([[10, 40], [20, 50], [0, 60]]);
  });

  it('zooms and scrolls by keys, and seeks in steps that suit the view', async () => {
    const player = await mountZoomable();
    const seek = part(player, 'seek');
    expect(press(seek, '}')).to.equal(false);
    for (const key of ['+', '=', '+', '-', '}']) press(seek, key);
    expect(edges(player)).to.eql([7.5, 22.5]);
    press(seek, 'ArrowRight');
    expect(player.currentTime).to.equal(1.5);
    expect(press(seek, '0', { ctrlKey: true })).to.equal(false);
    press(seek, '0');
    expect(player.zoom).to.equal(1);
  });

  it('zooms under the pointer by a modified wheel, scrolls by a sideways one, and leaves a plain one to the page', async () => {
    const player = await mountZoomable();
    expect([wheel(player, 0.5, { deltaY: -100 }), wheel(player, 0.5, { deltaX: 100 })]).to.eql([false, false]);
    for (const modifier of ['ctrlKey', 'metaKey']) wheel(player, 0.75, { deltaY: -100, [modifier]: true });
    const [from, to] = edges(player);
    expect(player.zoom).to.be.above(2);
    expect(from + (to - from) * 0.75).to.be.closeTo(45, 0.1);
    const quarter = part(player, 'seek').clientWidth / 4;
    wheel(player, 0.5, { deltaX: -quarter });
    wheel(player, 0.5, { deltaY: -quarter, shiftKey: true });
    expect(player.visibleStart).to.be.closeTo(from - (to - from) / 2, 1e-3);
  });

  it('pinches and swipes without seeking, and still seeks at a tap', async () => {
    const player = await mountZoomable();
    for (const [type, ...places] of [['pointerdown', 0.4, 0.6], ['pointermove', 0.1, 0.9], ['pointerup', 0.1, 0.9]]) places.forEach((across, index) => touch(player, type, across, index + 1));
    expect(player.zoom).to.be.closeTo(4, 0.01);
    expect(player.visibleStart).to.be.closeTo(22.5, 0.05);
    for (const [type, across] of [['pointerdown', 0.7], ['pointermove', 0.2], ['pointerup', 0.2]]) touch(player, type, across);
    expect(player.visibleStart).to.be.closeTo(30, 0.05);
    expect(player.currentTime).to.equal(0);
    for (const type of ['pointerdown', 'pointerup']) touch(player, type, 0.2);
    expect(player.currentTime).to.be.closeTo(33, 0.05);
  });

  it('has an accessible scrollbar and buttons, which hand on the focus when they go', async () => {
    const player = await mountZoomable({ attributes: 'zoom="4"' });
    const bar = part(player, 'scrollbar');
    expect(await violations(player)).to.eql([]);
    press(bar, 'End');
    press(bar, 'ArrowLeft');
    await rendered();
    expect([bar.ariaValueNow, bar.ariaValueText, player.currentTime]).to.eql(['97', '0:43.5 to 0:58.5', 0]);
    point(bar, 'pointerdown', 0.5);
    expect(player.visibleStart).to.be.closeTo(22.5, 0.1);
    point(bar, 'pointermove', 0.25);
    expect(player.visibleStart).to.be.closeTo(7.5, 0.1);
    const showAll = player.shadowRoot.querySelector('[part=view-controls] [title="Show all"]');
    showAll.focus();
    showAll.click();
    await rendered();
    expect([player.zoom, part(player, 'scrollbar')]).to.eql([1, null]);
    expect(player.shadowRoot.activeElement === part(player, 'seek')).to.equal(true);
  });

  it('hides a playhead that is out of view, and brings it back by the follow button or a seek', async () => {
    const player = await mountZoomable({ attributes: 'zoom="6" visible-start="30"' });
    const state = () => [getComputedStyle(part(player, 'playhead')).visibility, part(player, 'follow').ariaPressed, player.visibleStart];
    expect(state()).to.eql(['hidden', 'false', 30]);
    part(player, 'follow').click();
    await rendered();
    expect(state()).to.eql(['visible', 'true', 0]);
    player.currentTime = 50;
    await rendered();
    expect(state()).to.eql(['visible', 'true', 45]);
    Object.assign(player, { currentTime: 5, visibleStart: 20 });
    await rendered();
    expect(state()).to.eql(['hidden', 'false', 20]);
  });

  it('follows playback in both directions until the listener scrolls away', async () => {
    const player = await mountFile(wavFile({ seed: 1, rate: 8000, channels: 1, seconds: 120 }), 'zoom="400" muted preserves-pitch="false"');
    await until(() => part(player, 'scrollbar'));
    player.currentTime = 60;
    await player.play();
    await until(() => player.visibleStart > 60.3);
    player.playbackRate = -2;
    await until(() => player.visibleStart < 59.5);
    press(part(player, 'scrollbar'), 'End');
    const leftAt = player.currentTime;
    await until(() => player.currentTime < leftAt - 1);
    expect(edges(player)).to.eql([119.7, 120]);
    press(part(player, 'seek'), 'f');
    expect(player.currentTime - player.visibleStart).to.be.within(0, 0.3);
  });

  it('lets the page run while it follows playback at full zoom', async () => {
    const player = await mountFile(wavFile({ seed: 1, channels: 1, seconds: 10 }), 'zoom="1e9" muted loop');
    await until(() => part(player, 'scrollbar'));
    await player.play();
    let [turns, turnsInThisTask, mostInOneTask] = [0, 0, 0];
    player.addEventListener('viewchange', () => {
      turns++;
      mostInOneTask = Math.max(mostInOneTask, ++turnsInThisTask);
      if (turnsInThisTask > 10) player.pause();
      setTimeout(() => { turnsInThisTask = 0; });
    });
    await until(() => turns > 10);
    expect(mostInOneTask).to.be.below(10);
  });

  it('shows the whole of a loop that fits', async () => {
    const player = await mountZoomable({ attributes: 'zoom="6" loop loop-start="20" loop-end="28"' });
    player.currentTime = 27;
    await rendered();
    expect(edges(player)).to.eql([19, 29]);
  });
});
