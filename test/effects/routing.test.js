import { expect } from 'chai';
import { removeGroup, setGroup, setSend } from '../../src/effects.js';
import { closePlayers, RATE, until } from '../support/listening.js';
import { impulse, playerWith, render, spikesOf } from './rendering.js';

const LEVELS = [() => 1, () => 0.1, () => 0.01];
const levelOf = async (player, options) => Number((await render(player, LEVELS, { seconds: 0.02, ...options })).left.at(-1).toFixed(5));
const audibleIn = (player) => player.tracks.filter(({ audible }) => audible).map(({ label }) => label).join();

async function band(settings) {
  const player = playerWith([{ label: 'Lead vocals', sends: 'Room=0.5' }, { label: 'Kick', group: 'Drums' }, { label: 'Bass' }], { groups: 'Drums: 50%; Room', ...settings });
  await until(() => player.model.audibility);
  return player;
}

describe('groups and sends', () => {
  afterEach(closePlayers);

  it('add up with their gains, and sends follow the fader', async () => {
    const player = await band();
    expect(await levelOf(player)).to.equal(1.56);
    player.tracks[0].gain = 0.5;
    setSend(player.tracks[2], 'room', 2);
    expect(await levelOf(player)).to.equal(0.83);
    removeGroup(player, 'Drums');
    removeGroup(player, 'Room');
    expect([await levelOf(player), player.groups, player.tracks[0].sends]).to.deep.equal([0.61, null, null]);
  });

  it('mute and solo, and tell each track whether it is heard', async () => {
    const player = await band();
    setGroup(player, 'Drums', { muted: true });
    expect([await levelOf(player), audibleIn(player)]).to.deep.equal([1.51, 'Lead vocals,Bass']);
    setGroup(player, 'Drums', { muted: false, solo: true });
    expect([await levelOf(player), audibleIn(player)]).to.deep.equal([0.05, 'Kick']);
    setGroup(player, 'Drums', { solo: false });
    setGroup(player, 'Room', { solo: true });
    expect([await levelOf(player), audibleIn(player)]).to.deep.equal([0.5, 'Lead vocals']);
    setGroup(player, 'Room', { solo: false });
    player.tracks[0].solo = true;
    expect([await levelOf(player), await levelOf(player, { stem: true })]).to.deep.equal([1.5, 1.56]);
  });

  for (const sampleRate of [RATE, 44100]) {
    it(`bring every path out on one sample beside limiters, at ${sampleRate} Hz`, async () => {
      const player = playerWith([{ effects: 'limiter; limiter bypass', sends: 'Room' }, { group: 'Drums', sends: 'Room' }, {}], { groups: 'Drums (limiter); Room', effects: 'limiter' });
      const sounds = [0, 1, 2].map(() => impulse(1000, 0.1));
      const { left, latencySeconds } = await render(player, sounds, { sampleRate });
      const frame = 1000 + 4 * Math.round(0.005 * sampleRate);
      expect([spikesOf(left), 1000 + Math.round(latencySeconds * sampleRate)]).to.deep.equal([[frame], frame]);
      expect(left[frame]).to.be.closeTo(0.5, 1e-4);
      expect(spikesOf((await render(player, [null, null, sounds[2]], { sampleRate, stem: true })).left)).to.deep.equal([frame]);
    });
  }
});

describe('scenes', () => {
  afterEach(closePlayers);

  it('lie over the mix, and leave its settings alone', async () => {
    const player = await band({ scenes: 'karaoke: -Lead vocals; No drums: -drums, Bass=0,5; rhythm: Drums, 3; wide: Lead vocals pan=1' });
    const before = JSON.stringify(player.tracks.map(({ settings }) => settings));
    for (const [scene, level, audible] of [['karaoke', 0.06, 'Kick,Bass'], ['no drums', 1.505, 'Lead vocals,Bass'], ['rhythm', 0.06, 'Kick,Bass'], ['wide', 0.06, 'Lead vocals,Kick,Bass'], [null, 1.56, 'Lead vocals,Kick,Bass']]) {
      player.scene = scene;
      expect([await levelOf(player), audibleIn(player)], scene).to.deep.equal([level, audible]);
      expect(JSON.stringify(player.tracks.map(({ settings }) => settings))).to.equal(before);
    }
  });
});

describe('automation', () => {
  afterEach(closePlayers);

  it('follows lines, exponential curves and steps from any start', async () => {
    const player = playerWith([{ gain: 0.5, automation: 'gain: 1 0, 1.1 1 exponential, 1.3 -40dB step, 1.4 1' }]);
    const { left } = await render(player, [() => 1], { start: 0.95 });
    const at = (seconds) => left[Math.round((seconds - 0.95) * RATE)];
    for (const [seconds, level] of [[0.97, 0], [1.05, 0.25], [1.2, 0.05], [1.39, 0.005], [1.41, 0.5]]) expect(at(seconds), `at ${seconds}`).to.be.closeTo(level, level * 0.002);
  });

  it('stays with the sound behind a limiter, on tracks, groups and the output', async () => {
    const automation = 'gain: 0 0, 0.1 1';
    const player = playerWith([{ effects: 'limiter', automation, group: 'All' }], { groups: [{ name: 'All', effects: 'limiter', automation }], effects: 'limiter', automation });
    expect((await render(player, [impulse(2400, 0.8)])).left[2400 + 720]).to.be.closeTo(0.1, 1e-5);
  });

  it('pans a mono track at constant power, and moves a parameter in its own unit', async () => {
    const { left, right } = await render(playerWith([{ channel: 1, automation: 'pan: 0 -1, 0.4 1' }]), [() => 0.5]);
    for (const frame of [0, 3000, 9600, 15000, 23000]) expect(Math.hypot(left[frame], right[frame])).to.be.closeTo(Math.SQRT1_2, 0.002);
    expect([right[0], left[23000]].map((level) => Math.abs(level) < 1e-6)).to.deep.equal([true, true]);
    const made = await render(playerWith([{ effects: 'compressor 0', automation: 'compressor.makeup: 0 0, 0.4 -20dB' }]), [() => 0.1]);
    expect(made.left[9600]).to.be.closeTo(0.1 * 10 ** -0.5, 1e-4);
  });
});
