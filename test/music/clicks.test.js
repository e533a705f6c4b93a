import { expect } from 'chai';
import { renderMix } from '../../src/export.js';
import { Mixer } from '../../src/mixer/mixer.js';
import { BLOCK_FRAMES } from '../../src/mixer/protocol.js';
import { clickRunsOf } from '../../src/music/click-runs.js';
import { countInOf } from '../../src/music/count-in.js';
import { TempoMap } from '../../src/music/tempo-map.js';
import { closePlayers, listenTo, RATE, steadyFile, until } from '../support/listening.js';
import { onsetsOf } from './onsets.js';

const SPEEDS = [0.25, 0.7, 1, 1.1, 2.5];
const [DOWNBEAT, BEAT, SUBDIVISION] = [0.6, 0.42, 0.22];

/** The clicks' lane, the music's lane, and the frame of the output at which the needle first moved. */
function render(map, seconds, { speed = 1, frame = 0, route, countIn, gain = 1 } = {}) {
  const mixer = new Mixer();
  const lanes = [
    { slot: 0, audible: false, clips: [], signal: { kind: 'clicks', runs: gain ? clickRunsOf(map, RATE, gain) : [] } },
    { slot: 1, audible: true, clips: countIn ? [{ stream: 0, start: frame, cueIn: 0, frameCount: BLOCK_FRAMES }] : [] },
  ];
  mixer.follow({
    revision: 0, playing: true, cue: { epoch: 0, frame, laps: 0 }, lead: { countIn },
    arrangement: { sampleRate: RATE, lanes, pace: { speed, pitch: speed }, route: { direction: 1, end: 1e9, endFadeFrames: 0, jumps: [], firstLap: 0, ...route } },
  });
  mixer.store.put(0, 0, new Float32Array(BLOCK_FRAMES).fill(0.5));
  const outputs = [0, 1].map(() => new Float32Array(Math.ceil((seconds * RATE) / 128) * 128));
  for (let done = 0; done < outputs[0].length; done += 128) {
    mixer.prepare(128, done);
    mixer.render(128);
    outputs.forEach((output, slot) => output.set(mixer.lanes.get(slot).left, done));
  }
  return outputs.map(onsetsOf);
}

function expectFrames(onsets, exactFrames) {
  expect(onsets.length).to.be.at.least(exactFrames.length);
  exactFrames.forEach((frame, index) => expect(onsets[index].frame, `click ${index}`).to.be.closeTo(frame, 0.5001));
}

const beats = (count, frameOf) => Array.from({ length: count }, (_, beat) => frameOf(beat));

