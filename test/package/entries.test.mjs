import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { expect } from 'chai';

const dist = process.env.OUT_DIR || 'dist';
const read = (...path) => readFileSync(join(...path), 'utf8');

describe('the entries', () => {
  it('are all exported, each from the build for bundlers', () => {
    const built = readdirSync(dist).filter((name) => name.endsWith('.d.ts')).map((name) => name.replace('.d.ts', ''));
    const expected = built.map((name) => [name === 'multitrack-player' ? '.' : `./${name}`, { types: `./dist/${name}.d.ts`, default: `./dist/bundler/${name}.js` }]);
    const exported = Object.entries(JSON.parse(read('package.json')).exports).filter(([, target]) => typeof target === 'object');
    expect(Object.fromEntries(exported)).to.eql(Object.fromEntries(expected));
  });

  it('share one copy of the core in the build for bundlers', () => {
    const files = readdirSync(join(dist, 'bundler'), { recursive: true }).filter((name) => name.endsWith('.js'));
    expect(files.filter((name) => /^class Player extends/m.test(read(dist, 'bundler', name)))).to.have.length(1);
  });
});

describe('docs/frameworks.md', () => {
  it("shows the examples' files as they are", () => {
    const snippets = [...read('docs/frameworks.md').matchAll(/\]\(\.\.\/(examples\/[^)]+)\):\n\n```\w+\n([^]*?)```/g)];
    expect(snippets.length).to.be.at.least(6);
    for (const [, path, code] of snippets) expect(code, path).to.equal(read(path));
  });
});
