import { expect } from 'chai';
import { TempoMap } from '../../src/music/tempo-map.js';
import { readScore } from '../../src/sections/score.js';
import { stepAfter, stepAt, stepAtTime, stepTo } from '../../src/sections/steps.js';

const ABC = 'a 0 1; b 1 2; c 2 3; last one 4 5';

function read(sections, flow, map) {
  const complaints = [];
  return { score: readScore(sections, flow, map, (message) => complaints.push(message)), complaints };
}

function walk(flow, { loops = 1, breakOut, most = 20 } = {}) {
  const { score, complaints } = read(ABC, flow);
  expect(complaints).to.eql([]);
  const names = [];
  for (let step = stepAt(score, 0); step && names.length < most; step = stepAfter(step, loops, breakOut)) names.push(step.part.name);
  return names.join(' ');
}

describe('reading sections', () => {
  it('reads text, JSON and data alike, however the text is typed', () => {
    const map = new TempoMap({ bpm: 120 });
    const data = [{ name: 'the intro', start: 0, end: 1.5, once: true }, { name: 'verse', start: 2, end: 8, grain: '2m', fade: { keys: 0.5, '*': 0 } }];
    const { score } = read(data, null, map);
    expect(score.parts[1]).to.deep.include({ start: 2, end: 8, fades: [['keys', 0.5], ['*', 0]] });
    for (const text of [JSON.stringify(data), 'the intro 0 1.5 once; verse 1m 4m grain=2m fade.Keys=4n fade=0', '\ufeff the  intro\t0 1,5s ONCE\r\n verse 2 4:0:0 Grain = 2m fade=0 fade.keys=0,5;\r\n']) {
      expect(read(text, null, map).score.key, text).to.equal(score.key);
    }
  });

  it('leaves out a section that it cannot use, and names the field', () => {
    const cases = { 'x 2 1': 'sections[1].end', 'x 1m 2m': 'needs bpm', 'a 1 2': 'sections[1].name', 'x 1 2 grain=0.001': 'sections[1].grain', 'x 1 2 fade=-1': 'sections[1].fade' };
    for (const [text, named] of Object.entries(cases)) {
      const { score, complaints } = read(`a 0 1; ${text}`);
      expect(score.parts.map(({ name }) => name)).to.eql(['a']);
      expect(complaints.join()).to.include(named);
    }
  });

  it('plays the sections in their order if the flow is wrong, and says why', () => {
    const circular = ['a'];
    circular.push(circular);
    for (const [flow, named] of [['a, nope', 'flow[1]'], ['(a', 'never closed'], ['a)', 'closes no'], ['a 2x', 'ends with a count'], [[1.5, 'a'], 'flow[0]'], [['a', [2]], 'flow[1]'], [circular, 'deep'], ['('.repeat(5000), 'deep']]) {
      const { score, complaints } = read(ABC, flow);
      expect(score.entries).to.have.length(4);
      expect(complaints.join()).to.include(named);
    }
  });
});

describe('a flow', () => {
  it('repeats nested groups, and counts an inner one anew in each round', () => {
    const expected = 'a b b c b b c last one';
    expect(walk(['a', [2, [2, 'b'], 'c'], 'last one'])).to.equal(expected);
    expect(walk('a, 2x(2x b, c), last one')).to.equal(expected);
    expect(walk('A 2 × (2*b c)\nLast One')).to.equal(expected);
    expect(walk('2x(a, 2x(b))')).to.equal('a b b a b b');
  });

  it('goes round for ever, as a whole for loop, or not at all when broken out of', () => {
    expect(walk('a *(b c)', { most: 6 })).to.equal('a b c b c b');
    expect(walk('a b', { loops: 2 })).to.equal('a b a b');
    expect(walk('*(a b) c', { breakOut: true })).to.equal('a b c');
  });

  it('goes on where it was after a section that it does not have', () => {
    const { score } = read(ABC, 'a b');
    expect(stepAfter(stepTo(score, score.parts[2], stepAt(score, 0)), 1).part.name).to.equal('b');
  });

  it('is picked up at the next section from a time between two', () => {
    const step = stepAtTime(read(ABC).score, 3.5);
    expect([step.part.name, step.part.end, stepAfter(step, 1).part.name]).to.eql(['', 4, 'last one']);
  });
});
