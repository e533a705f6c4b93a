import { expect } from 'chai';
import { part, press, rendered, unmountAll, until } from '../stage.js';
import { click, loopOf, mountTouched } from './controls.js';

const type = (player, keys) => [...keys].map((key) => press(part(player, 'seek'), key, { shiftKey: /[A-Z<>]/.test(key) }));

async function listedKeys(player) {
  await click(player, 'Keys');
  return Object.fromEntries([...part(player, 'tools').querySelectorAll('dt')].map((term) => [term.textContent, [...term.nextElementSibling.children].map((key) => key.textContent)]));
}

describe("the tools' keys", () => {
  afterEach(unmountAll);

  it('change speed and pitch while the bar is closed, and say so', async () => {
    const player = await mountTouched('playback-rate="0.93"');
    type(player, '..,R<<r');
    expect([player.playbackRate, player.transpose, player.preservesPitch, player.tools]).to.eql([-0.85, 1, false, false]);
    expect(await until(() => player.shadowRoot.querySelector('.tools-spoken').textContent)).to.equal('Speed 0.85×, backwards');
    type(player, `r1${'>'.repeat(20)}${'.'.repeat(30)}`);
    expect([player.playbackRate, player.transpose]).to.eql([4, 24]);
  });

  it('set, move and clear the loop, and begin a new one beyond its ends', async () => {
    const player = await mountTouched();
    const after = (seconds, keys) => {
      player.currentTime = seconds;
      type(player, keys);
      return loopOf(player);
    };
    expect([after(0, 'o'), after(10, 'i'), after(20, 'o'), after(12, ']]['), after(40, 'i'), after(5, 'o'), after(1, 'x')]).to.eql([
      [false, 0, 0], [true, 10, 60], [true, 10, 20], [true, 10.1, 20.1], [true, 40, 60], [true, 0, 5], [false, 0, 0],
    ]);
  });

  it('are left to the page, fields and slotted controls, and act once after the player was out of the document', async () => {
    const player = await mountTouched();
    player.insertAdjacentHTML('beforeend', '<button slot="controls">Buy</button>');
    const stage = player.parentElement;
    player.remove();
    await rendered();
    stage.append(player);
    await rendered();
    expect([document.body, player.lastElementChild, part(player.children[0], 'offset').querySelector('input')].map((target) => press(target, '.'))).to.eql([false, false, false]);
    press(part(player.children[0], 'mute'), '.');
    press(part(player, 'play'), '.', { repeat: true });
    expect(player.transpose).to.equal(1);
  });
});

describe("the page's shortcuts", () => {
  afterEach(unmountAll);

  const WAYS = {
    attribute: (player) => player.setAttribute('shortcuts', 'j:forward, U:faster; r:none space:moreRounds shift+u:slower'),
    property: (player) => (player.shortcuts = { 'j': 'forward', 'u': 'faster', 'r': null, ' ': 'moreRounds', 'shift+u': 'slower' }),
  };
  for (const [way, apply] of Object.entries(WAYS)) {
    it(`add, replace and free keys as the ${way} says, also in the list and in a view`, async () => {
      const player = await mountTouched('tools id="keyed"', { after: '<waveform-view for="keyed"></waveform-view>' });
      apply(player);
      expect(type(player, 'juuU> r')).to.eql([true, true, true, true, true, true, false]);
      expect([player.currentTime, player.playbackRate, player.loopCount, player.paused]).to.eql([5, 1.1, 2, true]);
      press(await until(() => part(player.nextElementSibling, 'seek')), 'j');
      expect(player.currentTime).to.equal(10);
      expect(await listedKeys(player)).to.deep.include({ 'Faster': ['>', 'U'], 'Slower': ['<', 'Shift + U'], 'More rounds': ['Space'], 'Play or pause': ['K'] }).and.not.have.property('Backwards');
      player.shortcuts = undefined;
      expect(type(player, 'jr')).to.eql([false, true]);
    });
  }

  it('lists view and marker keys that the player really takes', async () => {
    const player = await mountTouched('tools');
    expect(await listedKeys(player)).to.not.have.any.keys('Next marker', 'Add a marker');
    player.markers = [10, 20].map((start) => ({ start, end: start + 5, label: 'Verse' }));
    await until(() => player.features.open.has('zoom') && player.features.open.has('markers'));
    const listed = await listedKeys(player);
    const keys = ['Zoom in', 'Scroll on', 'Scroll back', 'Follow the playhead', 'Zoom out', 'Show everything', 'Next marker', 'Previous marker'].flatMap((name) => listed[name]);
    expect(keys.filter((key) => !press(part(player, 'seek'), key))).to.eql([]);
  });
});
