import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { before, describe, it } from 'node:test';
import { expect } from 'chai';
import { untilInPage } from '../pages/stage.mjs';
import { useProject } from './project.mjs';
import { expectFormatsOnDemand, expectMixerToWork, useVisits, visit } from './visiting.mjs';

const { modules } = JSON.parse(readFileSync('custom-elements.json', 'utf8'));
const EVENTS = modules.flatMap(({ declarations }) => declarations).find(({ tagName }) => tagName === 'multitrack-player').events.map(({ name }) => name);
const untilShown = (page, text) => untilInPage(page, (part) => document.querySelector('output').textContent.includes(part), text);

for (const [version, overlays] of [['19 with Vite 8', []], ['18 with Vite 7', ['test/consumers/react-18']]]) {
  describe(`React ${version}`, () => {
    const project = useProject('examples/react', 'test/consumers/react', ...overlays);
    useVisits();
    let vite, serverOutput;

    before(async () => {
      serverOutput = await project.run('node render-probe.mjs');
      vite = await project.startVite();
    });

    async function visitProbe() {
      const visited = await visit(`${vite.origin}/probe.html`);
      await untilShown(visited.page, '"markers":[1]');
      return visited;
    }

    it('has types that accept right uses and refuse wrong ones', async () => {
      expect(await project.run('npm run --silent typecheck')).to.equal('');
    });

    it('plays from the dev server in strict mode, while strips come, move and go', async () => {
      await expectMixerToWork(vite.origin);
      await expectFormatsOnDemand(vite.origin);
      expect(vite.output()).to.not.match(/warn|error/i);
    });

    it('plays from a build that was rendered on the server', async () => {
      expect(await project.run('npm run build')).to.not.match(/warn|\(!\)/i);
      expect(readFileSync(join(project.folder, 'dist/index.html'), 'utf8')).to.include('<multitrack-player exclusive-solo=""><track-strip src="/media/drums.wav" gain="0.5">');
      const { origin } = await project.serve('dist');
      await expectMixerToWork(origin);
      await expectFormatsOnDemand(origin);
    });

    it("puts settings in the server's HTML, and hydrates with no mismatch", async () => {
      expect(serverOutput).to.equal('');
      expect(readFileSync(join(project.folder, 'probe.html'), 'utf8')).to.include(
        '<multitrack-player id="song" class="wide" preload="none" no-controls="" preserves-pitch="false" playback-rate="1.5" crossorigin="use-credentials">');
      const { page, problems } = await visitProbe();
      const settings = () => page.evaluate(() => ['noControls', 'preservesPitch', 'playbackRate', 'crossOrigin', 'className'].map((name) => window.element[name]));
      expect(await settings()).to.eql([true, false, 1.5, 'use-credentials', 'wide']);
      await page.evaluate(() => window.setProps({ id: 'song', markers: undefined }));
      await untilShown(page, '"markers":[]');
      expect(await settings()).to.eql([false, true, 1, null, '']);
      expect(problems).to.eql([]);
    });

    it("sets objects as properties, and leaves the listener's changes alone", async () => {
      const { page, problems } = await visitProbe();
      await page.evaluate(() => window.setProps({ volume: 0.5, destination: null, shortcuts: { j: 'back' }, markers: [{ start: 2 }] }));
      await untilShown(page, '"markers":[2]');
      expect(await page.evaluate(() => [window.element.destination, window.element.shortcuts, window.element.volume])).to.eql([null, { j: 'back' }, 0.5]);
      await page.evaluate(() => {
        window.element.volume = 0.25;
        window.setProps({ volume: 0.5, shortcuts: 'k:none', markers: [{ start: 3 }] });
      });
      await untilShown(page, '"markers":[3]');
      expect(await page.evaluate(() => [window.element.destination !== null, window.element.shortcuts, window.element.volume])).to.eql([true, { k: 'none' }, 0.25]);
      expect(problems).to.eql([]);
    });

    it('calls the latest handler once, for each event of the manifest', async () => {
      const { page } = await visitProbe();
      for (const start of [2, 3]) {
        await page.evaluate(([types, round]) => {
          const handlers = types.map((type) => [`on${type[0].toUpperCase()}${type.slice(1)}`, (event) => event.isProbe && window.calls.push(`${round} ${event.type}`)]);
          window.setProps({ ...Object.fromEntries(handlers), markers: [{ start: round }] });
        }, [EVENTS, start]);
        await untilShown(page, `"markers":[${start}]`);
      }
      const calls = await page.evaluate((types) => {
        window.calls = [];
        for (const type of types) window.element.dispatchEvent(Object.assign(new Event(type), { isProbe: true }));
        return window.calls;
      }, EVENTS);
      expect(calls).to.eql(EVENTS.map((type) => `3 ${type}`));
    });

    it('follows a headless player through the hook, without endless renders', async () => {
      const { page, problems } = await visitProbe();
      await page.evaluate(() => { window.headless.loop = true; });
      await untilShown(page, '"loop":true');
      await page.evaluate(() => {
        window.headless.addTrack({ src: '/media/bass.wav' }).gain = 0.25;
        return window.headless.play();
      });
      await untilShown(page, '"gains":[0.25]},"hasMoved":true');
      expect(await page.evaluate(() => window.renderCount)).to.be.below(300);
      expect(problems).to.eql([]);
    });
  });
}