describe('the metronome', () => {
  afterEach(closePlayers);

  for (const speed of SPEEDS) {
    it(`clicks on the frame of each beat at speed ${speed}, through a ramp`, () => {
      const map = new TempoMap({ bpm: '120 at 0.03s, 120 at 1m, ramp to 240 at 3m' });
      // Eight beats that speed up evenly from 2 to 4 a second take 8/3 seconds.
      const secondsOf = (beat) => 0.03 + (beat <= 4 ? beat / 2 : beat <= 12 ? 2 + (Math.sqrt(4 + 1.5 * (beat - 4)) - 2) / 0.75 : 2 + 8 / 3 + (beat - 12) / 4);
      const [clicks] = render(map, 6 / speed, { speed });
      expectFrames(clicks, beats(17, (beat) => Math.round(secondsOf(beat) * RATE) / speed));
      expect(clicks.slice(0, 17).map(({ level }) => level)).to.eql(beats(17, (beat) => (beat % 4 ? BEAT : DOWNBEAT)));
    });

    it(`clicks once on each beat of a loop at speed ${speed}`, () => {
      const route = { jumps: [{ at: 3 * 14_080, to: 0, times: Infinity, fadeFrames: 192 }] };
      const [clicks] = render(new TempoMap({ bpm: (60 * RATE) / 14_080, meter: '3/4' }), 9 / speed, { speed, route });
      expectFrames(clicks, beats(30, (beat) => (beat * 14_080) / speed));
      expect(clicks.slice(0, 30).map(({ level }) => level)).to.eql(beats(30, (beat) => (beat % 3 ? BEAT : DOWNBEAT)));
    });

    it(`counts in so that the first beat comes one beat after the last count at speed ${speed}`, () => {
      const map = new TempoMap({ bpm: '90, 208 at 2m', meter: '4/4, 3/4 at 2m' });
      const [startSeconds, beatFrames] = [map.toSeconds('2m'), (60 * RATE) / 208 / speed];
      const countIn = countInOf(map, { bars: 2, startSeconds, sampleRate: RATE, speed, gain: 1 });
      const [clicks, [music]] = render(map, (6.5 * beatFrames) / RATE, { speed, frame: Math.round(startSeconds * RATE), countIn });
      expect(clicks.map(({ level }) => level)).to.eql([DOWNBEAT, BEAT, BEAT, DOWNBEAT, BEAT, BEAT, DOWNBEAT]);
      expectFrames(clicks, beats(7, (beat) => clicks[6].frame - (6 - beat) * beatFrames));
      expect(music.frame).to.equal(clicks[6].frame);
    });
  }

  it('clicks backwards', () => {
    const [clicks] = render(new TempoMap({ bpm: 240 }), 1, { frame: 50_000, route: { direction: -1, end: 0 } });
    expectFrames(clicks, [2000, 14_000, 26_000, 38_000]);
  });

  it('accents compound and additive meters, and a pickup', () => {
    const [clicks] = render(new TempoMap({ bpm: '240 at 0.125s', meter: '6/8, 2+3/8 at 1m' }), 1.6);
    const [D, B, s] = [DOWNBEAT, BEAT, SUBDIVISION];
    expect(clicks.map(({ level }) => level)).to.eql([s, D, s, s, B, s, s, D, s, B, s, s, D]);
  });

  it('counts in phase with a start between two beats, without the metronome', () => {
    const map = new TempoMap({ bpm: 240 });
    const countIn = countInOf(map, { bars: 1, startSeconds: 1.7, sampleRate: RATE, speed: 1, gain: 1 });
    const [clicks, [music]] = render(map, 2, { frame: 1.7 * RATE, countIn, gain: 0 });
    expect(clicks.map(({ frame, level }) => [frame - music.frame, level])).to.eql([[-45_600, BEAT], [-33_600, DOWNBEAT], [-21_600, BEAT], [-9600, BEAT]]);
  });

  it('counts a player in at its volume from a pause, and not after a seek', async () => {
    const { player, recorder } = await listenTo({ bpm: 480, countIn: true, volume: 0.5, tracks: [{ srcObject: await steadyFile(0.5, 20), offset: '1m' }], loopStart: '1m' });
    const counts = new Set();
    player.currentTime = '1m';
    await player.play();
    await until(() => counts.add(player.music.count?.number) && player.currentTime > 0.6);
    await until(() => recorder.samples().filter((sample) => sample === 0.25).length > 4800);
    const onsets = onsetsOf(recorder.samples()).slice(0, 5);
    expect(onsets.map(({ frame }) => frame - onsets[0].frame)).to.eql([0, 6000, 12_000, 18_000, 24_000]);
    expect(onsets.map(({ level }) => level)).to.eql([DOWNBEAT / 2, BEAT / 2, BEAT / 2, BEAT / 2, 0.25]);
    expect([...counts].filter(Boolean)).to.eql([...counts].filter(Boolean).sort());
    expect(player.music.count).to.equal(undefined);

    const hasClicks = () => recorder.samples().some((sample) => sample < -0.01);
    recorder.clear();
    player.currentTime = '4m';
    await until(() => player.currentTime > 2.05);
    await recorder.wait(0);
    expect(hasClicks()).to.equal(false);
    player.pause();
    await player.play();
    await until(hasClicks);
  });

  it('is silent while the player is muted', async () => {
    const { player, recorder } = await listenTo({ bpm: 480, metronome: true, countIn: true, muted: true, loop: true, srcObject: await steadyFile(0, 4) });
    await player.play();
    await until(() => player.currentTime > 0.3);
    await recorder.wait(0);
    expect(onsetsOf(recorder.samples())).to.eql([]);
    player.muted = false;
    await until(() => onsetsOf(recorder.samples()).some(({ level }) => level === DOWNBEAT));
  });

  it('stays out of an export that is made while it clicks, with effects or without', async () => {
    const { player, recorder } = await listenTo({ bpm: 480, metronome: true, countIn: true, loop: true, srcObject: await steadyFile(0, 1) });
    await player.play();
    await recorder.hear(0.01);
    for (const effects of [null, 'highpass 80']) {
      player.effects = effects;
      const samples = (await renderMix(player, { end: 1 })).getChannelData(0);
      expect([samples.length, onsetsOf(samples)]).to.eql([RATE, []]);
    }
  });
});
