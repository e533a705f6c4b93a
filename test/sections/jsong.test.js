import { expect } from 'chai';
import { Sections } from '../../src/music.js';
import { readManifest } from '../../src/sections/jsong/read-manifest.js';
import { closePlayers, listenTo, makePlayer, nextEvent, RATE, testContext, until } from '../support/listening.js';
import { mediaSite } from '../support/media-site.js';
import { countingFile, expectFrames, expectGap, runsOf } from './heard-route.js';

const manifest = (playback, rest) => ({
  type: 'jsong', version: 'J/1', tracks: ['main'], sources: { main: './main.wav' }, ...rest,
  playback: { bpm: 480, map: { a: [0, 1], b: [2, 4] }, flow: ['a', 'b'], ...playback },
});
const readBytes = (bytes) => readManifest(bytes, 'http://localhost/music/song.jsong?key=secret', 'song.jsong');
const read = (data) => readBytes(new TextEncoder().encode(typeof data === 'string' ? data : JSON.stringify(data)));

describe('a JSONg manifest', () => {
  it('counts regions in bars and grains in the meter\'s beats, and reads the marks on names', () => {
    const song = read(manifest(
      { bpm: 120, meter: [6, 8], grain: 12, audioOffsetSeconds: 0.05, map: { a: [0, 1], 'b-2': [1, 3] }, flow: [['a->', 2], ['b-2-X-@'], { name: 'a-|' }, { name: 'a', grain: 0, sync: true, fade: [{ name: 'pad', duration: 2 }] }] },
      { tracks: ['main', { name: 'pad', source: 'p', db: -20, audioOffsetSeconds: 0 }], sources: { main: 'main.wav', p: '../p.wav' } },
    ));
    expect(song.sections).to.eql([{ name: 'a', start: 0, end: 1.5, grain: 3 }, { name: 'b-2', start: 1.5, end: 4.5, grain: 3 }]);
    expect(song.flow).to.eql([0, [2, { name: 'a', once: true }], [0, { name: 'b-2', legato: true, fade: 1.5 }], { name: 'a', grain: 0.25, legato: true }, { name: 'a', grain: 0, legato: true, fade: { pad: 2 } }]);
    expect(song.tracks).to.eql([{ label: 'main', src: 'http://localhost/music/main.wav', gain: 1, offset: -0.05 }, { label: 'pad', src: 'http://localhost/p.wav', gain: 0.1, offset: 0 }]);
  });

  it('is read in the older form, and as Windows saves it', () => {
    const older = manifest({ map: { a: { region: [0, 2], grain: 2 } }, flow: ['a'] }, { version: undefined, jsongVersion: '0.0.1', sources: 'ogg' });
    const song = readBytes(new Uint8Array(Uint16Array.from(`\ufeff${JSON.stringify(older, null, 2).replaceAll('\n', '\r\n')}`, (letter) => letter.charCodeAt(0)).buffer));
    expect([song.sections, song.tracks[0].src]).to.eql([[{ name: 'a', start: 0, end: 1, grain: 0.25 }], 'http://localhost/music/main.ogg']);
  });

  it('is refused with the name of the file and of the field', () => {
    const cases = [
      ['{"a": "x.mp3?key=secret", }', 'not JSON'], ['null', 'its content'], [manifest({}, { type: 'song' }), 'type'], [manifest({}, { version: 'J/2' }), 'version'],
      [manifest({ bpm: 'fast' }), 'playback.bpm'], [manifest({ meter: [4, 3] }), 'playback.meter'], [manifest({ map: { a: [2, 1] } }), 'playback.map.a'],
      [manifest({ flow: ['a', ['toString']] }), 'playback.flow[1][0]'], [manifest({ flow: [{ name: 'a', fade: ['bass'] }] }), 'playback.flow[0].fade[0]'],
      [manifest({ flow: JSON.parse(`${'['.repeat(99)}"a"${']'.repeat(99)}`) }), 'deep'], [manifest({}, { tracks: [{}] }), 'tracks[0].name'], [manifest({}, { tracks: ['__proto__'] }), 'sources.__proto__'],
    ];
    for (const [data, field] of cases) {
      const error = expect(() => read(data), field).to.throw(field);
      error.with.property('reason', 'bad-manifest');
      expect(() => read(data)).to.throw(/^song\.jsong (?!.*secret)/);
    }
  });
});

