import { describe, it } from 'node:test';
import { expect } from 'chai';
import { expectToPlay, makeStems, openPage, openSite, playerOf, SCRIPT, untilInPage, useBrowser } from './stage.mjs';

const { files, mix } = await makeStems({ seconds: 3 });
const PLAYER = playerOf(Object.keys(files));
const moduleAt = (url) => `<script type="module" src="${url}"></script>`;
const policy = (text) => ({ headers: { 'content-security-policy': text } });
const violationsOf = (page) => page.evaluate(() => window.violations);

describe('the script', () => {
  useBrowser();

  it('plays from another origin, with its engine in a worker', async () => {
    const cdn = await openSite();
    const page = await openPage(await openSite(files), moduleAt(cdn.url('/dist/multitrack-player.js')) + PLAYER);
    await expectToPlay(page, mix);
    expect(page.workers()).to.have.length(1);
  });

  it('plays as a classic script from another origin', async () => {
    const cdn = await openSite();
    await expectToPlay(await openPage(await openSite(files), `<script src="${cdn.url('/dist/multitrack-player.classic.js')}"></script>${PLAYER}`), mix);
  });

  it('plays once when it is included twice, also as two copies', async () => {
    const scripts = `${SCRIPT}<script src="/dist/multitrack-player.classic.js"></script>${moduleAt('/dist/multitrack-player.js?again')}${moduleAt('/copy/multitrack-player.js')}`;
    const page = await openPage(await openSite(files), scripts + PLAYER);
    await expectToPlay(page, mix);
    expect(page.workers()).to.have.length(1);
  });

  it('lets a second copy play on the context that the first has used', async () => {
    const page = await openPage(await openSite(files), SCRIPT + playerOf(['/1.wav'], 'muted'));
    await page.evaluate(async (urls) => {
      const first = window.player;
      await first.play();
      const { Player } = await import('/copy/core.js');
      window.player = new Player({ audioContext: first.audioContext, tracks: urls.map((src) => ({ src })) });
    }, Object.keys(files));
    await expectToPlay(page, mix);
  });

  it("plays and is styled under default-src 'self', with no violation", async () => {
    const site = await openSite(files, policy("default-src 'self'"));
    const page = await openPage(site, `${SCRIPT}${PLAYER}<waveform-view for="player"></waveform-view>`);
    await expectToPlay(page, mix);
    await untilInPage(page, () => window.player.tracks.every((track) => track.waveform));
    expect(await page.evaluate(() => getComputedStyle(window.player).display)).to.not.equal('inline');
    expect(await violationsOf(page)).to.eql([]);
    expect(page.workers()).to.have.length(1);
  });

  it('runs its engine on the main thread where the policy allows its origin but no blob:', async () => {
    const cdn = await openSite();
    const site = await openSite(files, policy(`default-src 'self' ${cdn.origin}`));
    const page = await openPage(site, moduleAt(cdn.url('/dist/multitrack-player.js')) + PLAYER);
    await expectToPlay(page, mix, 1);
    expect(page.workers()).to.eql([]);
    expect(await violationsOf(page)).to.eql(['worker-src blob']);
  });

  it('has its worker and no violation from another origin under worker-src blob:', async () => {
    const cdn = await openSite();
    const site = await openSite(files, policy(`default-src 'self'; script-src 'self' ${cdn.origin}; worker-src blob: ${cdn.origin}`));
    const page = await openPage(site, moduleAt(cdn.url('/dist/multitrack-player.js')) + PLAYER);
    await expectToPlay(page, mix);
    expect(page.workers()).to.have.length(1);
    expect(await violationsOf(page)).to.eql([]);
  });

  it('plays where Trusted Types are required', async () => {
    const site = await openSite(files, policy("require-trusted-types-for 'script'; trusted-types lit-html"));
    await expectToPlay(await openPage(site, SCRIPT + PLAYER), mix);
  });

  it("upgrades a server's markup without changing it, as hydration needs", async () => {
    const page = await openPage(await openSite(files), `<main>${PLAYER}<waveform-view for="player"></waveform-view></main>`);
    const markup = () => page.evaluate(() => document.querySelector('main').innerHTML);
    const served = await markup();
    await page.evaluate(async (url) => { await import(url); }, '/dist/multitrack-player.js');
    await expectToPlay(page, mix, 0.2);
    expect(await markup()).to.equal(served);
  });
});
