import { describe, it } from 'node:test';
import { expect } from 'chai';
import { useProject } from './project.mjs';
import { expectFormatsOnDemand, expectMixerToWork, useVisits } from './visiting.mjs';

describe('Vue', () => {
  const project = useProject('examples/vue', 'test/consumers/vue');
  useVisits();

  it('has template types that accept right uses and refuse wrong ones', async () => {
    expect(await project.run('npm run --silent typecheck')).to.equal('');
  });

  it('plays from the dev server, while strips come, move and go', async () => {
    await expectMixerToWork((await project.startVite()).origin);
  });

  it('plays from a build', async () => {
    expect(await project.run('npm run build')).to.not.match(/warn|\(!\)/i);
    const { origin } = await project.serve('dist');
    await expectFormatsOnDemand(origin);
  });
});
