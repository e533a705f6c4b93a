import { readdirSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { findPlayer, shownLabels } from '../cms/song.mjs';
import { expectToPlay, makeStems, openPage, openSite, RATE, untilInPage, useBrowser } from '../pages/stage.mjs';

const NAMES = ['a "b" & <c>.wav', '100% #2?.wav', 'ünï 鍵盤.wav'];
const LABEL = '"><b>R&amp;B</b> \'n\' more';
const stems = await Promise.all(NAMES.map((_, index) => makeStems({ count: 1, seconds: 4, firstSeed: index + 1 })));
const uploads = NAMES.map((name, index) => ({ name, mimeType: 'audio/wav', buffer: Buffer.from(stems[index].files['/1.wav']) }));
const demoFiles = Object.fromEntries(readdirSync('demo').filter((name) => /\.(html|css|js|svg)$/.test(name)).map((name) => [`/demo/${name}`, readFileSync(`demo/${name}`, 'utf8')]));

async function openBuilder() {
  const site = await openSite({ ...demoFiles, ...Object.fromEntries(uploads.map(({ name, buffer }) => [`/stems/${name}`, buffer])) });
  const page = await openPage(site, '');
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.goto(new URL('/demo/builder.html', page.url()).href);
  return { site, page, add: (files) => page.getByLabel('choose them').setInputFiles(files) };
}

async function copy(page) {
  await page.getByRole('button', { name: 'Copy' }).click();
  await page.getByRole('button', { name: 'Copied' }).waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

describe('the builder', () => {
  useBrowser();

  it('writes markup that plays the same mix in another page, whatever the names', async () => {
    const { site, page, add } = await openBuilder();
    await add(uploads);
    await findPlayer(page);
    const strips = page.locator('track-strip');
    await strips.nth(0).locator('[part=gain] input').fill('-7.5');
    await strips.nth(1).locator('[part=offset] input').fill('-0.25');
    await strips.nth(1).locator('[part=offset] input').blur();
    await strips.nth(2).getByTitle('Mute').click();
    await page.locator('[part=volume]').fill('80');
    await page.locator('[part=loop]').click();
    await page.getByLabel(NAMES[0], { exact: true }).fill(LABEL);
    await page.getByLabel('Title').fill('</span> & <i>');
    await page.getByLabel('folder').fill('/stems');
    const markup = await copy(page);

    const mix = stems[0].mix.map((sample, frame) => 0.8 * (sample * 10 ** (-7.5 / 20) + (stems[1].mix[frame + RATE / 4] ?? 0)));
    await expectToPlay(page, mix, 0.3);
    await page.close();
    const pasted = await openPage(site, markup);
    await findPlayer(pasted);
    await expectToPlay(pasted, mix, 0.3);
    expect(await shownLabels(pasted)).to.eql([LABEL, '100% #2?', 'ünï 鍵盤']);
    expect(await pasted.evaluate(() => [window.player.loop, document.querySelector('[slot=heading]').textContent])).to.eql([true, '</span> & <i>']);
  });

  it('carries over pan and solo', async () => {
    const { site, page, add } = await openBuilder();
    await add(uploads);
    await findPlayer(page);
    await page.locator('track-strip').nth(1).getByTitle('Solo').click();
    await page.locator('track-strip').nth(1).locator('[part=pan] input').fill('100');
    await page.getByLabel('folder').fill('stems/');
    const pasted = await openPage(site, await copy(page));
    await findPlayer(pasted);
    expect(await pasted.evaluate(() => window.player.tracks.map(({ pan, solo }) => [pan, solo]))).to.eql([[0, false], [1, true], [0, false]]);
  });

  it('gives each track of one file a strip, which can be removed', async () => {
    const { page, add } = await openBuilder();
    await add('demo/media/song.mp4');
    await findPlayer(page, 4);
    await page.getByRole('button', { name: 'Remove song.mp4, track 2' }).click();
    expect((await copy(page)).match(/<track-strip.*?>/g)).to.eql([[1, 'Drums'], [3, 'Keys'], [4, 'Lead']].map(([track, label]) => (
      `<track-strip src="audio/song.mp4" track="${track}" label="${label}">`)));
  });

  it('names the files that it cannot take, and takes the others', async () => {
    const { page, add } = await openBuilder();
    await add([{ name: '<notes>.txt', mimeType: 'text/plain', buffer: Buffer.from('Not audio.') }, uploads[2], uploads[2]]);
    await untilInPage(page, () => document.querySelectorAll('#problems p').length === 2);
    const [unplayable, repeated] = await page.locator('#problems p').allTextContents();
    expect(unplayable).to.include('<notes>.txt');
    expect(repeated).to.include(`${NAMES[2]} is in the mix already`);
    expect(await shownLabels(page)).to.eql(['ünï 鍵盤']);
  });
});
