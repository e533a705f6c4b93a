import { expect } from 'chai';
import { mountPlayer, part, press, rendered, unmountAll, until } from '../stage.js';

const SONG = [{ start: 0, end: 10, label: '<b>Intro</b>' }, { start: 10, end: 30, label: 'Verse' }, { start: 40, end: 40, label: '' }];
const all = (player, selector) => [...player.shadowRoot.querySelectorAll(selector)];
const times = (player) => player.markers.map(({ start, end }) => `${start}-${end}`).join(' ');

async function mountWith(markers, attributes) {
  const player = await mountPlayer({ attributes });
  player.markers = markers;
  await until(() => part(player, 'marker') && (!player.editable || part(player, 'marker-editor')));
  await rendered();
  return player;
}

describe('markers in <multitrack-player>', () => {
  afterEach(unmountAll);

  it('shows labels as text, and jumps by click and by key', async () => {
    const player = await mountWith(SONG);
    expect(all(player, '.marker-name').map(({ textContent }) => textContent)).to.eql(['<b>Intro</b>', 'Verse', 'Marker 3']);
    all(player, '.flag')[1].click();
    expect(player.currentTime).to.equal(10);
    expect(['n', 'p', 'p'].map((key) => press(part(player, 'seek'), key) && player.currentTime)).to.eql([40, 10, 0]);
    player.core.play = async () => undefined;
    all(player, '[part~="marker-loop"]')[2].click();
    expect([player.loop, player.loopStart, player.loopEnd, player.currentTime]).to.eql([true, 40, 60, 40]);
    player.noMarkerList = true;
    await until(() => !part(player, 'marker-list'));
  });

  it('draws few of 10,000, and follows the playhead in the list alone', async () => {
    const player = await mountWith(Array.from({ length: 10_000 }, (_, at) => ({ start: at / 200, end: (at + 1) / 200, label: `w${at}` })));
    player.currentTime = 25;
    await rendered();
    const [list, row] = [part(player, 'marker-list'), all(player, '.marker-row[part~="current"]')[0]];
    expect(row.textContent).to.contain('w5000');
    expect(row.offsetTop - list.scrollTop).to.be.within(0, list.clientHeight - row.offsetHeight);
    expect(all(player, '.mark, .marker-row').length).to.be.below(100);
    press(row.firstElementChild, 'End');
    expect(player.shadowRoot.activeElement.textContent).to.contain('w9999');
  });

  it('adds, renames, deletes and undoes', async () => {
    const player = await mountWith(SONG, 'editable');
    player.currentTime = 35;
    press(part(player, 'seek'), 'a');
    const input = await until(() => player.shadowRoot.activeElement);
    input.value = 'Fill';
    input.dispatchEvent(new Event('input'));
    press(input, 'Enter');
    expect(player.markers[2]).to.eql({ start: 35, end: 35, label: 'Fill' });
    press(part(player, 'seek'), 'Delete');
    expect(player.markers).to.eql(SONG);
    press(part(player, 'seek'), 'z', { ctrlKey: true });
    expect(player.markers[2].label).to.equal('Fill');
  });

  it('moves ends by key and pointer, with linked neighbours, and passes axe', async () => {
    const player = await mountWith(SONG, 'editable');
    all(player, '.marker-jump')[1].click();
    all(player, '.marker-editor [aria-pressed]')[0].click();
    await rendered();
    const [start, , end] = all(player, '.marker-handle');
    press(start, 'ArrowRight');
    expect(times(player)).to.equal('0-10.1 10.1-30 40-40');
    const { width } = part(player, 'seek').getBoundingClientRect();
    for (const [type, clientX] of [['pointerdown', 0], ['pointermove', width / 10], ['pointerup', width / 10]]) {
      end.dispatchEvent(new PointerEvent(type, { clientX, bubbles: true, composed: true }));
    }
    expect(times(player)).to.equal('0-10.1 10.1-36 40-40');
    await new Promise((onload) => document.head.append(Object.assign(document.createElement('script'), { src: '/node_modules/axe-core/axe.min.js', onload })));
    expect((await window.axe.run(player)).violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).to.eql([]);
  });
});
