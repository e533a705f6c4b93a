import { expect } from 'chai';
import fc from 'fast-check';
import { MarkerIndex } from '../../src/markers/marker-index.js';
import { closePlayers, makePlayer, nextEvent, until } from '../support/listening.js';
import { wavFile } from '../support/wav-file.js';

const MARKERS = [{ start: 0, end: 0.20001, label: 'a' }, { start: 0.1, end: 0.3, label: 'b' }, { start: 0.15, label: 'p' }, { start: 0.20001, end: 0.4, label: 'c' }];

async function listening(options) {
  const { player } = makePlayer({ tracks: [{ srcObject: wavFile({ seed: 1, seconds: 0.5 }) }], markers: MARKERS, muted: true, preservesPitch: false, ...options });
  const heard = [];
  for (const [type, sign] of [['markerenter', '+'], ['markerleave', '-']]) player.addEventListener(type, ({ marker }) => heard.push(sign + marker.label));
  await until(() => player.readyState === 4 && player.model.features.open.has('markers'));
  await import('../../src/markers/marker-events.js');
  await new Promise(requestAnimationFrame);
  const untilPaused = async (started) => {
    await Promise.all([started, nextEvent(player, 'pause')]);
    await new Promise((resolve) => setTimeout(resolve));
    return heard.join(' ');
  };
  return { player, heard, untilPaused };
}

describe('markers of a player', () => {
  afterEach(closePlayers);

  it('finds what a search of all would', () => {
    fc.assert(fc.property(fc.array(fc.tuple(fc.nat(50), fc.nat(20)), { maxLength: 60 }), fc.nat(60), fc.nat(5), (spans, from, length) => {
      const markers = spans.map(([start, seconds]) => ({ start, end: start + seconds })).sort((a, b) => a.start - b.start);
      expect(MarkerIndex.of(markers).touching(from, from + length)).to.eql([...markers.keys()].filter((at) => markers[at].start <= from + length && markers[at].end >= from));
    }), { seed: 1 });
  });

  for (const playbackRate of [1, 4]) {
    it(`enters and leaves each once at rate ${playbackRate}`, async () => {
      const { player, untilPaused } = await listening({ playbackRate, markers: [...MARKERS, { start: 0.5, label: 'z' }] });
      expect(await untilPaused(player.play())).to.equal('+a +b +p -p -a +c -b -c +z -z');
    });
  }

  it('does so backwards', async () => {
    const { player, untilPaused } = await listening({ playbackRate: -2 });
    player.currentTime = 0.45;
    expect(await untilPaused(player.play())).to.equal('+c +b -c +a +p -p -b -a');
  });

  it('does so in each round of a loop', async () => {
    const { player, untilPaused } = await listening({ loop: true, loopStart: 0.12, loopEnd: 0.20001, loopCount: 3 });
    expect(await untilPaused(player.play())).to.equal('+a +b +p -p -a +a +p -p -a +a +p -p -a +c -b -c');
  });

  it('does not enter the next when a range ends, and skips what a seek skips', async () => {
    const { player, heard, untilPaused } = await listening();
    expect(await untilPaused(player.playRange(0, 0.20001))).to.equal('+a +b +p -p -a');
    heard.length = 0;
    player.markers = [...player.markers];
    player.currentTime = 0.11;
    await nextEvent(player, 'seeked');
    expect(heard).to.eql(['+a']);
    player.markers = null;
    await until(() => heard.length === 3);
    expect(heard.sort()).to.eql(['+a', '-a', '-b']);
  });

  it('reads a Windows-1252 file through the hook, and warns once of a bad one', async () => {
    const files = { 'good.txt': Uint8Array.from('1\t2\tCafé', (letter) => letter.charCodeAt(0)), 'bad.txt': 'Hello' };
    const { player } = makePlayer({ markers: 'good.txt', resolveRequest: ({ url }) => ({ url: URL.createObjectURL(new Blob([files[url.split('/').pop()]])) }) });
    await nextEvent(player, 'markerschange');
    expect(player.markers).to.eql([{ start: 1, end: 2, label: 'Café' }]);
    const [warnings, { warn }] = [[], console];
    console.warn = (message) => warnings.push(message);
    player.markers = 'bad.txt';
    await until(() => warnings.length).finally(() => { console.warn = warn; });
    expect(warnings).to.eql(['multitrack-player: bad.txt, line 1: "Hello" is not the start of WebVTT, SRT, Audacity labels or JSON.']);
    expect(player.markers).to.eql([]);
  });
});
