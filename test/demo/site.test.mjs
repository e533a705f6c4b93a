import { readdirSync, readFileSync } from 'node:fs';
import { after, afterEach, before, describe, it } from 'node:test';
import axe from 'axe-core';
import { expect } from 'chai';
import { serveFolders } from '../../scripts/demo-server.mjs';
import { openTapped } from '../package/listening.mjs';
import { launchBrowser } from '../support/browser.mjs';

const PAGES = readdirSync('demo').filter((name) => name.endsWith('.html'));
const LOOKS = readdirSync('demo/looks').map((name) => name.replace('.css', ''));

let browser, server, page, problems;

async function open(name, options) {
  ({ page, problems } = await openTapped(browser, `${server.origin}/demo/${name}`, { reducedMotion: 'reduce', ...options }));
  await page.locator('[part=frame]').first().waitFor();
  await page.waitForFunction(() => [...document.querySelectorAll('multitrack-player[src]')].every(({ tracks }) => tracks.length > 0));
}

async function expectAccessible(width) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ preload: false, rules: { 'target-size': { enabled: true } } }));
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id}: ${target}: ${failureSummary}`))).to.eql([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).to.be.at.most(width);
}

describe('the demo site', () => {
  before(async () => {
    server = await serveFolders({ demo: 'demo', dist: process.env.OUT_DIR || 'dist' });
    browser = await launchBrowser();
  });
  afterEach(() => page?.close());
  after(async () => {
    server?.close();
    await browser?.close();
  });

  for (const name of PAGES) {
    for (const [colorScheme, width] of [['light', 1280], ['dark', 320]]) {
      it(`${name} links to every page, fits ${width} pixels, and has no accessibility violation in its ${colorScheme} colours`, async () => {
        await open(name, { colorScheme, viewport: { width, height: 800 } });
        if (name === 'builder.html') {
          await page.getByRole('button', { name: 'Use the sample stems' }).click();
          await page.getByLabel('lead.mp3', { exact: true }).waitFor();
        }
        const linked = (selector) => page.locator(selector).evaluateAll((links) => links.map(({ pathname }) => pathname.split('/').pop() || 'index.html'));
        expect(await linked('header nav a')).to.have.members(PAGES);
        expect(await linked('header nav [aria-current=page]')).to.eql([name]);
        await expectAccessible(width);
        expect(problems).to.eql([]);
      });
    }
  }

  it('gives each look of the gallery as markup and CSS that make the same player elsewhere', async () => {
    await open('gallery.html', { permissions: ['clipboard-read', 'clipboard-write'] });
    const elsewhere = await browser.newPage();
    await elsewhere.goto(`${server.origin}/demo/looks/compact.css`);
    for (const look of LOOKS) {
      const copied = [];
      for (const panel of await page.locator(`#${look} .markup`).all()) {
        await panel.locator('code b').first().waitFor();
        await panel.getByRole('button', { name: 'Copy' }).click();
        await panel.getByRole('button', { name: 'Copied' }).waitFor();
        copied.push(await page.evaluate(() => navigator.clipboard.readText()));
      }
      expect(copied[1].replaceAll('\r', '')).to.equal(readFileSync(`demo/looks/${look}.css`, 'utf8').replaceAll('\r', '').trim());
      const { width, height } = await page.locator(`#${look} [part=frame]`).boundingBox();
      const body = `<!doctype html><script type="module" src="/dist/multitrack-player.js"></script><style>body { width: ${width}px }${copied[1]}</style>${copied[0]}`;
      await elsewhere.route('**/pasted.html', (route) => route.fulfill({ contentType: 'text/html', body }));
      await elsewhere.goto(`${server.origin}/demo/media/pasted.html`);
      await elsewhere.waitForFunction(() => document.querySelector('multitrack-player').tracks?.every(({ waveform, error }) => waveform && !error));
      expect(await elsewhere.locator('[part=frame]').boundingBox(), look).to.include({ width, height });
    }
    await elsewhere.close();
  });

  it('has upright faders in the mixer, which a pointer can drag', async () => {
    await open('gallery.html');
    const fader = page.locator('#mixer').getByRole('slider', { name: /Gain.*Bass/ });
    await fader.hover();
    const { x, y, width, height } = await fader.boundingBox();
    await page.mouse.down();
    await page.mouse.move(x + width / 2, y + height + 20);
    await page.mouse.up();
    expect(await page.locator('#mixer multitrack-player').evaluate(({ tracks, currentTime }) => [tracks[1].gain, currentTime])).to.eql([0, 0]);
  });
});
