// A player with every feature showing, in a real page.
import { readFileSync } from 'node:fs';
import { openPage, openSite, SCRIPT, untilInPage } from '../pages/stage.mjs';

const FILES = {
  ...Object.fromEntries(['drums.dat', 'bass.dat', 'song.vtt'].map((name) => [`/${name}`, readFileSync(`demo/media/${name}`)])),
  '/axe.js': readFileSync('node_modules/axe-core/axe.min.js', 'utf8'),
};
const STRIPS = ['<track-strip src="/drums.mp3" peaks="/drums.dat" label="Microphone" gain="-12.5dB" pan="-1"></track-strip>', '<track-strip src="/bass.mp3" peaks="/bass.dat" solo></track-strip>'];

/** Runs in the page. */
export function addFinders() {
  window.everything = (root = document.body) => [...root.querySelectorAll('*')].flatMap((element) => [element, ...(element.shadowRoot ? window.everything(element.shadowRoot) : [])]);
  window.shown = (selector) => window.everything().filter((element) => element.matches(selector) && element.checkVisibility());
  window.nameOf = (element) => element.ariaLabel ?? (element.labels?.[0] ?? element).textContent.trim();
  window.drawn = async () => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  };
}

export async function openMarkup(markup, { width = 800, touch = false, media = {}, files = {} } = {}) {
  const page = await openPage(await openSite({ ...FILES, ...files }), `<meta name="color-scheme" content="light dark">${markup}`, { prepare: addFinders });
  await page.setViewportSize({ width, height: 1500 });
  await page.emulateMedia(media);
  await page.evaluate(() => { document.body.style.margin = '0'; });
  page.devTools = await page.context().newCDPSession(page);
  if (touch) await page.devTools.send('Emulation.setTouchEmulationEnabled', { enabled: true, maxTouchPoints: 2 });
  return page;
}

/** It shows the seconds from 3 to 18.5, with a loop from 6 to 12.5 and the marker from 4.645 to 13.876 selected. */
export async function openFeatured({ strips = 2, ...options } = {}) {
  const page = await openMarkup(`${SCRIPT}<main><multitrack-player id="player" preload="none" tools editable meters markers="/song.vtt" zoom="2" loop loop-start="6" loop-end="12.5">
    ${STRIPS.slice(0, strips).join('')}</multitrack-player></main>`, options);
  await untilInPage(page, () => ['.toolbar', '.marker-editor', '.scrollbar', '.flag', '.loop-handle', '.clip', '[part~=mix-button]', '[part~=project-button]', '[part~=export-button]'].every((selector) => window.shown(selector).length > 0));
  await page.evaluate(() => {
    window.player.dispatchEvent(new PointerEvent('pointerover'));
    window.shown('.marker-jump')[1].click();
  });
  await untilInPage(page, (count) => window.player.features.open.has('input') && window.everything().filter((each) => each.matches('.name .collapse')).length === count, strips);
  await page.evaluate(() => {
    window.player.visibleStart = 3;
    return window.drawn();
  });
  return page;
}

/** What `read` finds in the page under each tab of the tools. */
export async function underEachTab(page, read, argument) {
  const found = [];
  for (const tab of [3, 2, 1, 0]) {
    await page.evaluate((index) => {
      window.shown('[role=tab]')[index].click();
      return window.drawn();
    }, tab);
    found.push(...await page.evaluate(read, argument));
  }
  return [...new Set(found)];
}

export async function speak(page, lang) {
  await page.evaluate((tag) => Object.assign(document.documentElement, { lang: tag, dir: tag === 'ar' ? 'rtl' : 'ltr' }).lang, lang);
  const play = { en: 'Play', ar: 'تشغيل', de: 'Abspielen', es: 'Reproducir', fr: 'Lire', ja: '再生' }[lang];
  await untilInPage(page, (word) => [window.player, ...window.player.children].every((element) => element.say('play') === word), play);
}
