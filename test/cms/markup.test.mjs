import { describe, it } from 'node:test';
import { expect } from 'chai';
import { expectToPlay, openPage, openSite, SCRIPT, untilInPage, useBrowser } from '../pages/stage.mjs';
import { launchBrowser } from '../support/browser.mjs';
import { findPlayer, makeSong, shownLabels, snippet } from './song.mjs';

const { files, mix } = await makeSong();
const ATTRIBUTES = ['src="/1.wav" label="Drums" gain="0.5"', 'src="/2.wav" label="Bass"', 'src="/3.wav" label="Keys" muted'];
const [A, B, C] = ATTRIBUTES.map((attributes) => `<track-strip ${attributes}></track-strip>`);
const [OPEN_A, OPEN_B, OPEN_C] = ATTRIBUTES.map((attributes) => `<track-strip ${attributes} />`);
const FALLBACK = 'No player. <a href="/2.wav">Download</a>';
const player = (content) => `<div><multitrack-player>${content}</multitrack-player></div>`;
const CLEAN = player(A + B + C);

const EDITED = {
  'paragraphs, breaks, spaces and comments between strips': player(`<br>\n${A}<br />&nbsp;<!-- wp:html --><p></p>${B}<p>&nbsp;</p>${C}<br>${FALLBACK}`),
  'strips wrapped in paragraphs and spans': player(`<p>${A}<br>&nbsp;${B}</p><div><p><span>${C}</span></p></div>`),
  'the paragraphs that WordPress adds, whose last hides the player\'s end tag': player(`<br />\n${A}</p>\n<p>${B}<br />\n${C}<br />\n`),
  'self-closing strips': player(`\n${OPEN_A}\n${OPEN_B}\n${OPEN_C}\n${FALLBACK}`),
  'self-closing strips among breaks and paragraphs': player(`<br />${OPEN_A}</p>\n<p>${OPEN_B}<br />\n${OPEN_C}</p>\n<p>${FALLBACK}</p>`),
  'English curly quotes': CLEAN.replace(/"(.*?)"/g, '“$1”'),
  'German curly quotes': CLEAN.replace(/"(.*?)"/g, '„$1“'),
  'single curly quotes': CLEAN.replace(/"(.*?)"/g, '‘$1’'),
  'closing quotes on both sides, and a prime after a digit': CLEAN.replaceAll('5"', '5″').replaceAll('"', '”'),
  'curly quotes around one value': CLEAN.replace('"0.5"', '“0.5”'),
  'names in upper case': CLEAN.replace(/multitrack-player|track-strip|src|label|gain|muted/g, (name) => name.toUpperCase()),
  'booleans written out': CLEAN.replace('muted', 'muted="muted"').replace('"Bass"', '"Bass" muted="false" solo="0"'),
};

const inserted = (statement) => `${SCRIPT}<div id="place"></div><template>${CLEAN}</template><script type="module">
  await customElements.whenDefined('multitrack-player');
  const template = document.querySelector('template');
  ${statement};
</script>`;
const ARRIVALS = {
  'the script after the markup': CLEAN + SCRIPT,
  'the script with a version in its URL': SCRIPT.replace('.js', '.js?ver=6.5') + CLEAN,
  'the classic script, deferred': `<script defer src="/dist/multitrack-player.classic.js"></script>${CLEAN}`,
  'insertion by innerHTML': inserted('place.innerHTML = template.innerHTML'),
  'insertion of a cloned template': inserted('place.append(template.content.cloneNode(true))'),
  'insertion of a clone of a live player': inserted('place.innerHTML = template.innerHTML; place.replaceChildren(place.firstChild.cloneNode(true))'),
  'markup that is parsed piece by piece after the script has run': inserted(
    `document.open(); for (const piece of ${JSON.stringify(`<!doctype html>${CLEAN}`.split(/(?=<)/))}) { document.write(piece); await new Promise((next) => setTimeout(next)); } document.close()`),
};

const HOSTILE_STYLES = {
  'a reset with !important': `* { margin: 0 !important; padding: 0 !important; border: 0 !important; box-sizing: content-box !important;
    font: italic 30px/3 serif !important; color: red !important; text-align: right !important; }
    button, input, svg, canvas, label, span { display: none !important; }`,
  'all: unset': 'body *, ::before, ::after { all: unset; }',
  'a tiny root font size': 'html { font-size: 1px; }',
  'inherited properties': `body { letter-spacing: 4px; word-spacing: 9px; text-indent: 40px; text-transform: uppercase; text-shadow: 2px 2px red;
    white-space: pre; line-height: 0; font-variant: small-caps; font-weight: 900; word-break: break-all; fill: red; stroke: red; accent-color: red; }`,
  'an article\'s spacing': 'multitrack-player > *, p { margin: 2em; padding: 1em; border: 3px solid red; } p { min-height: 3em; background: red; } br { line-height: 4; }',
};

