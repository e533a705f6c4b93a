import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, before, describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { serveFolders } from '../../scripts/demo-server.mjs';
import { launchBrowser } from '../support/browser.mjs';
import { signal } from '../support/signal.js';
import { bestMatchDb, EXPECTED_FRAMES, firstSound, openTapped } from './listening.mjs';
import { node, pack, PUBLISHED, shell } from './packing.mjs';

const SOURCES = ['.gitignore', '.npmrc', 'package-lock.json', 'rollup.config.mjs', 'tsconfig.json', 'scripts', 'src'];
const FIXTURE_SEEDS = [1, 2, 3];

const hasGit = await shell('git --version').then(() => true, () => false);

const scratch = mkdtempSync(join(tmpdir(), 'package-'));

/** From the working tree, so that what is not yet committed is tested too. */
function copyOut(folder, names) {
  for (const name of names) cpSync(name, join(scratch, folder, name), { recursive: true });
  return join(scratch, folder);
}

const routes = {
  'npm pack': () => pack(join(scratch, 'built')),
  async 'a git URL'() {
    const folder = copyOut('repository', [...PUBLISHED, ...SOURCES]);
    await shell('git init -q && git add . && git -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit -q --no-verify -m sources', folder);
    return `git+${pathToFileURL(folder)}`;
  },
};

describe('the package', () => {
  let browser;
  before(async () => (browser = await launchBrowser()));
  after(async () => {
    await browser?.close();
    rmSync(scratch, { recursive: true, maxRetries: 5 });
  });

  for (const [route, publish] of Object.entries(routes)) {
    describe(`installed from ${route}`, { skip: route.includes('git') && !hasGit && 'git is not installed' }, () => {
      let site, server;

      before(async () => {
        site = mkdtempSync(join(scratch, 'site-'));
        cpSync('test/package/consumer', site, { recursive: true });
        cpSync('test/fixtures/mp4/three-tracks.mp4', join(site, 'three-tracks.mp4'));
        await shell(`npm install --prefer-offline --no-audit --no-fund "${await publish()}"`, site);
        server = await serveFolders({ site });
      });
      after(() => server?.close());

      for (const name of ['index.html', 'classic.html']) {
        it(`plays the sum of an MP4's tracks in ${name}`, async () => {
          const { page, problems } = await openTapped(browser, `${server.origin}/site/${name}`);
          await page.getByRole('button', { name: 'Play', exact: true }).click();
          const heard = await firstSound(page);
          const rate = await page.locator('multitrack-player').evaluate((player) => player.audioContext.sampleRate);
          await page.close();
          const tracks = FIXTURE_SEEDS.map((seed) => signal({ seed, rate, length: EXPECTED_FRAMES }));
          expect(bestMatchDb(heard, tracks[0].map((_, frame) => tracks.reduce((sum, track) => sum + track[frame], 0)))).to.be.above(15);
          expect(problems).to.eql([]);
        });
      }

      it('has entries that import in Node', async () => {
        const script = "for (const entry of ['', '/elements', '/core']) console.log(Object.keys(await import('multitrack-player' + entry)).join())";
        const [main, elements, core] = (await node(['--input-type=module', '-e', script], site)).stdout.split('\n');
        expect([main, elements]).to.eql(Array(2).fill('MultitrackPlayer,TrackClip,TrackStrip,WaveformView'));
        expect(core).to.equal('Player,PlayerError,PlayerMarkerEvent,PlayerTrackEvent');
      });

      it('has types that check under NodeNext and bundler resolution', async () => {
        const check = (module, resolution) => node([
          resolve('node_modules/typescript/bin/tsc'), '--noEmit', '--strict', '--skipDefaultLibCheck', '--target', 'es2022', '--module', module, '--moduleResolution', resolution, 'uses-types.ts',
        ], site);
        expect((await Promise.all([check('nodenext', 'nodenext'), check('esnext', 'bundler')])).map(({ stdout }) => stdout)).to.eql(['', '']);
      });

      it('has its command, its manifest and its notices, and none of its sources', async () => {
        expect((await shell('npx --no -- multitrack-player peaks --help', site)).stdout).to.include('Usage: multitrack-player peaks');
        const installed = join(site, 'node_modules/multitrack-player');
        expect(readdirSync(installed)).to.have.members([...PUBLISHED, 'dist']);
        const { modules } = JSON.parse(readFileSync(join(installed, 'custom-elements.json'), 'utf8'));
        expect(modules.flatMap(({ declarations }) => declarations).flatMap(({ tagName }) => tagName ?? [])).to.eql(['multitrack-player', 'track-clip', 'track-strip', 'waveform-view']);
      });
    });
  }
});
