import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { useProject } from './project.mjs';

describe('the packed package', () => {
  const project = useProject('test/consumers/package-checks');

  it('satisfies publint', async () => {
    expect(await project.run(`npx --no -- publint run --strict "${project.tarball}"`)).to.include('All good!');
  });

  it('satisfies are-the-types-wrong', async () => {
    const output = await project.run(`npx --no -- attw "${project.tarball}" --profile esm-only --format ascii --exclude-entrypoints placeholder.css`);
    expect(output).to.include('multitrack-player/react');
  });

  it('has entries that all import in Node, and leave no stand-in for the DOM there', async () => {
    const { names, newGlobals, sharesElements } = JSON.parse(await project.run('node import-all.mjs'));
    expect(names['./react']).to.eql(['MultitrackPlayer', 'TrackClip', 'TrackStrip', 'WaveformView', 'usePlayerState']);
    expect({ newGlobals, sharesElements }).to.eql({ newGlobals: [], sharesElements: true });
  });

  it("marks the React entry as a client's", () => {
    expect(readFileSync(join(project.folder, 'node_modules/multitrack-player/dist/bundler/react.js'), 'utf8')).to.match(/^'use client';/);
  });
});
