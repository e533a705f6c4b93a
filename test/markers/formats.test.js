import { expect } from 'chai';
import fc from 'fast-check';
import { parseMarkers, toMarkersJson, toWebVtt } from '../../src/markers.js';

const EXPECTED = [{ start: 1, end: 2.5, label: 'Café & <bar>' }, { start: 62, end: 62, label: '2' }];
const FILES = {
  WebVTT: 'WEBVTT\n\nNOTE two\nlines\n\nSTYLE\n::cue {}\n\nb\n01:02.000 --> 01:02.000\n2\n\n00:01.000 --> 00:00:02.500 line:0\n<v Jo><i>Caf&eacute;</i> &amp; &lt;bar&#x3e;\n',
  SRT: '1\n00:00:01,000 --> 00:00:02,500\n{\\an8}<font color="red">Café</font> & <bar>\n2\n00:01:02,000 --> 00:01:02,000\n2\n',
  Audacity: '1,000000\t2,500000\tCafé & <bar>\n\\\t100\t200\n62.0\t62.0\t2\n',
  'quoted Audacity': '"1"\t"2.5"\t"Café & <bar>"\n"62"\t"62"\t"2"\n',
  aeneas: JSON.stringify({ fragments: EXPECTED.map(({ start, end, label }) => ({ begin: start.toFixed(3), end: end.toFixed(3), lines: [label] })) }, null, 1),
};

describe('marker files', () => {
  for (const [format, text] of Object.entries(FILES)) {
    it(`reads ${format} with any line ends`, () => {
      for (const end of ['\n', '\r\n', '\r', '\r\r\n']) expect(parseMarkers(`\ufeff${text.replaceAll('\n', end)}`, { onWarning: expect.fail })).to.eql(EXPECTED);
    });
  }

  it('reads bytes in UTF-16', () => {
    expect(parseMarkers(Uint16Array.from(`\ufeff${FILES.SRT}`, (letter) => letter.charCodeAt(0)).buffer)).to.eql(EXPECTED);
  });

  it('leaves out bad cues with one warning', () => {
    const warnings = [];
    const text = 'WEBVTT\n\n00:01.000 --> soon\nA\n\n00:02.000 --> 00:03.000\nB\n\n00:05.000 --> 00:04.000\nC\n\n00:06.000 -> 00:07.000\nD';
    expect(parseMarkers(text, { name: 'a.vtt', onWarning: (message) => warnings.push(message) })).to.eql([{ start: 2, end: 3, label: 'B' }]);
    expect(warnings).to.eql(['a.vtt, line 3: "soon" is not a time from 0. This entry and 2 more were left out.']);
  });

  it('refuses what it cannot read, by name and cause', () => {
    const read = (text) => () => parseMarkers(text, { name: 'a' });
    expect(read('\n<!doctype html>')).to.throw('a, line 2: "<!doctype html>" is not the start of');
    expect(read('{\n"markers": []\n"x"}')).to.throw('a, line 3: this is not valid JSON');
    expect(read('\t2.5\tx')).to.throw('a, line 1: a time is missing');
    expect(read('{"version":2,"markers":[]}')).to.throw('version "2"');
    expect(read('1\t2\tx\n'.repeat(100_001))).to.throw('limit of 100,000');
  });

  it('reads back what it writes', () => {
    const piece = fc.oneof(fc.constantFrom('\n', '\r', ' ', '-->', '<i>', '&amp;', 'NOTE', '00:01.000', '1'), fc.string({ unit: 'grapheme', maxLength: 3 }));
    const marker = fc.tuple(fc.nat(4e8), fc.nat(5000), fc.array(piece)).map(([ms, length, pieces]) => ({ start: ms / 1000, end: (ms + length) / 1000, label: pieces.join('').trim() }));
    fc.assert(fc.property(fc.array(marker), (markers) => {
      markers.sort((a, b) => a.start - b.start);
      const exact = markers.map((each) => ({ ...each, end: each.end + Math.PI, id: 7 }));
      expect(parseMarkers(toWebVtt(markers), { onWarning: expect.fail })).to.eql(markers);
      expect(parseMarkers(toMarkersJson(exact))).to.eql(exact);
    }), { seed: 1, numRuns: 300 });
  });
});
