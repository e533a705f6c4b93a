import { expect } from 'chai';
import '../../src/multitrack-player.js';
import { closePlayers, expectToPlay, listenTo, makePlayer, nextEvent, sumOf, until } from '../support/listening.js';
import { mediaSite } from '../support/media-site.js';
import { wavFile } from '../support/wav-file.js';

const PICTURE = 'video/picture.mp4';
const PICTURE_SECONDS = 12;
const FRAME_SECONDS = 1 / 30;
const sound = wavFile({ seed: 1, seconds: 20, channels: 1 });
const tracks = [{ srcObject: sound }];

let site, stage;

const makeVideo = (properties) => Object.assign(document.createElement('video'), { src: site.url(PICTURE), preload: 'auto', ...properties });
const addVideo = (properties) => stage.appendChild(makeVideo(properties));
const gapOf = (video, player) => Math.abs(video.currentTime - player.currentTime);
const inStep = (video, player) => until(() => !player.paused && !player.waiting && !video.paused && !video.seeking && video.playbackRate > 0 && gapOf(video, player) < FRAME_SECONDS);
const passes = (player, seconds) => until(() => player.currentTime > seconds);
const countOf = (events, type) => events.filter((event) => event === type).length;

async function lockedPair(options, videoProperties) {
  const video = addVideo(videoProperties);
  const made = await listenTo({ tracks, video, ...options });
  await until(() => video.muted);
  return { video, ...made };
}

function setHidden(hidden) {
  if (hidden) Object.defineProperty(document, 'hidden', { value: true, configurable: true });
  else delete document.hidden;
  document.dispatchEvent(new Event('visibilitychange'));
}