describe('a player whose src is a JSONg manifest', () => {
  let site;
  beforeEach(async () => {
    site = await mediaSite();
    await Promise.all([site.put('song.jsong', JSON.stringify(manifest())), site.put('main.wav', await countingFile(2))]);
  });
  afterEach(() => {
    closePlayers();
    return site.close();
  });

  it('gets its tracks, tempo and sections through resolveRequest, and loses them with the src', async () => {
    await site.set({ requireHeaders: { 'x-key': 'open' } });
    const { player } = makePlayer({ src: site.url('song.jsong'), destination: null, resolveRequest: () => ({ headers: { 'x-key': 'open' } }) });
    const sections = new Sections(player);
    const jumped = sections.jump('b');
    await player.play();
    expect([await jumped, player.tracks.map(({ label }) => label), player.bpm, player.meter, sections.current.name]).to.eql([true, ['main'], 480, '4/4', 'b']);
    player.src = site.url('main.wav');
    await nextEvent(player, 'loadedmetadata');
    expect([player.tracks.map(({ src }) => src), player.bpm, player.sections, player.flow, player.currentTime]).to.eql([[''], null, null, null, 0]);
  });

  it('plays audio that is written into the manifest', async () => {
    const reader = new FileReader();
    reader.readAsDataURL(await countingFile(0.5));
    await nextEvent(reader, 'load');
    await site.put('inline.jsong', JSON.stringify(manifest({ flow: ['a'] }, { sources: { main: reader.result } })));
    const { player, recorder } = await listenTo({ src: site.url('inline.jsong'), audioContext: await testContext() });
    await player.play();
    await recorder.hear(0.7);
    expectFrames(player, [runsOf(recorder.samples())[0].to], [RATE / 2]);
  });

  it('fails with a wrong manifest, and plays after load() once that is mended', async () => {
    await site.put('bad.jsong', JSON.stringify(manifest({ bpm: 0 })));
    const { player } = makePlayer({ src: site.url('bad.jsong'), destination: null });
    const error = await player.play().catch((thrown) => thrown);
    expect(error).to.equal(player.error).and.include({ reason: 'bad-manifest' });
    await site.put('bad.jsong', JSON.stringify(manifest()));
    player.load();
    await nextEvent(player, 'loadedmetadata');
    expect(player.duration).to.equal(2);
  });

  it('swaps in a preloaded song on a grain with no gap, and moves it to the start in a pause', async () => {
    await site.put('next.jsong', JSON.stringify(manifest({ bpm: 240, meter: [3, 4], map: { x: [1, 2] }, flow: ['x'] }, { tracks: ['next'], sources: 'wav' })));
    await site.put('next.wav', await countingFile(2, 10 * RATE));
    const { player, recorder } = await listenTo({ src: site.url('song.jsong'), audioContext: await testContext() });
    const sections = new Sections(player);
    await player.play();
    expect((await sections.preload(site.url('none.jsong')).catch((error) => error)).reason).to.equal('http-status');
    await sections.preload(site.url('next.jsong'));
    expect(await sections.swap()).to.equal(true);
    expect((await nextEvent(sections, 'beat')).total).to.equal(3);
    await nextEvent(sections, 'repeat');
    await recorder.wait(0.05);
    const runs = runsOf(recorder.samples());
    const first = runs.findIndex(({ from }) => from >= 10 * RATE);
    // Between them lie the 4 ms of the crossfade.
    expectFrames(player, [runs[first - 1].to + 192, runs[first].from, runs[first].to + 192], [RATE / 2, 10.75 * RATE, 11.5 * RATE]);
    expectGap(player, runs[first - 1], runs[first], 192);
    expect([player.src, player.tracks.map(({ label }) => label)]).to.eql([site.url('next.jsong'), ['next']]);
    player.pause();
    await until(() => player.duration === 2);
    expect([player.bpm, sections.current]).to.eql([240, { name: 'x', start: 0.75, end: 1.5, once: false }]);
    expect(player.currentTime).to.be.within(0.75, 1.5);
  });
});
