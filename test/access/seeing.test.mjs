import { describe, it } from 'node:test';
import { expect } from 'chai';
import { SCRIPT, untilInPage, useBrowser } from '../pages/stage.mjs';
import { openFeatured, openMarkup, speak, underEachTab } from './featured-player.mjs';

async function axeViolations() {
  const { violations } = await window.axe.run('main', { runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'] });
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 100)} ${failureSummary}`));
}

/** Controls and captions that leave the player, and words that leave their control or run into the next caption. */
function cutOff() {
  const frame = window.player.getBoundingClientRect();
  const inkOf = (element) => {
    const range = new Range();
    range.selectNodeContents(element);
    return range.getBoundingClientRect();
  };
  const leaves = (inner, outer) => inner.width > 0 && (inner.left < outer.left - 1 || inner.right > outer.right + 1);
  const overlap = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 6;
  const words = window.shown('.caption, .reading, .time, .toolbar button, .transport button, .marker-editor :is(button, label), dt, kbd');
  return words.filter((element) => leaves(inkOf(element), frame) || leaves(element.getBoundingClientRect(), frame)
    || (element.matches('button') && leaves(inkOf(element), element.getBoundingClientRect()))
    || (!element.matches('dt, kbd') && words.some((other) => !other.matches('dt, kbd') && !other.contains(element) && !element.contains(other) && overlap(inkOf(element), inkOf(other))))).map(window.nameOf);
}

/** The least contrast of each kind of mark that is not text, against the card. */
function contrasts() {
  const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  const style = (selector) => getComputedStyle(window.shown(selector)[0]);
  const card = style('[part=frame]').backgroundColor;
  const luminance = (color) => {
    for (context.fillStyle of [card, color]) context.fillRect(0, 0, 1, 1);
    const [red, green, blue] = [...context.getImageData(0, 0, 1, 1).data].map((value) => (value <= 10 ? value / 3294.6 : ((value / 255 + 0.055) / 1.055) ** 2.4));
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  };
  const lastShadow = (selector) => style(selector).boxShadow.match(/\w+\([^)]*\)/g).at(-1);
  const colors = {
    'icon': style('[part=mute-all]').color,
    'pressed button': lastShadow('[part~=loop]'),
    'chosen tab': lastShadow('[aria-selected=true]'),
    'selected marker': lastShadow('.marker-row.selected'),
    'field': style('.marker-label-field').borderColor,
    'scrollbar': style('.scroll-thumb').color,
    'focus': style(':focus-visible:not(multitrack-player)').outlineColor,
    ...Object.fromEntries(window.shown('[type=range]').map((slider) => [window.nameOf(slider), getComputedStyle(slider).color])),
  };
  return Object.entries(colors).map(([name, color]) => [name, Math.max(luminance(color) / luminance(card), luminance(card) / luminance(color))]);
}

describe('seeing a player with every feature', () => {
  useBrowser();

  for (const [colorScheme, width] of [['light', 800], ['dark', 320]]) {
    it(`passes axe, and has controls of 3:1, in ${colorScheme} at ${width} px`, async () => {
      const page = await openFeatured({ width, media: { colorScheme } });
      await page.addScriptTag({ url: '/axe.js' });
      await page.evaluate(() => window.shown('.more')[0]?.click());
      expect(await underEachTab(page, axeViolations)).to.eql([]);
      await page.keyboard.press('Tab');
      for (const [name, ratio] of await page.evaluate(contrasts)) expect(ratio, name).to.be.at.least(3);
    });
  }

  for (const width of [320, 660]) {
    it(`cuts nothing off at ${width} px, in any language or with wide text spacing`, async () => {
      const page = await openFeatured({ width });
      await page.evaluate(() => window.shown('.more')[0]?.click());
      const found = {};
      for (const lang of ['ar', 'de', 'es', 'fr', 'ja', 'en']) {
        await speak(page, lang);
        found[lang] = await underEachTab(page, cutOff);
      }
      await page.evaluate(() => {
        const sheet = new CSSStyleSheet();
        sheet.replaceSync('.root * { line-height: 1.5 !important; letter-spacing: 0.12em !important; word-spacing: 0.16em !important; }');
        for (const { shadowRoot } of window.everything()) shadowRoot?.adoptedStyleSheets.push(sheet);
      });
      found.spaced = await underEachTab(page, cutOff);
      expect(Object.entries(found).flatMap(([lang, names]) => names.map((name) => `${lang}: ${name}`))).to.eql([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).to.be.at.most(width);
    });
  }

  it('breaks no word of a label in a narrow strip', async () => {
    const page = await openFeatured({ width: 360 });
    const lines = (label) => page.evaluate(async (text) => {
      window.player.children[0].label = text;
      await window.drawn();
      return Math.round(window.shown('.label')[0].clientHeight / 14);
    }, label);
    expect([await lines('Microphone'), await lines('Glockenspielerin'), await lines('Backing vocals'), await lines('take_01_kick_outside')]).to.eql([1, 1, 2, 2]);
  });

  it('shows what is on or open in forced colours', async () => {
    const page = await openFeatured({ media: { forcedColors: 'active' } });
    const [open, pressed, plain] = await page.evaluate(() => ['tools-button', 'loop', 'mute-all'].map((name) => {
      const { color, backgroundColor } = getComputedStyle(window.shown(`[part~=${name}]`)[0]);
      return { color, backgroundColor };
    }));
    expect(open).to.eql(pressed);
    expect(pressed.backgroundColor).not.to.equal(plain.backgroundColor);
  });

  it('spins nothing under reduced motion', async () => {
    const page = await openMarkup(`${SCRIPT}<multitrack-player id="player"></multitrack-player>`);
    await untilInPage(page, () => 'load' in window.player);
    await page.evaluate(() => Object.assign(window.player, { resolveRequest: () => new Promise(() => {}), src: '/never.mp3' }).src);
    const endless = () => window.player.shadowRoot.getAnimations().filter(({ effect }) => effect.getTiming().iterations === Infinity).length;
    await untilInPage(page, endless);
    await page.emulateMedia({ reducedMotion: 'reduce' });
    expect(await page.evaluate(endless)).to.equal(0);
  });

  for (const options of [{ width: 360 }, { width: 800 }, { width: 1100 }, { width: 800, touch: true }]) {
    it(`holds the room of the tools until they arrive, with ${JSON.stringify(options)}`, async () => {
      const page = await openMarkup(`${SCRIPT}<multitrack-player id="player" src="/a.mp3" preload="none"></multitrack-player>`, options);
      await untilInPage(page, () => window.shown('.transport').length);
      const held = await page.evaluate(async () => {
        window.player.tools = true;
        await window.player.updateComplete;
        return [window.shown('.toolbar').length, window.player.offsetHeight];
      });
      await untilInPage(page, () => window.shown('.toolbar').length);
      expect(held).to.eql([0, await page.evaluate(() => window.player.offsetHeight)]);
    });
  }
});
