import { expect } from 'chai';
import { automationOf, effectsOf, groupsOf, scenesOf, sendsOf } from '../../src/effects.js';
import { overwritten, thinned, valueAt } from '../../src/effects/automation/points.js';
import { closePlayers } from '../support/listening.js';
import { playerWith, warningsOf } from './rendering.js';

const CHAIN = [
  { type: 'highpass', name: 'highpass', params: { frequency: 80 } },
  { type: 'compressor', name: 'compressor', params: { threshold: -18, ratio: 2.5 } },
  { type: 'reverb', name: 'room', params: { mix: 0.2 } },
];

describe('mix settings', () => {
  afterEach(closePlayers);

  it('read the same however they are typed', () => {
    for (const effects of [
      'highpass 80; compressor threshold=-18dB ratio=2.5; room: reverb mix=20%',
      '\uFEFF HighPass  80 Hz ;\r\n\tCOMPRESSOR Threshold = −18 dB, ratio=2,5:1\r\n room : reverb\u00A0mix=20 %;;',
      'highpass(0.08kHz); compressor -18 2.5:1; room:reverb mix=.2',
      JSON.stringify(CHAIN), CHAIN,
    ]) expect(effectsOf({ effects }).list).to.deep.equal(CHAIN);
  });

  it('read groups, sends and scenes', () => {
    const player = playerWith([{ sends: 'Big room -20dB, Echo=0,25' }], { groups: 'Big room: 0.5 muted (reverb; limiter); Echo', scenes: 'a: -Hi-hat, +Guitar 2, Bass=-20dB pan=-1, Keys' });
    expect(groupsOf(player)).to.deep.equal([{ name: 'Big room', gain: 0.5, muted: true, effects: 'reverb; limiter' }, { name: 'Echo' }]);
    expect(sendsOf(player.tracks[0])).to.deep.equal([{ to: 'Big room', gain: 0.1 }, { to: 'Echo', gain: 0.25 }]);
    expect(scenesOf(player)[0].changes).to.deep.equal([{ track: 'Hi-hat', muted: true }, { track: 'Guitar 2', muted: false }, { track: 'Bass', gain: 0.1, pan: -1 }, { track: 'Keys', solo: true }]);
  });

  it('warn once of each fault by its field, and keep the rest', async () => {
    const chain = effectsOf({ label: 'Bass', effects: 'delay time=long feedback=2 __proto__=1; delay' });
    const warnings = await warningsOf(() => [chain.list, chain.list]);
    expect(warnings.map((text) => /Bass: effects: (\S+)/.exec(text)[1])).to.deep.equal(['delay.time', 'delay.feedback', 'delay']);
    expect(chain.list.map(({ name, params }) => [name, params])).to.deep.equal([['delay', { feedback: 0.95 }], ['delay2', {}]]);
    for (const effects of ['[{', '[1]', 7, [{}], 'x'.repeat(5e6), 'gate;'.repeat(99)]) expect(await warningsOf(() => effectsOf({ effects }).list)).to.have.length(1);
  });

  it('are replaced, never changed, by a chain', () => {
    const player = playerWith([{ effects: 'reverb', automation: 'reverb.mix: 0 1' }]);
    const [track] = player.tracks;
    const chain = effectsOf(track);
    expect(chain.add('reverb 3s', 0)).to.equal('reverb2');
    const [before, text] = [track.effects, JSON.stringify(track.effects)];
    chain.set('reverb2', { mix: '40%' }, 2);
    chain.bypass('reverb2');
    chain.move('reverb', 0);
    expect(chain.list.map(({ name }) => name)).to.deep.equal(['reverb', 'reverb2']);
    chain.remove('reverb');
    expect([track.effects, track.automation, JSON.stringify(before)]).to.deep.equal([[{ type: 'reverb', name: 'reverb2', bypass: true, params: { decay: 3, mix: 0.4 } }], null, text]);
    expect(() => chain.set('reverb2', { mix: 7 })).to.throw(/reverb2\.mix must be a number from 0 to 1/);
    expect(() => chain.add('flanger')).to.throw(/no type "flanger"/);
    effectsOf(player, 'Drums').add('gate');
    expect(player.groups).to.deep.equal([{ name: 'Drums', effects: [{ type: 'gate', name: 'gate', params: {} }] }]);
  });

  it('have their points added, moved and removed', () => {
    const [track] = playerWith([{ effects: 'lowpass 500' }]).tracks;
    const curves = automationOf(track);
    expect(curves.valueAt('lowpass.frequency', 1)).to.equal(500);
    expect([{ time: 4, value: 1600 }, { time: 2, value: 100, curve: 'exponential' }].map((point) => curves.addPoint('Lowpass.Frequency', point))).to.deep.equal([0, 0]);
    expect(curves.valueAt('lowpass.frequency', 3)).to.equal(400);
    curves.movePoint('lowpass.frequency', 1, { time: 0, value: 1e6 });
    expect(track.automation[0].points[1]).to.deep.equal({ time: 2, value: 20000 });
    for (const index of [1, 0]) curves.removePoint('lowpass.frequency', index);
    expect(track.automation).to.equal(null);
    expect(() => curves.addPoint('volume', { time: 0, value: 1 })).to.throw(/these can: gain, pan, lowpass\.frequency/);
  });

  it('keep a curve as it was outside what is written over it, and thin what is written', () => {
    const old = [{ time: 0, value: 1, curve: 'exponential' }, { time: 10, value: 0.01 }];
    const run = Array.from({ length: 401 }, (_, i) => ({ time: 4 + i / 200, value: Math.sin(i / 100) }));
    const points = overwritten(old, thinned(run, () => 0.005), 1, 0.05);
    expect(points.length).to.be.below(35);
    for (const { time, value } of run) expect(valueAt(points, time)).to.be.closeTo(value, 0.005);
    for (const time of [1, 3.9, 6.1, 9]) expect(valueAt(points, time)).to.be.closeTo(valueAt(old, time), 1e-9);
  });
});
