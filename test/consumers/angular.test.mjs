import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { useProject } from './project.mjs';
import { expectFormatsOnDemand, expectMixerToWork, useVisits } from './visiting.mjs';

describe('Angular', () => {
  const project = useProject('examples/angular');
  useVisits();

  it('plays from a build, while strips come, move and go', async () => {
    expect(await project.run('npm run build')).to.not.match(/warning/i);
    const { origin } = await project.serve('dist');
    await expectMixerToWork(origin);
    await expectFormatsOnDemand(origin);
  });

  it('refuses wrong uses of events and references in strict templates', async () => {
    const file = join(project.folder, 'src/wrong-uses.ts');
    cpSync('test/consumers/angular/wrong-uses.ts', file);
    const output = await project.run('npm run typecheck').catch(({ message }) => message).finally(() => rmSync(file));
    expect(output).to.include("Property 'loudness' does not exist on type 'Track'").and.include("Property 'rewind' does not exist on type 'MultitrackPlayer'");
  });
});
