import { expect } from 'chai';
import { Player, PlayerError } from '../../src/core.js';
import { closePlayers, expectToPlay, listenTo, makePlayer, nextEvent, sumOf, until } from '../support/listening.js';
import { mediaSite } from '../support/media-site.js';
import { wavFile } from '../support/wav-file.js';

const THREE_TRACKS = '/test/fixtures/mp4/three-tracks.mp4';
const STEM_FILE = '/test/fixtures/mp4/song.stem.mp4';
const rejection = (promise) => promise.then(() => expect.fail('It resolved.'), (error) => error);

describe('loading', () => {
  let site;
  beforeEach(async () => { site = await mediaSite(); });
  afterEach(() => { closePlayers(); return site.close(); });

  it('names the only track of its file after that file', async () => {
    const { player } = makePlayer({ srcObject: new File([wavFile({ seed: 1, seconds: 0.1 })], 'Episode 4.wav') });
    await nextEvent(player, 'loadedmetadata');
    expect(player.tracks.map(({ label }) => label)).to.deep.equal(['Episode 4']);
  });

  it('fires the events of <audio> in their order', async () => {
    const { player, events } = await listenTo({ srcObject: wavFile({ seed: 1, seconds: 3 }) });
    expect([player.readyState, player.duration, player.paused, player.error]).to.deep.equal([0, NaN, true, null]);
    await nextEvent(player, 'canplay');
    await player.play();
    player.pause();
    player.currentTime = 99;
    expect([player.seeking, player.currentTime]).to.deep.equal([true, 3]);
    await nextEvent(player, 'seeked');
    expect(events.filter((type) => !/progress|timeupdate|track|canplay/.test(type))).to.deep.equal(
      ['loadstart', 'durationchange', 'loadedmetadata', 'loadeddata', 'play', 'playing', 'pause', 'seeking', 'seeked']);
    expect([player.seekable.end(0), player.buffered.end(0), player.ended]).to.deep.equal([3, 3, true]);
  });

  it('takes names and colours from a stem file, and mutes its master only beside its stems', async () => {
    const { player } = makePlayer({ src: STEM_FILE });
    const alone = makePlayer({ tracks: [{ src: STEM_FILE }] }).player;
    await Promise.all([player, alone].map((each) => nextEvent(each, 'loadedmetadata')));
    expect(player.tracks.map(({ muted }) => muted)).to.deep.equal([true, false, false, false, false]);
    expect(player.tracks.slice(1).every(({ label, color }) => !label.startsWith('Track') && /^#[0-9a-f]{6}$/i.test(color))).to.equal(true);
    expect(alone.tracks[0].muted).to.equal(false);
    player.tracks[0].muted = false;
    expect(player.tracks[0].audible).to.equal(true);
  });

  it('plays only the tracks of the file that are named', async () => {
    const { player } = makePlayer({ src: THREE_TRACKS, tracks: [{ track: 3 }, { track: 1, label: 'Kit' }] });
    await nextEvent(player, 'loadedmetadata');
    expect(player.tracks.map(({ label }) => label)).to.deep.equal(['Keys', 'Kit']);
  });

  it('starts afresh with a new source', async () => {
    const { player, recorder, events } = await listenTo({ src: THREE_TRACKS });
    player.currentTime = 2;
    await player.play();
    player.srcObject = wavFile({ seed: 7, seconds: 1 });
    expect([player.paused, player.currentTime, player.tracks.length]).to.deep.equal([true, 0, 0]);
    await recorder.wait(0.1);
    recorder.clear();
    await player.play();
    await recorder.hear(0.2);
    expectToPlay(recorder.samples(), sumOf({ seed: 7 }));
    expect(events).to.include('emptied');
  });

  it('fetches nothing with preload none, the start with metadata, and the read-ahead with auto', async () => {
    const file = wavFile({ seed: 1, seconds: 60, rate: 8000, channels: 1 });
    await site.put('long.wav', file);
    const { player } = makePlayer({ src: site.url('long.wav'), preload: 'none', readahead: 10 });
    await new Promise((resolve) => setTimeout(resolve));
    expect(await site.requests()).to.deep.equal([]);
    player.preload = 'metadata';
    await nextEvent(player, 'canplay');
    expect(player.buffered.end(0)).to.be.within(0.5, 2);
    player.preload = 'auto';
    await until(() => player.buffered.end(0) >= 10);
    player.currentTime = 40;
    await until(() => player.buffered.length === 2 && player.buffered.end(1) >= 50);
    expect(player.buffered.start(1)).to.equal(40);
    expect(player.stats.bytesRead).to.be.within(file.size / 3, file.size * 0.6);
  });

  it('holds only the audio around the playhead, wherever that has been', async () => {
    const { player } = await listenTo({ srcObject: wavFile({ seed: 1, seconds: 120, rate: 8000, channels: 1 }) });
    await player.play();
    const secondsHeld = () => player.stats.decodedBytes / 4 / 48000;
    for (let seconds = 10; seconds < 70; seconds += 20) {
      player.currentTime = seconds;
      await until(() => player.currentTime > seconds + 0.6);
      expect(secondsHeld()).to.be.within(0.1, 3.5);
    }
  });

  it('plays on when one track fails, and says why', async () => {
    const { player, recorder, events } = await listenTo({ tracks: [{ srcObject: wavFile({ seed: 1, seconds: 2 }) }, { src: `${site.url('gone.mp3')}?token=secret`, solo: true }] });
    const [{ track, error }] = await Promise.all([nextEvent(player, 'trackerror'), player.play()]);
    await recorder.hear(0.2);
    expectToPlay(recorder.samples(), sumOf({ seed: 1 }));
    expect(track).to.equal(player.tracks[1]);
    expect(error.message).to.match(/gone\.mp3.*404/).and.not.match(/secret/);
    expect([player.error, events.includes('error'), player.duration]).to.deep.equal([null, false, 2]);
  });

  for (const [name, content, reason] of [
    ['empty.wav', () => '', 'empty'],
    ['page.mp3', () => '<!doctype html><title>Sign in</title>', 'unknown-format'],
    ['cut.mp4', async () => (await (await fetch(THREE_TRACKS)).blob()).slice(0, 300), 'truncated'],
  ]) {
    it(`fails with "${reason}" for ${name}, as a URL and as a File`, async () => {
      await site.put(name, await content());
      for (const source of [{ src: site.url(name) }, { srcObject: new File([await content()], name) }]) {
        const { player, events } = await listenTo(source);
        const error = await rejection(player.play());
        expect(error).to.be.instanceOf(PlayerError).and.include({ reason, code: 4 });
        expect(error.message).to.include(name);
        expect([player.error, player.paused, events.includes('error')]).to.deep.equal([error, true, true]);
      }
    });
  }

  it('fails a track or a channel that the file does not have', async () => {
    const { player } = makePlayer({ src: THREE_TRACKS, tracks: [{ track: 1 }, { track: 4 }, { track: 2, channel: 3 }] });
    await nextEvent(player, 'loadedmetadata');
    expect(player.tracks.map(({ error }) => error?.message)).to.deep.equal([
      undefined, 'three-tracks.mp4 has 3 audio tracks, so there is no track 4.', 'three-tracks.mp4 has 2 channels, so there is no channel 3.']);
  });

  it('recovers with load() once the file is there', async () => {
    const { player } = makePlayer({ src: site.url('soon.wav') });
    await nextEvent(player, 'error');
    await site.put('soon.wav', wavFile({ seed: 1, seconds: 1 }));
    player.load();
    await nextEvent(player, 'canplay');
    expect([player.error, player.duration]).to.deep.equal([null, 1]);
  });

  it('names the file when the request hook throws', async () => {
    const { player } = makePlayer({ src: THREE_TRACKS, resolveRequest: () => { throw new Error('no token'); } });
    await nextEvent(player, 'error');
    expect(player.error.message).to.match(/three-tracks\.mp4.*resolveRequest.*no token/);
  });

  it('rejects a play() that is paused, closed, or has nothing to play', async () => {
    for (const stop of ['pause', 'close']) {
      const { player } = await listenTo({ src: THREE_TRACKS });
      const started = player.play();
      player[stop]();
      expect((await rejection(started)).name).to.equal('AbortError');
    }
    expect((await rejection((await listenTo({})).player.play())).name).to.equal('NotSupportedError');
  });

  it('starts by itself with autoplay, and only once', async () => {
    const { player, recorder } = await listenTo({ autoplay: true, srcObject: wavFile({ seed: 1, seconds: 9 }) });
    await recorder.hear(0.1);
    player.pause();
    player.volume = 0.5;
    await nextEvent(player, 'volumechange');
    expect(player.paused).to.equal(true);
  });

  it('ends other solos when solo is exclusive', async () => {
    const { player } = makePlayer({ exclusiveSolo: true, preload: 'none', tracks: [{ src: 'a.mp3', solo: true }, { src: 'b.mp3' }] });
    player.tracks[1].solo = true;
    expect(player.tracks.map(({ solo, label }) => [solo, label])).to.deep.equal([[false, 'a'], [true, 'b']]);
    expect((await nextEvent(player, 'trackchange')).track).to.equal(player.tracks[1]);
  });

  it('refuses bad values in words that name the option', () => {
    const { player } = makePlayer({});
    expect(() => { player.volume = 2; }).to.throw(RangeError, 'volume');
    expect(() => { player.currentTime = NaN; }).to.throw(TypeError, 'currentTime');
    expect(() => player.addTrack({ pan: '1' })).to.throw(TypeError, 'pan');
    expect(() => player.addTrack({ track: 0 })).to.throw(RangeError, 'track');
    expect(() => new Player({ scr: 'a.mp3' })).to.throw(TypeError, 'scr');
  });
});
