import { expect } from 'chai';
import { mount, mountPlayer, part, point, press, rendered, unmountAll, until } from '../stage.js';
import { click, control, loopOf, mountTouched, violations } from './controls.js';

describe('the tools bar', () => {
  afterEach(unmountAll);

  it('sets speed, direction and pitch', async () => {
    const player = await mountTouched('tools');
    await click(player, 'Backwards', 'Keep pitch', 'A semitone down', 'A semitone down');
    Object.assign(part(player, 'tools').querySelector('input'), { value: 5 }).dispatchEvent(new Event('input'));
    expect([player.playbackRate, player.preservesPitch, player.transpose]).to.eql([-0.5, false, -2]);
    await rendered();
    expect(part(player, 'tools').textContent).to.include('0.5×').and.include('−2');
    await click(player, 'Normal speed', 'Backwards');
    expect(player.playbackRate).to.equal(1);
  });

  it('sets, adjusts and clears the loop', async () => {
    const player = await mountTouched('tools');
    player.currentTime = 10;
    await click(player, 'Loop', 'Set start at the playhead');
    player.currentTime = 20;
    await click(player, 'Set end at the playhead');
    expect([...loopOf(player), player.currentTime]).to.eql([true, 10, 20, 10]);
    await click(player, 'Start earlier', 'End later', 'End later', 'More rounds');
    expect([...loopOf(player), player.loopCount]).to.eql([true, 9.99, 20.02, 2]);
    await click(player, 'Fewer rounds', 'Clear the loop');
    expect([...loopOf(player), player.loopCount, part(player, 'loop-region')]).to.eql([false, 0, 0, Infinity, null]);
  });

  it('repeats a held button, and adds no step when it is let go', async () => {
    const player = await mountTouched('tools');
    await click(player, 'Loop');
    const more = control(player, 'More rounds');
    point(more, 'pointerdown', 0.5);
    await until(() => player.loopCount < Infinity && player.loopCount >= 4);
    const count = player.loopCount;
    point(more, 'pointerup', 0.5);
    point(more, 'click', 0.5, { detail: 1 });
    expect(player.loopCount).to.equal(count);
  });

  it('changes the view', async () => {
    const player = await mountTouched('tools');
    await click(player, 'View', 'Zoom in', 'Zoom in', 'Zoom in', 'Zoom out', 'Split channels', 'Bars', 'Meters');
    Object.assign(part(player, 'tools').querySelector('select'), { value: 'seconds' }).dispatchEvent(new Event('change'));
    expect([player.zoom, player.splitChannels, player.barWidth, player.meters, player.timeFormat]).to.eql([4, true, 3, true, 'seconds']);
    await click(player, 'Fit', 'Bars');
    expect([player.zoom, player.barWidth]).to.eql([1, 0]);
  });

  it('does no harm while there is nothing to play', async () => {
    const player = mount('<multitrack-player tools></multitrack-player>');
    await click(player, 'Loop', 'Set start at the playhead', 'End earlier', 'Play the loop once');
    expect([...loopOf(player), player.paused]).to.eql([false, 0, 0, true]);
  });

  it('walks its tabs by arrows, and hands the focus on when a key closes it', async () => {
    const player = await mountTouched('tools');
    press(await until(() => control(player, 'Speed')), 'ArrowLeft');
    await rendered();
    expect(player.shadowRoot.activeElement).to.equal(control(player, 'Keys')).and.include({ ariaSelected: 'true' });
    press(control(player, 'Keys'), 't');
    await rendered();
    expect([part(player, 'tools'), player.shadowRoot.activeElement]).to.eql([null, part(player, 'tools-button')]);
  });

  for (const [width, height] of [[296, 217], [700, 89], [1024, 49]]) {
    it(`fits ${width} pixels at one height, with no accessibility violation`, async () => {
      const player = await mountTouched('tools loop loop-start="15" loop-end="30"', { width });
      for (const tab of ['Speed', 'Loop', 'View', 'Keys']) {
        await click(player, tab);
        const bar = part(player, 'tools');
        expect(bar.scrollWidth, tab).to.equal(bar.clientWidth);
        if (tab !== 'Keys') expect(bar.offsetHeight, tab).to.equal(height);
        expect(await violations(bar)).to.eql([]);
      }
    });
  }

  it('leaves a badge while it is closed and the speed or pitch is not normal', async () => {
    const player = await mountPlayer({ attributes: 'playback-rate="-0.75" transpose="2"', width: 320 });
    const badge = await until(() => part(player, 'rate-badge'));
    expect([...badge.children].map(({ textContent }) => textContent)).to.eql(['−0.75×', '+2 st']);
    expect(await violations(player)).to.eql([]);
    for (const settings of [{ tools: true }, { tools: false, playbackRate: 1, transpose: 0 }]) {
      Object.assign(player, settings);
      await rendered();
      expect(part(player, 'rate-badge')).to.equal(null);
    }
  });
});
