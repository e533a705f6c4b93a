import { expect } from 'chai';
import { renderMix } from '../../src/export.js';
import { lockTone, MidiKeyboard, notesOf, registerToneEffect, useTone } from '../../src/tone.js';
import { despiteStalls } from '../cues/despite-stalls.js';
import { closePlayers, listenTo, makePlayer, nextEvent, RATE, steadyFile, until } from '../support/listening.js';
import { SONG } from './song.js';

const songUrl = () => `data:audio/midi;base64,${btoa(String.fromCharCode(...SONG))}`;
/** At full level from its first sample to its last, so that both can be found. */
const gate = (Tone) => () => new Tone.Synth({ oscillator: { type: 'sine', phase: 90 }, envelope: { attack: 0, decay: 0, sustain: 1, release: 0 } });
const onsetsOf = (samples) => [...samples.keys()].filter((frame) => Math.abs(samples[frame]) > 1e-3 && samples.subarray(Math.max(0, frame - 40), frame).every((sample) => Math.abs(sample) <= 1e-3));
const hertzOf = (samples) => (samples.filter((sample, i) => samples[i - 1] < 0 && sample >= 0).length * RATE) / samples.length;
const render = async (player, options) => (await renderMix(player, { sampleRate: RATE, ...options })).getChannelData(0);

describe('without Tone.js', () => {
  afterEach(closePlayers);

  it('a track of notes says what to add, and the others play', async () => {
    const { player } = makePlayer({ tracks: [{ label: 'Keys', notes: notesOf([60], 1) }, { srcObject: await steadyFile(0.1, 2) }] });
    await nextEvent(player, 'canplay');
    expect([player.tracks[0].error.reason, player.error]).to.eql(['missing-library', null]);
    expect(player.tracks[0].error.message).to.match(/^Keys.*needs Tone\.js.*useTone/);
    expect((await lockTone(player).catch((error) => error)).reason).to.equal('missing-library');
  });
});