/** The player's height, and the place of each lane in it. */
async function layoutOf(page) {
  await page.locator('[part=lane]').nth(2).waitFor({ state: 'attached' });
  const frame = await page.locator('[part=frame]').boundingBox();
  const lanes = await Promise.all((await page.locator('[part=lane]').all()).map((lane) => lane.boundingBox()));
  return { height: frame.height, lanes: lanes.map(({ x, y, width, height }) => [x - frame.x, y - frame.y, width, height]).sort((a, b) => a[1] - b[1]) };
}

async function open(body) {
  const page = await openPage(await openSite(files), body);
  await findPlayer(page);
  return page;
}

let cleanLayout;
async function expectSameAsClean(page) {
  cleanLayout ??= await layoutOf(await open(SCRIPT + CLEAN));
  expect(await layoutOf(page)).to.eql(cleanLayout);
  expect(await shownLabels(page)).to.eql(['Drums', 'Bass', 'Keys']);
  expect(await page.getByText('Download').isVisible(), 'the fallback shows').to.equal(false);
  await expectToPlay(page, mix, 0.2);
}

describe('markup in a CMS', () => {
  useBrowser();

  for (const [name, markup] of Object.entries(EDITED)) it(`looks and sounds the same with ${name}`, async () => expectSameAsClean(await open(SCRIPT + markup)));
  for (const [name, body] of Object.entries(ARRIVALS)) it(`looks and sounds the same with ${name}`, async () => expectSameAsClean(await open(body)));

  it('plays URLs written with &amp;', async () => {
    const page = await open(SCRIPT + CLEAN.replaceAll('.wav', '.wav?v=2&amp;size=full'));
    expect(await page.evaluate(() => window.player.tracks[0].src)).to.equal('/1.wav?v=2&size=full');
    await expectSameAsClean(page);
  });

  it('keeps the quotes that belong to a label', async () => {
    const page = await open(SCRIPT + CLEAN.replace('Drums', '“Heroes”').replace('Bass', '’80s').replace('Keys', '„Alte“ Orgel'));
    expect(await shownLabels(page)).to.eql(['“Heroes”', '’80s', '„Alte“ Orgel']);
  });

  it('gives keys to the unclosed strip that has the focus, and not to those around it', async () => {
    const page = await open(SCRIPT + EDITED['self-closing strips']);
    await page.getByRole('group', { name: 'Bass' }).getByTitle('Mute').press('s');
    expect(await page.evaluate(() => window.player.tracks.map(({ solo }) => solo))).to.eql([false, true, false]);
  });

  for (const [name, styles] of Object.entries(HOSTILE_STYLES)) {
    it(`keeps every pixel under ${name}`, async () => {
      const box = '<section style="position: fixed; inset: 0 auto auto 0; width: 720px; display: block; background: white">';
      const page = await open(`<style>${styles}</style>${SCRIPT}${box}<multitrack-player>${A}<br><p>${B}<br>&nbsp;</p><p></p>${C}</multitrack-player>`);
      await untilInPage(page, () => window.player.tracks.every(({ waveform }) => waveform));
      const pictureWith = async (isStyled) => {
        await page.evaluate((disabled) => (document.styleSheets[0].disabled = disabled), !isStyled);
        return (await page.locator('[part=frame]').screenshot()).toString('base64');
      };
      // Waveforms and buffered ranges may still be growing, so the picture without the styles is taken until it is at rest.
      let [before, styled, after] = [];
      do [before, styled, after] = [await pictureWith(false), await pictureWith(true), await pictureWith(false)]; while (before !== after);
      expect(styled === before, 'the pictures are equal').to.equal(true);
      await pictureWith(true);
      await expectToPlay(page, mix, 0.2);
    });
  }

  it('shows the fallback content of the docs\' example without JavaScript, and only then', async (test) => {
    const example = snippet('In a CMS or a static site', 'html');
    const site = await openSite({ '/audio/drums.mp3': files['/1.wav'], '/audio/bass.mp3': files['/2.wav'] });
    const scripted = await openPage(site, example);
    await findPlayer(scripted, 2);
    expect(await shownLabels(scripted)).to.eql(['Drums', 'Bass']);
    expect(await scripted.getByText('Download the mix').isVisible()).to.equal(false);

    const browser = await launchBrowser();
    test.after(() => browser.close());
    const plain = await browser.newPage({ javaScriptEnabled: false });
    await plain.goto(scripted.url());
    expect(await plain.getByRole('link', { name: 'Download the mix' }).isVisible()).to.equal(true);
  });
});
