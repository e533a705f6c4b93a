import { expect } from 'chai';
import { closePlayers, expectToPlay, makeRecorder, RATE, sumOf } from '../../support/listening.js';
import { wavFile } from '../../support/wav-file.js';
import { mount, mountPlayer, part, press, rendered, unmountAll, until } from '../stage.js';
import { click, control, drag, loopOf, mountTouched, pointAt, touch, violations } from '../tools/controls.js';

const LOOPED = 'loop loop-start="15" loop-end="30"';

/** The region's ends as fractions of the timeline's width. */
function shownAt(player) {
  const [region, { left, width }] = ['loop-region', 'seek'].map((name) => part(player, name).getBoundingClientRect());
  return [region.left, region.right].map((x) => Math.round(((x - left) / width) * 100) / 100);
}

describe('the loop region', () => {
  afterEach(unmountAll);

  for (const direction of ['ltr', 'rtl']) {
    it(`shows the loop points of an untouched player, in another colour while the loop is off (${direction})`, async () => {
      const player = await mountPlayer({ attributes: `${LOOPED} dir="${direction}"` });
      const region = await until(() => part(player, 'loop-region'));
      const color = getComputedStyle(region).borderTopColor;
      expect(shownAt(player)).to.eql([0.25, 0.5]);
      expect(player.features.open.has('input')).to.equal(false);
      expect(await violations(player)).to.eql([]);
      player.loop = false;
      await rendered();
      expect(getComputedStyle(region).borderTopColor).to.not.equal(color);
    });
  }

  for (const pointerType of ['mouse', 'touch']) {
    it(`is made, resized and moved by ${pointerType}, and takes the playhead along`, async () => {
      const player = await mountTouched();
      await drag(player, 0.5, 0.25, { pointerType });
      expect([...loopOf(player), player.currentTime]).to.eql([true, 15, 30, 15]);
      player.currentTime = 20;
      await drag(player, 0.51, 0.61, { pointerType, target: control(player, 'Loop end') });
      expect([...loopOf(player), player.currentTime]).to.eql([true, 15, 36, 20]);
      await drag(player, 0.4, 1.5, { pointerType });
      expect([...loopOf(player), player.currentTime]).to.eql([true, 39, 60, 39]);
      await drag(player, 0.65, 1, { pointerType, target: control(player, 'Loop start') });
      expect(loopOf(player)).to.eql([true, 59.99, 60]);
    });
  }

  it('leaves a click on the ruler, and a drag on the lanes, to seek', async () => {
    const player = await mountTouched(LOOPED);
    await drag(player, 0.75, 0.752);
    expect(player.currentTime).to.be.closeTo(45, 0.01);
    await drag(player, 0.3, 0.1, { down: 80 });
    expect(player.currentTime).to.be.closeTo(6, 0.01);
    expect(loopOf(player)).to.eql([true, 15, 30]);
  });

  it('shows a drag before it applies it, and drops it on Escape, a scroll or a second finger', async () => {
    const player = await mountTouched(LOOPED);
    for (const cancel of [() => press(part(player, 'seek'), 'Escape'), () => pointAt(player, 'pointercancel', 0), () => pointAt(player, 'pointerdown', 0.1, { pointerId: 2 })]) {
      pointAt(player, 'pointerdown', 0.6);
      pointAt(player, 'pointermove', 0.9);
      await rendered();
      expect(shownAt(player)).to.eql([0.6, 0.9]);
      cancel();
      pointAt(player, 'pointerup', 0.9);
      await rendered();
      expect([shownAt(player), loopOf(player)]).to.eql([[0.25, 0.5], [true, 15, 30]]);
    }
  });

  it('follows a zoomed timeline, and scrolls to an end that gets the focus', async () => {
    const player = await mountTouched('zoom="4" visible-start="30"');
    await until(() => player.visibleRange.startSeconds === 30);
    await drag(player, 0.2, 0.6);
    expect([loopOf(player), shownAt(player)]).to.eql([[true, 33, 39], [0.2, 0.6]]);
    player.loopStart = 10;
    await rendered();
    control(player, 'Loop start').focus();
    await rendered();
    expect(shownAt(player)).to.eql([0.5, 1]);
  });

  it('has sliders for ends, which stay apart and within the audio', async () => {
    const player = await mountTouched(LOOPED);
    const [start, end] = [control(player, 'Loop start'), control(player, 'Loop end')];
    press(start, 'ArrowRight');
    press(start, 'ArrowLeft', { shiftKey: true });
    press(end, 'PageUp');
    await rendered();
    expect([start.ariaValueText, end.ariaValueText, player.currentTime]).to.eql(['0:15.090', '0:31.000', 15.1]);
    press(start, 'Home');
    press(end, 'Home');
    await rendered();
    expect(loopOf(player)).to.eql([true, 0, 0.01]);
    expect(start.getBoundingClientRect().right).to.be.at.most(end.getBoundingClientRect().left);
  });

  it('cannot be edited by pointer in a player without controls', async () => {
    const player = await mountTouched(`${LOOPED} no-controls`);
    await drag(player, 0.6, 0.9);
    expect([loopOf(player), shownAt(player), part(player, 'loop-handle')]).to.eql([[true, 15, 30], [0.25, 0.5], null]);
  });
});

describe('the sound of a dragged loop', () => {
  const [FROM, TO, FADE_FRAMES] = [0.8 * RATE, RATE, 192];
  const signal = sumOf({ seed: 1 });
  afterEach(() => {
    unmountAll();
    closePlayers();
  });

  async function mountDragged() {
    const recorder = await makeRecorder();
    const player = Object.assign(mount('<multitrack-player tools></multitrack-player>'), { destination: recorder.node, srcObject: wavFile({ seed: 1, seconds: 4 }) });
    await until(() => player.duration > 0);
    await drag(await touch(player), 0.2, 0.25);
    return { player, recorder };
  }

  it('has exactly its length, for as many rounds as were chosen', async () => {
    const { player, recorder } = await mountDragged();
    await click(player, 'Loop', 'More rounds', 'More rounds');
    part(player, 'play').click();
    await recorder.hear(0.9);
    const expected = (frame) => {
      const round = Math.max(0, Math.min(2, Math.floor((frame - FROM) / (TO - FROM))));
      const own = frame - round * (TO - FROM);
      const gain = round < 2 ? Math.min(1, (TO - own) / (FADE_FRAMES + 1)) : 1;
      return gain * signal(own) + (1 - gain) * signal(own - (TO - FROM));
    };
    expect(expectToPlay(recorder.samples(), expected, { from: FROM, minDb: 100 })).to.be.above(FROM + 4 * (TO - FROM));
  });

  it('is played once to its last sample', async () => {
    const { player, recorder } = await mountDragged();
    await click(player, 'Loop', 'Play the loop once');
    await until(() => player.paused);
    await recorder.wait(0.1);
    expect(expectToPlay(recorder.samples(), signal, { from: FROM, minDb: 100 })).to.equal(TO);
  });

  it('counts its rounds in the bar, also backwards and slowed down', async () => {
    const { player } = await mountDragged();
    await click(player, 'Backwards', 'Loop');
    press(part(player, 'seek'), '<');
    part(player, 'play').click();
    await until(() => Number(/(\d+) \/ ∞/.exec(part(player, 'tools').textContent)?.[1]) >= 3);
    expect([player.playbackRate, player.paused]).to.eql([-0.95, false]);
    expect(player.currentTime).to.be.within(0.8, 1);
  });
});
