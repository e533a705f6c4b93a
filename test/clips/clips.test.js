import { expect } from 'chai';
import '../../src/multitrack-player.js';
import { closePlayers, expectToPlay, listenTo, makePlayer, nextEvent, RATE, stretchesOf, sumOf, toneFile, until } from '../support/listening.js';
import { wavFile } from '../support/wav-file.js';

const THREE_TRACKS = '/test/fixtures/mp4/three-tracks.mp4';
const within = (from, to, sampleAt) => (frame) => (frame >= Math.round(from * RATE) && frame < Math.round(to * RATE) ? sampleAt(frame) : 0);

async function playToEnd(player, recorder) {
  const ended = nextEvent(player, 'ended');
  await player.play();
  await ended;
  await until(() => recorder.samples(0).length > 4096 && recorder.samples(0).subarray(-2048).every((sample) => !sample));
  return recorder.samples(0);
}

describe('a track of clips', () => {
  afterEach(closePlayers);

  it('plays stretches of several files, and of one file on two tracks at once', async () => {
    const [first, second] = [1, 2].map((seed) => wavFile({ seed, seconds: 6 }));
    const { player, recorder } = await listenTo({ tracks: [
      { clips: [{ srcObject: first, cueIn: 4, cueOut: 4.5 }, { srcObject: second, start: 0.5, cueIn: 1, cueOut: 1.7, gain: 0.5 }] },
      { srcObject: first, offset: 0.1, clips: [{ cueIn: 2, cueOut: 3 }] },
    ] });
    const parts = [within(0, 0.5, sumOf({ seed: 1, offset: -4 })), within(0.5, 1.2, sumOf({ seed: 2, offset: -0.5, gain: 0.5 })), within(0.1, 1.1, sumOf({ seed: 1, offset: -1.9 }))];
    const [stretch] = stretchesOf(await playToEnd(player, recorder));
    expect(player.duration).to.be.closeTo(1.2, 1e-9);
    expect(stretch.length).to.be.above(1024);
    const late = (frame) => parts.reduce((sum, part) => sum + part(frame + 1), 0);
    // The start is in mid-wave, so its first sample is faded to nothing.
    expect(expectToPlay(recorder.samples(0), late)).to.be.closeTo(1.2 * RATE, 2);
  });

  it('goes on without a seam when it is split while it plays', async () => {
    const { player, recorder } = await listenTo({ tracks: [{ srcObject: wavFile({ seed: 3, seconds: 1.5 }) }] });
    const ended = playToEnd(player, recorder);
    await until(() => player.currentTime > 0.1);
    player.tracks[0].clips = [{ cueOut: 1.000_01 }, { start: 1.000_01, cueIn: 1.000_01 }];
    expect(expectToPlay(await ended, sumOf({ seed: 3 }))).to.equal(1.5 * RATE);
  });

  it('lasts longer at the same pitch when a clip is stretched', async () => {
    const { player, recorder } = await listenTo({ tracks: [{ clips: [{ srcObject: await toneFile(440, 2), cueOut: 0.5, stretch: 2 }] }] });
    const longest = stretchesOf(await playToEnd(player, recorder)).sort((a, b) => b.length - a.length)[0];
    expect(player.duration).to.equal(1);
    expect((longest.filter((sample, i) => longest[i - 1] < 0 && sample >= 0).length * RATE) / longest.length).to.be.closeTo(440, 6);
  });

  it('names a clip that fails, and plays the others', async () => {
    const { player } = makePlayer({ tracks: [{ clips: [{ src: '/test/fixtures/missing.wav' }, { srcObject: wavFile({ seed: 1, seconds: 2 }), start: 1 }] }] });
    const [{ track, error }] = await Promise.all([nextEvent(player, 'trackerror'), nextEvent(player, 'canplay')]);
    expect(error.message).to.include('missing.wav');
    expect([track, track.error, player.error, player.duration]).to.eql([player.tracks[0], null, null, 3]);
  });

  it('warns of a field that cannot be used, and takes its default', async () => {
    const [warn, warnings] = [console.warn, []];
    console.warn = (text) => warnings.push(text);
    try {
      const { player } = makePlayer({ tracks: [{ label: 'Voice', clips: [{ srcObject: wavFile({ seed: 1, seconds: 2 }), cueIn: -1, fadeShape: 'S Curve' }] }] });
      await nextEvent(player, 'loadedmetadata');
      expect(player.duration).to.equal(2);
    } finally {
      console.warn = warn;
    }
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.match(/Voice.*clips\[0\]\.cueIn/);
  });
});

describe('<track-clip>', () => {
  let box;
  beforeEach(() => document.body.append(box = document.createElement('div')));
  afterEach(() => box.remove());

  it('follows its attributes, and leaves the tracks of the player\'s file alone', async () => {
    box.innerHTML = `<multitrack-player src="${THREE_TRACKS}"><track-strip><p><track-clip src="${THREE_TRACKS}" track="2" start="0:30" cue-in="0,25" cue-out="750ms"></track-clip></p></track-strip></multitrack-player>`;
    const [player, clip] = ['multitrack-player', 'track-clip'].map((tag) => box.querySelector(tag));
    await nextEvent(player, 'canplay');
    expect([player.tracks.length, player.duration]).to.eql([4, 30.5]);
    clip.start = 40;
    await until(() => player.duration === 40.5);
    clip.after(Object.assign(clip.cloneNode(), { start: 50 }));
    await until(() => player.duration === 50.5 && player.tracks[3].waveform);
    expect(player.tracks[3].clips).to.have.length(2);
  });
});
