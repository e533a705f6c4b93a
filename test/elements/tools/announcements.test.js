import { expect } from 'chai';
import { part, press, rendered, unmountAll, until } from '../stage.js';
import { click, control, mountTouched } from './controls.js';

/** A player, and all that its live regions have said. */
async function mountHeard(attributes, options) {
  const player = await mountTouched(attributes, options);
  await until(() => player.features.open.has('zoom'));
  const said = [];
  for (const region of player.shadowRoot.querySelectorAll('[aria-live], [role=status]')) {
    new MutationObserver(() => said.push(region.textContent)).observe(region, { childList: true, characterData: true, subtree: true });
  }
  return { player, said, seek: part(player, 'seek') };
}

/** A timer that is set later, and for longer, than an announcement's cannot run before it. */
const afterAnyAnnouncement = () => new Promise((resolve) => setTimeout(resolve, 250));

describe('announcements', () => {
  afterEach(unmountAll);

  it('say each change by key once', async () => {
    const { player, said, seek } = await mountHeard();
    player.markers = [{ start: 5, label: 'Verse' }];
    await until(() => part(player, 'marker-list'));
    const steps = [
      ['>', 'Speed 1.05×'], ['l', 'Loop on'], ['l', 'Loop off'], ['+', 'Zoom 2×'], ['0', 'Zoom 1×'], ['m', 'Muted'], ['n', 'Verse'],
      ['i', 'Loop from 0:05.000 to 1:00.000'], ['x', 'Loop cleared'], ['s', 'Drums: Solo on', part(player.children[0], 'mute')],
    ];
    for (const [index, [key, , target = seek]] of steps.entries()) {
      press(target, key);
      await until(() => said.length > index);
    }
    await afterAnyAnnouncement();
    expect(said).to.eql(steps.map(([, text]) => text));
  });

  it('say only where a held key ends', async () => {
    const { said, seek } = await mountHeard();
    for (const repeat of [false, true, true]) press(seek, '+', { repeat });
    await afterAnyAnnouncement();
    expect(said).to.eql(['Zoom 8×']);
  });

  it('leave it to a control that shows the change itself', async () => {
    const { player, said } = await mountHeard('tools');
    await until(() => control(player, 'Speed'));
    const slider = player.shadowRoot.querySelector('.speed input');
    for (const act of [() => press(part(player, 'loop'), 'l'), () => press(slider, '>'), () => click(player, 'Backwards')]) {
      await act();
      await afterAnyAnnouncement();
    }
    expect([player.loop, player.playbackRate, said]).to.eql([true, -1.05, []]);
    await click(player, 'View', 'Zoom in');
    await afterAnyAnnouncement();
    expect(said).to.eql(['Zoom 2×']);
  });

  it('say nothing of what a script changes, or of seeking', async () => {
    const { player, said, seek } = await mountHeard();
    Object.assign(player, { loop: true, zoom: 4, playbackRate: 2, muted: true });
    await rendered();
    press(seek, 'ArrowRight');
    await afterAnyAnnouncement();
    expect(said).to.eql([]);
  });
});
