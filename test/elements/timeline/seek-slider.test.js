import { expect } from 'chai';
import { mountPlayer, part, point, press, rendered, unmountAll } from '../stage.js';

describe('seeking and keys', () => {
  afterEach(unmountAll);

  for (const direction of ['ltr', 'rtl']) {
    it(`seeks to a click, and puts the playhead over that place in the lanes (${direction})`, async () => {
      const player = await mountPlayer({ attributes: `dir="${direction}"` });
      point(part(player, 'seek'), 'pointerdown', 0.25);
      point(part(player, 'seek'), 'pointerup', 0.25);
      await rendered();
      expect(player.currentTime).to.be.closeTo(15, 0.01);
      const lane = part(player.children[1], 'waveform').getBoundingClientRect();
      expect(part(player, 'playhead').getBoundingClientRect().left + 1).to.be.closeTo(lane.left + lane.width / 4, 1.1);
      expect(part(player, 'current-time').textContent).to.equal('0:15');
    });
  }

  it('ends a drag where it is released, within the audio', async () => {
    const player = await mountPlayer();
    for (const [type, across] of [['pointerdown', 0.8], ['pointermove', 0.5], ['pointerup', -0.3], ['pointermove', 0.6]]) point(part(player, 'seek'), type, across);
    expect(player.currentTime).to.equal(0);
  });

  it('seeks on a tap, but not when a finger scrolls the page or on a right click', async () => {
    const player = await mountPlayer();
    const seek = part(player, 'seek');
    for (const type of ['pointerdown', 'pointermove', 'lostpointercapture']) point(seek, type, 0.5, { pointerType: 'touch' });
    for (const type of ['pointerdown', 'pointerup']) point(seek, type, 0.5, { button: 2 });
    expect(player.currentTime).to.equal(0);
    for (const type of ['pointerdown', 'pointerup']) point(seek, type, 0.5, { pointerType: 'touch' });
    expect(player.currentTime).to.be.closeTo(30, 0.01);
  });

  it('seeks by keys, and says where it is', async () => {
    const player = await mountPlayer();
    const seek = part(player, 'seek');
    const after = (key, options) => press(seek, key, options) && player.currentTime;
    expect([after('ArrowRight'), after('ArrowRight', { shiftKey: true }), after('PageUp'), after('ArrowLeft')]).to.eql([5, 6, 12, 7]);
    expect(seek.getAttribute('aria-valuetext')).to.equal('0:07 of 1:00');
    expect([after('End'), after('Home')]).to.eql([60, 0]);
  });

  it('mutes the focused strip with M, and everything when the focus is elsewhere in the player', async () => {
    const player = await mountPlayer();
    press(part(player.children[1], 'solo'), 'm');
    expect([player.muted, ...player.tracks.map(({ muted }) => muted)]).to.eql([false, false, true]);
    press(part(player, 'play'), 'M');
    expect(player.muted).to.equal(true);
  });

  it('leaves keys to the page, the browser, buttons, fields and slotted controls', async () => {
    const player = await mountPlayer();
    player.insertAdjacentHTML('beforeend', '<button slot="controls">Buy</button>');
    await rendered();
    expect([
      press(document.body, ' '),
      press(part(player, 'seek'), 'l', { ctrlKey: true }),
      press(part(player, 'seek'), 'Tab'),
      press(part(player, 'loop'), ' '),
      press(part(player.children[0], 'offset').querySelector('input'), 's'),
      press(player.lastElementChild, 'k'),
    ]).to.eql(Array(6).fill(false));
  });
});
