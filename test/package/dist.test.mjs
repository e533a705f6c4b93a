import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import ts from 'typescript';
import { packagesOf } from '../../scripts/build/licence-banners.mjs';
import { minifyTemplates } from '../../scripts/build/minify-templates.mjs';

const dist = process.env.OUT_DIR || 'dist';
const read = (...path) => readFileSync(join(...path), 'utf8');
const maps = readdirSync(dist, { recursive: true }).filter((name) => name.endsWith('.js.map'));
const packagesIn = (map) => packagesOf(JSON.parse(read(dist, map)).sources);

describe('the build', () => {
  it('bundles only libraries whose licence is in the notices, and names them in their files', () => {
    const words = (text) => text.replace(/\s+/g, ' ').trim();
    const notices = words(read('THIRD-PARTY-NOTICES.md'));
    expect(maps.flatMap(packagesIn)).to.include.members(['lit-html', 'mp4box', 'waveform-data']);
    for (const map of maps) {
      for (const name of packagesIn(map)) {
        const licence = existsSync(join('node_modules', name, 'LICENSE')) ? words(read('node_modules', name, 'LICENSE')) : `## ${name}`;
        expect(notices.includes(`\`${name}\``) && notices.includes(licence), `the notice of ${name}`).to.equal(true);
        expect(read(dist, map.replace(/\.map$/, '')).split('/*! @license').at(-1)).to.include(`\n${name} `);
      }
    }
  });

  it('keeps waveform-data alone in a file of its own', () => {
    const holders = maps.filter((map) => packagesIn(map).includes('waveform-data'));
    expect(holders).to.eql([join('vendor', 'waveform-data.js.map')]);
    expect(JSON.parse(read(dist, holders[0])).sources).to.have.length(1);
  });

  it('shortens templates without changing what they mean', () => {
    const evaluate = (source) => {
      const { outputText } = ts.transpileModule(`(${source})`, { compilerOptions: { target: ts.ScriptTarget.ES2022, alwaysStrict: false }, transformers: { before: [minifyTemplates] } });
      const join = (strings, ...values) => String.raw({ raw: strings }, ...values);
      return new Function('css', 'html', 'source', 'return eval(source)')(join, join, outputText);
    };
    expect(evaluate('css`\n  /* why */\n  a :hover { width: calc(1px + 2px); content: "a  \\`b"; }\n`')).to.equal('a :hover{width:calc(1px + 2px);content:"a  `b"}');
    expect(evaluate('css`a {\n  /* why */\n  margin: ${1}px\n    ${2}px; }`')).to.equal('a { margin: 1px 2px; }');
    expect(evaluate('html`<b\n  title="a  b">${html`x\n  y`}</b>\n  <i></i>`')).to.equal('<b title="a  b">x y</b> <i></i>');
    expect(evaluate('html`<pre>a\n  b</pre>`')).to.equal('<pre>a\n  b</pre>');
  });
});