describe('a locked video', () => {
  beforeEach(async () => {
    site = await mediaSite({ crossOrigin: true });
    stage = document.body.appendChild(document.createElement('div'));
  });
  afterEach(async () => {
    closePlayers();
    setHidden(false);
    for (const video of stage.querySelectorAll('video')) video.src = '';
    stage.remove();
    await site.close();
  });

  it('follows play, seeks, rates and pause, and none of that comes back to the player', async () => {
    const { video, player, events } = await lockedPair({ preservesPitch: false });
    await player.play();
    await inStep(video, player);
    player.currentTime = 5;
    await passes(player, 5.2);
    await inStep(video, player);
    player.playbackRate = 0.5;
    await until(() => video.playbackRate === 0.5);
    await inStep(video, player);
    player.pause();
    await until(() => video.paused && !video.seeking && gapOf(video, player) < 0.002);
    expect(['play', 'seeking', 'ratechange', 'pause', 'volumechange'].map((type) => countOf(events, type))).to.eql([1, 1, 1, 1, 0]);
    expect(player.playbackRate).to.equal(0.5);
  });

  it('drives the player from its own controls, once for each', async () => {
    const { video, player, events } = await lockedPair({ preservesPitch: false }, { controls: true });
    await video.play();
    await inStep(video, player);
    video.currentTime = 4;
    await passes(player, 4);
    video.playbackRate = 0.1;
    await until(() => player.playbackRate === 0.25);
    await inStep(video, player);
    video.pause();
    await until(() => player.paused && !video.seeking);
    expect(['play', 'seeking', 'ratechange', 'pause'].map((type) => countOf(events, type))).to.eql([1, 1, 1, 1]);
  });

  it('passes on every seek of its own, playing or paused', async () => {
    const { video, player, events } = await lockedPair();
    await player.play();
    for (const seconds of [8, 1, 6, 1, 9, 3]) {
      await inStep(video, player);
      video.currentTime = seconds;
      await nextEvent(video, 'seeked');
      expect(player.currentTime).to.be.closeTo(seconds, 0.9);
    }
    player.pause();
    for (const seconds of [2, 2 + FRAME_SECONDS, 2]) {
      await until(() => video.paused && !video.seeking && gapOf(video, player) < 0.002);
      video.currentTime = seconds;
      await until(() => Math.abs(player.currentTime - seconds) < 0.002);
    }
    expect(countOf(events, 'seeking')).to.equal(9);
  });

  it('passes volume and mute on, and stays silent itself', async () => {
    const { video, player } = await lockedPair({ volume: 0.5 }, { controls: true });
    expect(video.volume).to.equal(0.5);
    const after = async (changes) => {
      Object.assign(video, changes);
      await until(() => video.muted);
      return [player.muted, player.volume];
    };
    expect(await after({ muted: false })).to.eql([true, 0.5]);
    expect(await after({ muted: false })).to.eql([false, 0.5]);
    player.muted = true;
    expect(await after({ muted: false, volume: 0.25 })).to.eql([false, 0.25]);
    video.controls = false;
    expect(await after({ muted: false })).to.eql([false, 0.25]);
  });

  it('goes round a loop, and steps backwards', async () => {
    const { video, player, events } = await lockedPair({ loop: true, loopStart: 2, loopEnd: 2.8 });
    player.currentTime = 2.4;
    await player.play();
    await until(() => player.currentTime < 2.3);
    await inStep(video, player);
    Object.assign(player, { loop: false, playbackRate: -1, currentTime: 11 });
    for (const seconds of [10.8, 10.6, 10.4]) await until(() => video.currentTime > 5 && video.currentTime < seconds && gapOf(video, player) < 0.2);
    expect([player.paused, video.paused, player.playbackRate, countOf(events, 'seeking')]).to.eql([false, false, -1, 2]);
  });

  it('keeps the sound waiting until the picture has come, and loses no sample', async () => {
    await site.hold();
    const { video, player, recorder } = await lockedPair();
    const started = player.play();
    await until(() => player.readyState === 4);
    await recorder.wait(0.4);
    expect([player.waiting, player.currentTime, recorder.samples().some(Boolean)]).to.eql([true, 0, false]);
    await site.release();
    await started;
    await recorder.hear(0.3);
    await inStep(video, player);
    expectToPlay(recorder.samples(), sumOf({ seed: 1 }));
  });

  it('stops the sound when the picture runs dry, and lets it go on when the video is taken away', async () => {
    await site.set({ faults: [{ stallAfter: 70_000, always: true }] });
    const { video, player, recorder } = await lockedPair({ playbackRate: 4, preservesPitch: false });
    await player.play();
    await until(() => player.waiting && player.currentTime > 0.5 && video.readyState < 3);
    const seconds = player.currentTime;
    await recorder.wait(0.3);
    expect([player.paused, player.currentTime]).to.eql([false, seconds]);
    player.video = null;
    await passes(player, seconds + 0.2);
  });

  it('stands still while the sound waits', async () => {
    const audioSite = await mediaSite();
    await audioSite.put('sound.wav', sound);
    await audioSite.hold();
    const { video, player, recorder } = await lockedPair({ tracks: [{ src: audioSite.url('sound.wav') }] });
    const started = player.play();
    await until(() => video.readyState === 4 && !video.paused);
    await recorder.wait(0.3);
    expect(video.currentTime).to.be.below(FRAME_SECONDS);
    await audioSite.release();
    await started;
    await inStep(video, player);
    player.close();
    await audioSite.close();
  });

  it('never blocks the sound when it is missing, empty or broken', async () => {
    await site.put('broken.mp4', 'This is no video.');
    for (const video of ['nothing', document.createElement('video'), addVideo({ src: site.url('broken.mp4') })]) {
      const { player } = await listenTo({ tracks, video });
      await until(() => player.model.features.open.has('video'));
      await player.play();
      await until(() => player.currentTime > 0.1 && (!video.src || video.error));
      expect([player.paused, player.model.transport.held]).to.eql([false, false]);
      player.close();
    }
  });

  it('rests on its last frame while longer sound plays on, and comes back after a seek', async () => {
    const { video, player } = await lockedPair();
    player.currentTime = PICTURE_SECONDS - 0.4;
    await player.play();
    await passes(player, PICTURE_SECONDS + 0.4);
    await until(() => video.paused && video.currentTime > PICTURE_SECONDS - FRAME_SECONDS);
    player.currentTime = 1;
    await inStep(video, player);
  });

  it('plays in step from a server without ranges', async () => {
    await site.set({ ranges: false });
    const { video, player } = await lockedPair();
    await player.play();
    await inStep(video, player);
    player.currentTime = 8;
    await passes(player, 8.3);
  });

  it('lets the sound play on in a hidden tab, and catches up afterwards', async () => {
    const { video, player, events } = await lockedPair();
    await player.play();
    await inStep(video, player);
    video.pause();
    setHidden(true);
    await passes(player, player.currentTime + 0.6);
    expect(video.paused).to.equal(true);
    setHidden(false);
    await inStep(video, player);
    expect(events).to.not.include('pause');
  });

  it('is found by its id when it arrives, is replaced or gets another source, and is given back as it was', async () => {
    const { player, events } = await listenTo({ tracks, video: 'picture' });
    await player.play();
    const state = { muted: false, volume: 0.3, loop: true, playbackRate: 1, preservesPitch: true };
    const first = addVideo({ id: 'picture', ...state });
    await inStep(first, player);
    const second = makeVideo({ id: 'picture' });
    first.replaceWith(second);
    await inStep(second, player);
    expect(first).to.include({ ...state, paused: true });
    second.src = `${site.url(PICTURE)}?again`;
    await nextEvent(second, 'loadeddata');
    await inStep(second, player);
    second.remove();
    await until(() => !second.muted);
    expect(events).to.not.include('pause');
    expect([player.volume, player.playbackRate]).to.eql([1, 1]);
  });

  it('is found in the shadow root of its element', async () => {
    const root = stage.attachShadow({ mode: 'open' });
    root.innerHTML = '<multitrack-player video="inner"></multitrack-player>';
    const video = root.appendChild(makeVideo({ id: 'inner' }));
    await until(() => video.muted);
    root.firstChild.remove();
    await until(() => !video.muted);
  });

  it('goes to whichever of two players plays', async () => {
    const { video, player: first } = await lockedPair();
    const { player: second } = makePlayer({ tracks, video, destination: null });
    second.currentTime = 6;
    await second.play();
    await inStep(video, second);
    expect([first.paused, first.currentTime]).to.eql([true, 0]);
    second.close();
    await until(() => video.muted && video.currentTime === 0);
  });
});
