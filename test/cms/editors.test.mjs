import { readdirSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { expect } from 'chai';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const named = (items, name) => items.find((item) => item.name === name);
const packageJson = readJson('package.json');
const webTypes = readJson(packageJson['web-types']).contributions;

describe('the data for editors', () => {
  it('gives VS Code the tags, with keywords to choose from and booleans without a value', () => {
    const { tags } = readJson('editors/html-data.json');
    expect(tags.map(({ name }) => name)).to.include.members(['multitrack-player', 'track-strip', 'waveform-view']);
    const { attributes } = named(tags, 'multitrack-player');
    expect(named(attributes, 'preload').values).to.eql([{ name: 'auto' }, { name: 'metadata' }, { name: 'none' }]);
    expect(named(attributes, 'loop').valueSet).to.equal('v');
    expect(named(attributes, 'markers')).to.have.keys('name', 'description');
  });

  it('types `markers` as text in HTML and as a list in scripts', () => {
    const player = readJson('custom-elements.json').modules.flatMap(({ declarations }) => declarations).find(({ tagName }) => tagName === 'multitrack-player');
    expect([player.attributes, player.members].map((list) => named(list, 'markers').type.text)).to.eql(['string', 'readonly Marker[]']);
  });

  it('has every part and custom property that a source file documents, under its own element', () => {
    const css = readJson('editors/css-data.json');
    const sources = readdirSync('src', { recursive: true }).filter((path) => path.endsWith('.ts')).map((path) => readFileSync(`src/${path}`, 'utf8'));
    const comments = sources.flatMap((text) => [...text.matchAll(/@(?:featureOf|tagname) (\S+)([^]*?)\*\//g)]);
    expect(comments.length).to.be.above(3);
    for (const [, tagName, comment] of comments) {
      for (const [, part] of comment.matchAll(/@csspart (\S+)/g)) {
        expect(named(webTypes.html.elements, tagName).css.parts.map(({ name }) => name), tagName).to.include(part);
        expect(named(css.pseudoElements, `::part(${part})`).description.value).to.include(`<${tagName}>`);
      }
      for (const [, property] of comment.matchAll(/@cssprop \[?([\w-]+)/g)) {
        expect(named(webTypes.css.properties, property)?.description, property).to.include(`<${tagName}>`);
        expect(named(css.properties, property).description.value).to.include(`<${tagName}>`);
      }
    }
  });

  it('has a reference with every entry point, and functions by their signatures', () => {
    const reference = readFileSync('docs/reference.md', 'utf8');
    const entries = Object.keys(packageJson.exports).filter((path) => /^\.\/[\w-]+$/.test(path));
    for (const path of entries) expect(reference).to.include(`## \`multitrack-player${path.slice(1)}\``);
    expect(reference).to.include('function toWebVtt(markers: readonly MarkerInit[]): string;');
  });
});
