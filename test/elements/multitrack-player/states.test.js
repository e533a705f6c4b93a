import { expect } from 'chai';
import { mount, mountPlayer, part, peaksUrl, rendered, unmountAll, until } from '../stage.js';

async function violations(element) {
  const { violations: found } = await window.axe.run(element);
  return found.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

describe('<multitrack-player> states', () => {
  before(() => new Promise((onload, onerror) => {
    document.head.append(Object.assign(document.createElement('script'), { src: '/node_modules/axe-core/axe.min.js', onload, onerror }));
  }));
  afterEach(unmountAll);

  it('goes from empty to loading to an error that names the file, at one height', async () => {
    const player = mount('<multitrack-player></multitrack-player>');
    await rendered();
    const height = player.offsetHeight;
    expect(part(player, 'empty').textContent).to.equal('No audio to play');
    expect(await violations(player)).to.eql([]);

    const { promise, resolve } = Promise.withResolvers();
    Object.assign(player, { resolveRequest: () => promise, src: '/gone.mp3' });
    expect((await until(() => part(player, 'busy'))).textContent).to.equal('Loading…');
    expect(player.offsetHeight).to.equal(height);

    resolve();
    expect((await until(() => part(player, 'error'))).textContent).to.match(/gone\.mp3/);
    expect(player.shadowRoot.querySelector('[role=status]').textContent).to.equal(player.error.message);
    expect([part(player, 'busy'), player.offsetHeight]).to.eql([null, height]);
    expect(await violations(player)).to.eql([]);

    const reloaded = new Promise((done) => player.addEventListener('loadstart', done));
    part(player, 'retry').click();
    await reloaded;
  });

  it('does not claim to be loading with preload="none"', async () => {
    const player = mount('<multitrack-player preload="none" src="song.mp3"></multitrack-player>');
    await rendered();
    expect([part(player, 'busy'), part(player, 'empty'), part(player, 'play').disabled]).to.eql([null, null, false]);
  });

  for (const [scheme, width] of [['light', 780], ['dark', 780], ['light', 320], ['dark', 320]]) {
    it(`has no accessibility violation when ${scheme} and ${width} px wide`, async () => {
      const after = `<waveform-view for="song"></waveform-view><waveform-view peaks="${peaksUrl([1])}"></waveform-view>`;
      const player = await mountPlayer({ width, after, attributes: 'id="song" loop', strip: 'muted solo' });
      player.parentElement.style.colorScheme = scheme;
      part(player.children[0], 'more').click();
      await rendered();
      expect(await violations(player.parentElement)).to.eql([]);
    });
  }
});
