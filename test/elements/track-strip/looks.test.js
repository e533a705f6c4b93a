import { expect } from 'chai';
import { inkAt, mount, mountPlayer, part, peaksUrl, press, rendered, unmountAll, until } from '../stage.js';
import { violations } from '../zoom/zoomed.js';

const shownButton = (strip) => [...strip.shadowRoot.querySelectorAll('[part=collapse]')].find((button) => button.offsetParent);

describe('the looks of strips', () => {
  afterEach(unmountAll);

  for (const width of [780, 320]) {
    it(`collapses by attribute, button and key at ${width} px, and keeps the focus`, async () => {
      const player = await mountPlayer({ strip: 'collapsed', width });
      const strip = player.firstElementChild;
      expect([...player.children].map(({ offsetHeight }) => offsetHeight)).to.eql([44, 88]);
      (await until(() => shownButton(strip))).focus();
      expect(shownButton(strip).ariaLabel).to.equal('Expand: Drums');
      expect(await violations(player)).to.eql([]);
      shownButton(strip).click();
      await rendered();
      expect([strip.collapsed, strip.offsetHeight]).to.eql([false, 88]);
      press(strip.shadowRoot.activeElement, 'c');
      await rendered();
      expect([strip.collapsed, strip.offsetHeight, strip.shadowRoot.activeElement.ariaLabel]).to.eql([true, 44, 'Expand: Drums']);
    });
  }

  it('keeps a track collapsed when the one before it is removed', async () => {
    const player = mount('<multitrack-player preload="none"></multitrack-player>');
    const [first] = ['a', 'b', 'c'].map((label) => player.addTrack({ src: `${label}.wav`, label }));
    const strips = () => [...player.shadowRoot.querySelectorAll('track-strip')];
    await rendered();
    part(player, 'play').focus();
    (await until(() => shownButton(strips()[1]))).click();
    await rendered();
    player.removeTrack(first);
    await rendered();
    expect(strips().map(({ label, offsetHeight }) => [label, offsetHeight])).to.eql([['b', 44], ['c', 88]]);
  });

  it('splits channels and draws bars as the player says', async () => {
    const player = mount(`<multitrack-player preload="none" split-channels bar-width="10" bar-gap="10">
      <track-strip src="a.wav" peaks="${peaksUrl([1, 1], [0.5, 0.5])}"></track-strip></multitrack-player>`);
    const canvas = await until(() => part(player.firstElementChild, 'waveform'));
    await until(() => inkAt(canvas, 0));
    const at = (pixels) => pixels / canvas.clientWidth;
    expect([inkAt(canvas, at(25), 0, 0.5), inkAt(canvas, at(25), 0.5, 1), inkAt(canvas, at(35))]).to.eql([1, 0.5, 0]);
  });
});
