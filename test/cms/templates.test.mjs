import { describe, it } from 'node:test';
import { expect } from 'chai';
import { Liquid } from 'liquidjs';
import Twig from 'twig';
import { expectToPlay, openPage, openSite, SCRIPT, useBrowser } from '../pages/stage.mjs';
import { findPlayer, makeSong, shownLabels, snippet } from './song.mjs';

const { files, mix } = await makeSong();
const tracks = [
  { src: '/1.wav?v=2&copy=1', label: '12" mix" muted x="', gain: 0.5 },
  { src: '/2.wav', label: '</track-strip><b>R&amp;B</b> \'n\' {{ 1 }}', muted: false },
  { src: '/3.wav', label: '“Ünï” 鍵盤 🎹', muted: true },
];
const twig = (options) => (context) => Twig.twig({ data: snippet('Twig', 'twig'), rethrow: true, ...options }).render(context);
const RENDERERS = {
  'Liquid': (context) => new Liquid().parseAndRenderSync(snippet('Liquid', 'liquid'), context),
  'Twig': twig({ autoescape: false }),
  'Twig with autoescape': twig({ autoescape: true }),
};

describe('the templates in the docs', () => {
  useBrowser();

  for (const [name, render] of Object.entries(RENDERERS)) {
    it(`${name} keeps awkward labels and URLs, and plays the mix`, async () => {
      const page = await openPage(await openSite(files), SCRIPT + render({ tracks }));
      await findPlayer(page);
      expect(await shownLabels(page)).to.eql(tracks.map(({ label }) => label));
      expect(await page.evaluate(() => window.player.tracks.map(({ src }) => src))).to.eql(tracks.map(({ src }) => src));
      await expectToPlay(page, mix, 0.2);
    });

    it(`${name} keeps a gain of 0`, () => {
      expect(String(render({ tracks: [{ ...tracks[0], gain: 0 }] }))).to.include('gain="0"');
    });
  }
});
