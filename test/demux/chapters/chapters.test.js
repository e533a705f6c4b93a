import { expect } from 'chai';
import { answer } from '../../../src/demux/chapters/chapters.js';
import { closePlayers, makePlayer, nextEvent, until } from '../../support/listening.js';

const urlOf = (name) => `/test/fixtures/chapters/${name}`;
const NAMED = [[0, 0.25, 'Intro'], [0.25, 0.6, 'Größe ♪'], [0.6, 1, 'Coda']];
const FILES = {
  ...Object.fromEntries(['v3.mp3', 'v4.mp3', 'chapters.mka', 'comments.opus', 'comments.ogg', 'comments.flac', 'track.m4a', 'nero.m4a'].map((name) => [name, NAMED])),
  'cues.wav': [[0.25, 0.25, 'Café'], [0.5, 0.75, 'Solo']],
  'marks.aiff': [[0.25, 0.25, 'Lift'], [0.5, 0.5, 'End']],
  'sheet.flac': [[0, 0.5, ''], [0.5, 1, '']],
  'plain.wav': [],
};
const rowsOf = (markers) => markers.map(({ start, end, label }) => [Number(start.toFixed(3)), Number(end.toFixed(3)), label]);
const bytesOf = async (name) => new Uint8Array(await (await fetch(urlOf(name))).arrayBuffer());

function chaptersIn(bytes) {
  const source = { size: bytes.length, read: async (start, length) => bytes.subarray(start, start + length) };
  return answer({ file: { source }, stream: { track: { config: { sampleRate: 8000 } } } }, null, {});
}

describe('chapters', () => {
  afterEach(closePlayers);

  for (const [name, expected] of Object.entries(FILES)) {
    it(`reads ${name}, and copes when it is cut off or damaged`, async () => {
      const bytes = await bytesOf(name);
      expect(rowsOf((await chaptersIn(bytes)).map((chapter) => ({ ...chapter, end: Math.min(1, chapter.end) })))).to.eql(expected);
      for (let at = 0; at < bytes.length; at += 37) {
        for (const broken of [bytes.subarray(0, at), bytes.slice().fill(0xff, at, at + 3)]) {
          expect((await chaptersIn(broken)).every(({ start, end }) => start >= 0 && end >= start)).to.equal(true);
        }
      }
    });
  }

  it('shows the chapters of several stems once, at the offset of the first', async () => {
    const { player } = makePlayer({ tracks: [{ src: urlOf('comments.flac'), offset: 0.2 }, { src: urlOf('comments.ogg') }, { src: urlOf('marks.aiff') }] });
    await until(() => player.markers.length === 5 && player.markers[0].start > 0);
    expect(rowsOf(player.markers)).to.eql([[0.2, 0.45, 'Intro'], [0.25, 0.25, 'Lift'], [0.45, 0.8, 'Größe ♪'], [0.5, 0.5, 'End'], [0.8, 1.2, 'Coda']]);
    player.tracks[0].offset = 5;
    await until(() => player.markers.length === 8);
  });

  it('gives way to the markers of the page, comes back, and goes with its file', async () => {
    const { player } = makePlayer({ src: urlOf('comments.flac') });
    await nextEvent(player, 'markerschange');
    player.markers = [];
    await nextEvent(player, 'markerschange');
    expect(player.markers).to.eql([]);
    player.markers = null;
    await until(() => player.markers.length);
    expect(rowsOf(player.markers)).to.eql(NAMED);
    player.src = urlOf('plain.wav');
    await until(() => !player.markers.length);
  });
});
