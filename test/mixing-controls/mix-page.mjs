// A page with two steady tracks, and ways to reach its mixing controls.
import { readFileSync } from 'node:fs';
import { makeStems, openPage, openSite, SCRIPT, untilInPage } from '../pages/stage.mjs';

export const SECONDS = 12;

/** `strip` holds the attributes of the first track, Voice. The second, Bass, is muted, so `stem` is all that is heard. */
export async function openMix(attributes, strip = '') {
  const [{ files }, { mix: stem }] = [await makeStems({ seconds: SECONDS }), await makeStems({ count: 1, seconds: SECONDS })];
  const site = await openSite({ ...files, '/axe.js': readFileSync('node_modules/axe-core/axe.min.js', 'utf8') });
  const page = await openPage(site, `${SCRIPT}<main><multitrack-player id="player" ${attributes}>
    <track-strip id="voice" src="/1.wav" label="Voice" ${strip}></track-strip><track-strip src="/2.wav" label="Bass" muted></track-strip>
  </multitrack-player></main>`);
  await untilInPage(page, () => window.player.duration > 0);
  const named = (role) => (name) => page.getByRole(role, { name, exact: true });
  return { page, stem, button: named('button'), slider: named('slider'), list: named('combobox') };
}

/** The place at shares of a control's width and height. */
export async function placeIn(locator, across, down = 0.5) {
  await locator.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await locator.boundingBox();
  return [x + across * width, y + down * height];
}

export async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 4 });
  await page.mouse.up();
}

export const pointsOf = (page) => page.evaluate(() => window.voice.automation?.[0].points ?? []);

export async function violationsOf(page) {
  await page.addScriptTag({ url: '/axe.js' });
  return page.evaluate(async () => {
    const { violations } = await window.axe.run('main', { runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'] });
    return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
  });
}
