import { readFileSync } from 'node:fs';
import { before, describe, it } from 'node:test';
import { expect } from 'chai';
import { useProject } from './project.mjs';
import { expectSong, press, threadsOf, useVisits, visit } from './visiting.mjs';

const DOCUMENTED_POLICY = /^Content-Security-Policy: (.+)$/m.exec(readFileSync('docs/frameworks.md', 'utf8'))[1];

describe('webpack', () => {
  const project = useProject('examples/webpack');
  useVisits();
  let output;
  before(async () => (output = await project.run('npm run build')));

  async function playUnder(policy) {
    const site = await project.serve('.', { headers: policy ? { 'content-security-policy': policy } : {} });
    const visited = await visit(site.origin);
    site.pages['/tap.js'] = await visited.page.evaluate(() => {
      window.tap.workletUrl = '/tap.js';
      return window.tap.workletSource;
    });
    await press(visited.page, 'Start');
    await expectSong(visited.page);
    return visited;
  }

  it('builds with no configuration and no warning', () => {
    expect(output).to.include('compiled successfully');
  });

  for (const [name, policy] of [['no policy', undefined], ['the policy that the docs give', DOCUMENTED_POLICY]]) {
    it(`plays an MP4 with the worker and the worklet under ${name}`, async () => {
      const { page, problems } = await playUnder(policy);
      expect(await threadsOf(page)).to.eql({ worker: true, worklet: true });
      expect(problems).to.eql([]);
    });
  }

  it('plays on the main thread under a policy that forbids blobs', async () => {
    const { page } = await playUnder("script-src 'self'");
    expect(await threadsOf(page)).to.eql({ worker: false, worklet: false });
  });
});
