import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { openPage, openSite, playerOf, SCRIPT, untilInPage, useBrowser } from '../pages/stage.mjs';

const TO_SHOW_PEAKS_BYTES = 35_000;
const BY_FIRST_SOUND_BYTES = 120_000;

const dist = process.env.OUT_DIR || 'dist';
const STEMS = ['drums', 'bass', 'keys', 'lead'];
const media = Object.fromEntries([...STEMS.flatMap((name) => [`${name}.mp3`, `${name}.dat`]), 'song.mp4', ...STEMS.map((_, i) => `song.${i + 1}.dat`)]
  .map((name) => [`/${name}`, readFileSync(join('demo/media', name))]));
const PLAYERS = {
  'stems': playerOf(STEMS.map((name) => `/${name}.mp3" peaks="/${name}.dat`), 'preload="none"'),
  'an MP4': playerOf([], 'preload="none" src="/song.mp4" peaks="/song.{track}.dat"'),
};

/** The server refuses nothing, so a script that is only asked for counts as much as one that is needed. */
function expectScriptsWithin(paths, limit, context) {
  const sizes = [...new Set(paths)].filter((path) => path.startsWith('/dist/')).map((path) => [path, gzipSync(readFileSync(join(dist, path.slice(6))), { level: 9 }).length]);
  const total = sizes.reduce((sum, [, size]) => sum + size, 0);
  context.diagnostic(`${total} of ${limit} bytes`);
  expect(total, sizes.join('; ')).to.be.within(limit / 2, limit);
}

describe('the script, gzipped', () => {
  useBrowser();

  for (const [name, markup] of Object.entries(PLAYERS)) {
    it(`stays within its budgets for ${name}`, async (context) => {
      const site = await openSite(media);
      const page = await openPage(site, SCRIPT + markup);
      const requested = () => site.requests.map(({ path }) => path);
      await untilInPage(page, () => {
        const strips = [window.player, window.player.shadowRoot].flatMap((root) => [...root?.querySelectorAll('track-strip') ?? []]);
        return strips.filter((strip) => strip.shadowRoot?.querySelector('.drawn canvas')?.width > 0).length === 4;
      });
      expectScriptsWithin(requested(), TO_SHOW_PEAKS_BYTES, context);

      // By a click, since what the pointer makes the player load counts too. What waits for the sound does not.
      await page.evaluate(() => window.player.addEventListener('playing', () => {
        window.soundedAt = Date.now();
      }));
      await page.getByRole('button', { name: 'Play', exact: true }).click();
      await untilInPage(page, () => window.tap.firstSoundAt > 0);
      await untilInPage(page, () => window.soundedAt > 0);
      const soundedAtMs = await page.evaluate(() => window.soundedAt) - Date.now() + performance.now();
      expectScriptsWithin(site.requests.filter(({ atMs }) => atMs < soundedAtMs).map(({ path }) => path), BY_FIRST_SOUND_BYTES, context);
    });
  }
});
