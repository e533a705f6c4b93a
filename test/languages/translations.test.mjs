import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { transformSync } from 'esbuild';

const read = (path) => readFileSync(path, 'utf8');
const load = (path) => import(`data:text/javascript,${encodeURIComponent(transformSync(read(path), { loader: 'ts' }).code)}`);
const placeholdersOf = (text) => (text.match(/\{[^}]*\}/g) ?? []).sort();

const sources = readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.ts')).map((name) => join('src', name));
const tablePaths = sources.filter((path) => /\bconst STRINGS\b/.test(read(path)));
const entries = (await Promise.all(tablePaths.map(load))).flatMap(({ STRINGS }) => Object.entries(STRINGS));
const english = Object.fromEntries(entries);

/** Symbols, units and the letters of a mixing desk. */
const UNIVERSAL = /^(muteLetter|soloLetter|percent|ofTrack|decibels|view(Hertz|Kilohertz)|tools(Rate|SpeedValue|RoundOf)|keyCapCommand|edit(Decibels|Percent)|mix(Hertz|Kilohertz|Seconds|Milliseconds|Ratio|ParamQ)|export(Mp3|Opus)|musicTempo)$/;
/** Words that a language shares with English, and keys that are labelled in English on its keyboards. */
const SHARED = {
  ar: /^keyCap/,
  de: /^(solo|pan|panLeft|panRight|toolsZoom|liveBadge|keyCapEscape|edit(ClipPanel|Clips|ShapeLinear)|export(Panel|Format)|record(Stereo|Punch)|mix(Bypass|Automation|Mode.*|ShapeLinear|Effect(Filter|Limiter|Gate|Delay|Chorus|Tremolo)|Param(Ratio|Attack|Release|Knee|Feedback|Drive)))$/,
  es: /^(solo|pan|panCentre|toolsZoom|toolsSemitones|keyCap(Control|Escape)|edit(ClipPanel|Clips)|mix(Bypass|ModeTouch|ModeLatch|EffectChorus))$/,
  fr: /^(volume|solo|gain|pan|panCentre|toolsZoom|toolsMinutes|viewScope|keyCapControl|edit(ClipPanel|Clips|Gain)|exportFormat|record(Punch|Correction)|sectionsList|mix(Bypass|Automation|ModeTouch|ModeLatch|Effect(Gate|Chorus)|Param(Gain|Type)))$/,
  ja: /^(keyCap.*|panLeft|panRight)$/,
};
/** Someone who steers by voice says the words that they see, so those must be in the control's name. */
const SEEN_AND_NAMED = [['toolsSetStart', 'toolsSetStartHint'], ['toolsSetEnd', 'toolsSetEndHint'], ['liveBadge', 'liveAtEdge'], ['liveBadge', 'liveBehind']];

describe('the tables of strings', () => {
  it('have no name in common', () => {
    expect(tablePaths.length).to.be.above(10);
    expect(entries.map(([name]) => name)).to.eql(Object.keys(english));
  });

  it('are all in the type of names, and in the manual', () => {
    for (const path of tablePaths) {
      expect(read('src/languages/string-names.ts')).to.include(`/${path.replace(/^src.(languages.)?/, '').replaceAll('\\', '/').replace('.ts', '.js')}'`);
      expect(read('docs/languages.md')).to.include(`(../${path.replaceAll('\\', '/')})`);
    }
  });

  it('have a sentence for each reason of an error, and for no other', () => {
    const reasons = [...read('src/errors/player-error.ts').matchAll(/^ {2}'([a-z-]+)': [A-Z_]+,$/gm)].map(([, reason]) => reason);
    const names = Object.keys(english).filter((name) => name.startsWith('error'));
    expect(names.map((name) => name.replace(/[A-Z]/g, '-$&').toLowerCase())).to.have.members(reasons.map((reason) => `error-${reason}`));
    for (const name of names) expect(placeholdersOf(english[name]), name).to.eql(['{0}']);
  });
});

const { areaOf, SHIPPED } = await load('src/languages/areas.ts');

for (const language of readdirSync('src/languages/translations')) {
  const folder = join('src/languages/translations', language);
  const areas = await Promise.all(readdirSync(folder).map(async (file) => [basename(file, '.ts'), (await load(join(folder, file))).TRANSLATION]));
  const strings = Object.assign({}, ...areas.map(([, table]) => table));

  describe(`the translation "${language}"`, () => {
    it('has every string, and no other', () => {
      expect(Object.keys(english).filter((name) => !strings[name]?.trim()), 'missing').to.eql([]);
      expect(Object.keys(strings).filter((name) => !(name in english)), 'left over').to.eql([]);
    });

    it('has each string in the file that is fetched for it', () => {
      expect(Object.keys(SHIPPED.get(language))).to.have.members(areas.map(([area]) => area));
      for (const [area, table] of areas) {
        expect(String(SHIPPED.get(language)[area])).to.include(`/${language}/${area}.js`);
        expect(Object.keys(table).filter((name) => areaOf(name) !== area), area).to.eql([]);
      }
    });

    it('has the same placeholders', () => {
      for (const [name, text] of Object.entries(strings)) expect(placeholdersOf(text), name).to.eql(placeholdersOf(english[name] ?? ''));
    });

    it('leaves nothing in English', () => {
      expect(Object.keys(strings).filter((name) => strings[name] === english[name] && !UNIVERSAL.test(name) && !SHARED[language].test(name))).to.eql([]);
    });

    it('names each control with the words that it shows', () => {
      for (const [seen, named] of SEEN_AND_NAMED) expect(strings[named].toLowerCase()).to.include(strings[seen].toLowerCase());
    });
  });
}