describe('with Tone.js', () => {
  let Tone;
  before(async () => {
    window.TONE_SILENCE_LOGGING = true;
    const script = Object.assign(document.createElement('script'), { src: '/node_modules/tone/build/Tone.js' });
    await nextEvent(document.head.appendChild(script), 'load');
    ({ Tone } = window);
    useTone(Tone);
  });
  afterEach(closePlayers);

  it('plays a MIDI file into the export, on its frames, with the offset and the gain', async () => {
    const { player } = makePlayer({ tracks: [{ notes: songUrl(), instrument: gate(Tone), offset: 0.5, gain: 0.5 }] });
    await nextEvent(player, 'canplay');
    expect([player.duration, player.tracks[0].label]).to.eql([2.5, 'Flûte']);
    const samples = await render(player);
    expect(onsetsOf(samples).map((frame) => Math.round(frame / 4) * 4)).to.eql([0.75 * RATE, 1.5 * RATE]);
    expect(hertzOf(samples.subarray(0.75 * RATE, RATE))).to.be.closeTo(440, 5);
    expect(Math.max(...samples.subarray(0.8 * RATE, 0.9 * RATE))).to.be.closeTo(0.5, 0.01);
  });

  it('exports chords of an instrument that is given by name, and names one that is unknown', async () => {
    const { player } = makePlayer({ bpm: 120, tracks: [{ notes: notesOf([null, 'A4 A5'], '4n'), instrument: 'fm synth' }] });
    await nextEvent(player, 'canplay');
    expect(onsetsOf(await render(player))[0]).to.be.within(0.5 * RATE, 0.5 * RATE + 200);
    player.tracks[0].instrument = 'Kazoo';
    expect((await player.play().catch((error) => error)).message).to.include('FMSynth');
  });

  for (const instrument of ['MetalSynth', 'PluckSynth']) {
    it(`exports a ${instrument} at a rate that is too low for its filters`, async () => {
      const { player } = makePlayer({ tracks: [{ notes: notesOf([null, 'A3'], 0.25), instrument }] });
      await nextEvent(player, 'canplay');
      const levels = (await render(player, { sampleRate: 8000, end: 0.5 })).map(Math.abs);
      expect(Math.max(...levels.subarray(0, 1900))).to.be.below(1e-4);
      expect(Math.max(...levels)).to.be.within(1e-3, 4);
    });
  }

  it('plays notes in lock with audio, round a loop', despiteStalls(async (watched) => {
    const audio = { clips: [{ srcObject: await steadyFile(0.5, 1), start: 0.25, cueOut: 0.1 }], pan: 1 };
    const { player, recorder } = await listenTo({ bpm: 240, loop: true, loopEnd: 0.5, tracks: [audio, { notes: notesOf([null, 'A4', 'A4'], '4n', { hold: 0.4 }), instrument: gate(Tone), pan: -1 }] });
    await watched(async () => {
      await player.play();
      await until(() => player.model.transport.playhead.heard.laps >= 5);
    });
    const [notes, sounds] = [0, 1].map((channel) => onsetsOf(recorder.samples(channel)));
    // A page that is held up plays a note late, which is why some and not all must meet.
    expect(sounds.filter((frame) => notes.some((other) => Math.abs(other - frame) <= 2)).length).to.be.at.least(2);
    expect(notes.length).to.be.at.most(sounds.length + player.stats.underruns);
  }));

  it("keeps Tone's transport on the player's beat through a seek, a loop and a change of speed", despiteStalls(async (watched) => {
    const { Cues } = await import('../../src/music.js');
    const { player } = await listenTo({ srcObject: await steadyFile(0.1, 4), bpm: 480, loop: true, loopStart: 1, loopEnd: 1.5, loopCount: 2, preservesPitch: false });
    const unlock = await lockTone(player);
    const [ours, theirs] = [[], []];
    new Cues(player).every('4n', ({ contextTime, index }) => ours.push([contextTime, index]), { end: 2 });
    Tone.getTransport().scheduleRepeat((time) => theirs.push([time, Math.round(Tone.getTransport().getTicksAtTime(time + 1e-4) / 192)]), '4n', 0);
    player.currentTime = 0.7;
    await watched(async () => {
      await player.play();
      await until(() => ours.length > 3);
      player.playbackRate = 1.5;
      await until(() => player.currentTime > 2);
    });
    unlock();
    expect(theirs.slice(0, ours.length).map(([, beat]) => beat)).to.eql(ours.map(([, beat]) => beat));
    ours.forEach(([time], i) => expect(theirs[i][0]).to.be.closeTo(time, 3 / RATE));
    expect(ours.length).to.be.at.least(14);
  }));

  it("puts a Tone effect into a track's chain", async () => {
    await registerToneEffect('cube', ({ level }) => new Tone.WaveShaper((sample) => level * sample ** 3), { params: { level: { min: 0, max: 1, default: 1 } }, tail: 0 });
    const { player, recorder } = await listenTo({ tracks: [{ srcObject: await steadyFile(0.5, 2), effects: 'cube level=0.5' }] });
    await player.play();
    await until(() => recorder.samples(0).filter((sample) => Math.abs(sample - 0.0625) < 1e-3).length > 1000);
    expect((await render(player))[RATE]).to.be.closeTo(0.0625, 1e-3);
  });

  it('sounds a keyboard, and records it where the player was', async () => {
    const { player, recorder } = await listenTo({ tracks: [{ notes: [], offset: 0.1 }] });
    const [port, keyboard] = [new EventTarget(), new MidiKeyboard(player, player.tracks[0])];
    const send = (...data) => port.dispatchEvent(Object.assign(new Event('midimessage'), { data }));
    await keyboard.open(port);
    await keyboard.record();
    await until(() => player.currentTime > 0.3);
    const struck = player.currentTime;
    send(0x90, 69, 127);
    const sent = player.currentTime;
    await until(() => player.currentTime > sent + 0.3 && recorder.samples(0).some((sample) => sample > 0.05));
    send(0x80, 69, 0);
    keyboard.close();
    const [{ time, duration, ...rest }, ...others] = player.tracks[0].notes;
    expect([rest, others]).to.eql([{ pitch: 69, velocity: 1 }, []]);
    expect(time).to.be.within(struck - 0.15, sent - 0.05);
    expect(duration).to.be.above(0.2);
  });
});
