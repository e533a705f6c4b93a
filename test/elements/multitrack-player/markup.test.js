import { expect } from 'chai';
import { wavFile } from '../../support/wav-file.js';
import { mount, mountPlayer, part, peaksUrl, rendered, unmountAll, until } from '../stage.js';

const THREE_TRACKS = '/test/fixtures/mp4/three-tracks.mp4';
const strip = (label) => `<track-strip src="${label}.wav"></track-strip>`;
const labelsOf = (player) => player.tracks.map(({ label }) => label);
const madeStrips = (player) => [...player.shadowRoot.querySelectorAll('track-strip')];

describe('<multitrack-player> markup', () => {
  afterEach(unmountAll);

  it('has its tracks as soon as strips are inserted, reordered or removed', () => {
    const player = mount(`<multitrack-player preload="none">${strip('a')}${strip('b')}</multitrack-player>`);
    const [, second] = player.tracks;
    player.insertAdjacentHTML('beforeend', strip('c'));
    player.prepend(player.children[1]);
    expect(labelsOf(player)).to.eql(['b', 'a', 'c']);
    player.children[1].remove();
    expect(labelsOf(player)).to.eql(['b', 'c']);
    expect(player.tracks[0]).to.equal(second);
  });

  it('hands a strip over to another player', async () => {
    const first = mount(`<multitrack-player preload="none">${strip('a')}</multitrack-player><multitrack-player preload="none"></multitrack-player>`);
    const second = first.nextElementSibling;
    second.append(first.firstElementChild);
    expect([labelsOf(second), labelsOf(first)]).to.eql([['a'], []]);
    await rendered();
    expect(part(second.firstElementChild, 'label').textContent).to.equal('a');
  });

  it('shows a strip for each track of a file, in the room it held, and leaves its light DOM alone', async () => {
    const markup = `<multitrack-player src="${THREE_TRACKS}"></multitrack-player>`;
    const player = mount(markup);
    await player.updateComplete;
    const height = player.offsetHeight;
    await until(() => madeStrips(player).length === 3 && player.readyState > 0);
    await rendered();
    part(madeStrips(player)[1], 'mute').click();
    part(player, 'loop').click();
    await rendered();
    expect(madeStrips(player).map((made) => part(made, 'label').textContent)).to.eql(labelsOf(player));
    expect(player.tracks.map(({ muted }) => muted)).to.eql([false, true, false]);
    expect(player.offsetHeight).to.equal(height);
    expect(player.outerHTML).to.equal(markup);
  });

  it('shows added tracks and hides removed ones', async () => {
    const player = await mountPlayer();
    player.addTrack({ src: 'keys.wav' });
    player.removeTrack(player.tracks[0]);
    await rendered();
    expect(player.children[0].offsetHeight).to.equal(0);
    expect(madeStrips(player).map((made) => part(made, 'label').textContent)).to.eql(['keys']);
  });

  it('looks the same among paragraphs, breaks, fallback content and page CSS', async () => {
    const clean = mount(`<multitrack-player preload="none">${strip('a')}${strip('b')}${strip('c')}</multitrack-player>`);
    const edited = mount(`<multitrack-player preload="none" class="edited">Text <p>${strip('a')}<br>\n${strip('b')}</p><p></p><br>${strip('c')}
      <a href="mix.mp3">Download</a></multitrack-player>
      <style>.edited { font: 40px/3 serif; letter-spacing: 1em } .edited :is(p, track-strip) { margin: 2em; padding: 1em; border: solid }</style>`);
    await rendered();
    expect(labelsOf(edited)).to.eql(['a', 'b', 'c']);
    expect(edited.offsetHeight).to.equal(clean.offsetHeight);
    expect(edited.querySelector('track-strip').offsetWidth).to.equal(clean.firstElementChild.offsetWidth);
    expect(edited.querySelector('a').checkVisibility()).to.equal(false);
  });

  it('takes properties that were set before the upgrade, over attributes', async () => {
    const template = document.createElement('template');
    template.innerHTML = '<multitrack-player volume="0.2"><track-strip gain="3"></track-strip></multitrack-player>';
    const player = template.content.firstElementChild;
    player.volume = 0.7;
    Object.assign(player.firstElementChild, { gain: 0.5, srcObject: wavFile({ seed: 1, seconds: 1 }) });
    mount('<div></div>').append(player);
    expect([player.volume, player.tracks[0].gain]).to.eql([0.7, 0.5]);
    await until(() => player.duration === 1);
  });

  it('does not change height when peaks arrive', async () => {
    const player = mount(`<multitrack-player preload="none"><track-strip src="a.wav" peaks="${peaksUrl([1, 1])}"></track-strip></multitrack-player>`);
    await player.updateComplete;
    await player.firstElementChild.updateComplete;
    const height = player.offsetHeight;
    await until(() => part(player, 'duration').textContent === '0:02');
    expect(player.offsetHeight).to.equal(height);
  });

  it('leaves only labels, waveforms and seeking with no-controls', async () => {
    const player = await mountPlayer({ attributes: 'no-controls' });
    const controls = () => [player, ...player.children].flatMap(({ shadowRoot }) => [...shadowRoot.querySelectorAll('button, input')]);
    expect(controls()).to.have.length(0);
    player.noControls = false;
    await rendered();
    expect(controls().length).to.be.above(10);
  });

  it('can be registered twice', async () => {
    const before = customElements.get('multitrack-player');
    await import('../../../src/multitrack-player.js?again');
    expect(customElements.get('multitrack-player')).to.equal(before);
  });
});
