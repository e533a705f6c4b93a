import { expect } from 'chai';
import { datBytes } from '../../src/peaks/dat-file.js';
import { closePlayers, listenTo, makePlayer, nextEvent, until } from '../support/listening.js';
import { mediaSite } from '../support/media-site.js';
import { signal } from '../support/signal.js';
import { wavFile } from '../support/wav-file.js';

const peaksOf = (seconds) => datBytes({ channels: 1, sampleRate: 1000, framesPerPoint: 10, points: new Int16Array(seconds * 200).map((_, i) => (i % 2 ? 16384 : -8192)) });
const isKnownAt = (track, seconds) => !Number.isNaN(track.waveform?.columns(undefined, seconds, 0.01, 1)[0] ?? NaN);

describe('a player\'s peaks', () => {
  let site;
  let warnings;
  const { warn } = console;
  beforeEach(async () => {
    site = await mediaSite();
    warnings = [];
    console.warn = (message) => warnings.push(message);
  });
  afterEach(() => {
    console.warn = warn;
    closePlayers();
    return site.close();
  });

  it('give the picture and the duration before any audio is fetched', async () => {
    await site.put('a.dat', peaksOf(7));
    const { player } = makePlayer({ preload: 'none', tracks: [{ src: site.url('a.wav'), peaks: site.url('a.dat'), offset: 1 }] });
    await nextEvent(player, 'durationchange');
    expect(player.duration).to.equal(8);
    expect([...player.tracks[0].waveform.columns(0, 0, 1, 1)]).to.deep.equal([-0.25, 0.5]);
    expect((await site.requests()).map(({ path }) => path)).to.deep.equal(['/a.dat']);
  });

  it('show the tracks of a file that is not opened yet, and those tracks then play', async () => {
    for (const track of [1, 2, 3]) await site.put(`song.${track}.dat`, peaksOf(4));
    const { player } = await listenTo({ preload: 'none', src: site.url('mp4/three-tracks.mp4'), peaks: site.url('song.{track}.dat') });
    await site.until((requests) => requests.some(({ path }) => path === '/song.4.dat'));
    const { tracks } = player;
    expect(tracks.map(({ duration }) => duration)).to.deep.equal([4, 4, 4]);
    await player.play();
    expect(player.tracks).to.equal(tracks);
    expect(warnings).to.deep.equal([]);
  });

  it('warn once when their length is wrong, and the audio\'s length wins', async () => {
    await site.put('other.dat', peaksOf(9));
    const { player } = makePlayer({ tracks: [{ srcObject: wavFile({ seed: 1, seconds: 2 }), peaks: site.url('other.dat') }] });
    await until(() => warnings.length);
    player.volume = 0.5;
    await nextEvent(player, 'volumechange');
    expect(player.duration).to.equal(2);
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.match(/other\.dat holds 9\.0 s of peaks for 2\.0 s/);
  });

  it('are computed, with a warning, when their file is missing', async () => {
    const { player } = makePlayer({ tracks: [{ srcObject: wavFile({ seed: 1, seconds: 1 }), peaks: site.url('gone.dat') }] });
    player.showWaveforms();
    await until(() => isKnownAt(player.tracks[0], 0.98));
    expect(warnings.join()).to.match(/gone\.dat.*404/);
    expect(player.tracks[0].error).to.equal(null);
  });

  it('are computed only once they are on screen, and are the extremes of the samples', async () => {
    const { player } = makePlayer({ srcObject: wavFile({ seed: 5, seconds: 8, rate: 32768 }) });
    await nextEvent(player, 'canplay');
    const [track] = player.tracks;
    expect(track.waveform).to.equal(null);
    player.showWaveforms();
    await until(() => isKnownAt(track, 7.98));
    const columns = track.waveform.columns(1, 3.5, 1 / 1024, 1024);
    const samples = signal({ seed: 5, channel: 1, rate: 32768, from: 3.5 * 32768, length: 32768 });
    for (let column = 0; column < 1024; column++) {
      const own = samples.subarray(column * 32, (column + 1) * 32);
      expect(columns[column * 2]).to.be.closeTo(Math.min(...own), 1e-4);
      expect(columns[column * 2 + 1]).to.be.closeTo(Math.max(...own), 1e-4);
    }
  });

  it('make way for the first sound, and come after it', async () => {
    await site.put('a.dat', peaksOf(4));
    const { player } = await listenTo({ autoplay: true, tracks: [{ src: site.url('mp4/three-tracks.mp4'), peaks: site.url('a.dat') }] });
    await until(() => player.tracks[0].waveform);
    expect((await site.requests())[0].path).to.equal('/mp4/three-tracks.mp4');
  });

  it('say when they are all computed, and can then be stored and read back', async () => {
    const { player } = makePlayer({ src: site.url('mp4/three-tracks.mp4'), computePeaks: 'always' });
    const stored = new Map();
    player.addEventListener('trackpeaks', ({ track }) => stored.set(track, track.waveform.toDat(16)));
    await until(() => stored.size === 3);
    const [, bass] = player.tracks;
    await site.put('bass.dat', stored.get(bass));
    const { player: later } = makePlayer({ preload: 'none', tracks: [{ src: 'unused.mp4', peaks: site.url('bass.dat') }] });
    await nextEvent(later, 'durationchange');
    const outlineOf = ({ waveform }) => [...waveform.columns(0, 0, 0.25, Math.floor(bass.duration * 4))];
    expect(later.duration).to.be.closeTo(bass.duration, 0.001);
    expect(outlineOf(later.tracks[0])).to.deep.equal(outlineOf(bass));
    const expected = signal({ seed: 2, channel: 0, rate: 48000, from: 48000, length: 12000 });
    expect(outlineOf(bass)[9]).to.be.closeTo(Math.max(...expected), 0.02);
  });

  it('cover only what is played of a large remote file, unless the page asks for all', async () => {
    const header = new DataView(await wavFile({ seed: 1, seconds: 0 }).arrayBuffer());
    header.setUint32(4, 0xffffffff, true);
    header.setUint32(40, 0xffffffff, true);
    const second = wavFile({ seed: 1, seconds: 1 }).slice(44);
    await site.put('large.wav', new Blob([header, ...Array(135).fill(second)]));
    const { player } = await listenTo({ src: site.url('large.wav'), readahead: 1 });
    player.showWaveforms();
    player.currentTime = 60;
    await player.play();
    await until(() => player.currentTime > 60.5);
    player.pause();
    expect([10, 60.2, 130].map((seconds) => isKnownAt(player.tracks[0], seconds))).to.deep.equal([false, true, false]);
    expect(player.stats.bytesRead).to.be.below(5e6);
    player.computePeaks = 'always';
    await until(() => isKnownAt(player.tracks[0], 10));
  });
});
