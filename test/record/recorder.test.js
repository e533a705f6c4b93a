import { expect } from 'chai';
import { readWav } from '../../src/buffers/wav-file.js';
import { Editor } from '../../src/edit/editor.js';
import { journalKeepers } from '../../src/project/take-journal.js';
import { Recorder } from '../../src/record.js';
import { TakeAutosave } from '../../src/record/take-autosave.js';
import { TakeFile } from '../../src/record/take-file.js';
import { closePlayers, listenTo, locate, makeRecorder, nextEvent, RATE, sumOf, testContext, until } from '../support/listening.js';
import { matchDb } from '../support/signal.js';
import { wavFile } from '../support/wav-file.js';

const BACKING = sumOf({ seed: 1 });
/** The mixer fades for this long at a start, a wait or a jump. */
const EDGE_FRAMES = 300;
const stemOf = (seed, seconds) => wavFile({ seed, seconds, channels: 1 });
const framesOf = (seconds) => Math.round(seconds * RATE);
const failureOf = (promise) => promise.then(() => expect.fail('It did not fail.'), (error) => error);
const samplesOf = async (file) => new Float32Array(readWav(new Uint8Array(await file.arrayBuffer())).data.slice().buffer);

/** A backing track, and a track with `options` whose input is the backing, as from a performer with perfect timing. */
async function openStudio(options = { clips: [] }, seconds = 30) {
  const { player, recorder: speakers } = await listenTo({ audioContext: await testContext() });
  const [backing, track] = [player.addTrack({ srcObject: stemOf(1, seconds) }), player.addTrack(options)];
  const recorder = Object.assign(new Recorder(player), { input: backing.output, channels: 1 });
  await until(() => player.readyState > 0);
  const editor = new Editor(player);
  await recorder.arm(track);
  return { player, speakers, backing, track, recorder, editor };
}

const clipsOf = (editor, take) => take.clips.map((id) => editor.clip(id));

/** Checks that each clip holds the backing of its own place. */
async function expectInPlace(editor, take) {
  const samples = await samplesOf(take.file);
  const clips = clipsOf(editor, take).map(({ start, options: { cueIn, cueOut } }) => {
    const whole = samples.subarray(framesOf(cueIn), framesOf(cueOut));
    // On a busy machine the backing may stop a little before the page learns of it.
    return { start, heard: whole.subarray(EDGE_FRAMES, Math.max(0, whole.findLastIndex(Boolean) - EDGE_FRAMES)) };
  }).filter(({ heard }) => heard.length > 128);
  expect(clips.reduce((sum, { heard }) => sum + heard.length, 0), 'frames compared').to.be.above(RATE / 10);
  for (const { start, heard } of clips) {
    expect(matchDb(heard, heard.map((_, i) => BACKING(framesOf(start) + EDGE_FRAMES + i))), `decibels of the clip at ${start}`).to.be.above(90);
  }
}

describe('Recorder', () => {
  afterEach(closePlayers);

  it('puts a take in place to the sample, over the old sound, which is not heard meanwhile and comes back with one undo', async () => {
    const { player, speakers, track, recorder, editor } = await openStudio({ srcObject: stemOf(2, 30), offset: 0.25 });
    const old = await makeRecorder();
    track.output.connect(old.node);
    player.currentTime = 1;
    await recorder.record();
    await until(() => player.currentTime > 1.5);
    expect([recorder.state, track.clips]).to.eql(['recording', null]);
    const take = await recorder.stop();
    expect(speakers.samples().some(Boolean)).to.equal(true);
    expect(old.samples().some(Boolean)).to.equal(false);
    expect([take.start, take.track, player.paused, recorder.state, recorder.lastTake]).to.eql([1, track, true, 'armed', take]);
    expect(take.end).to.be.above(1.5);
    await expectInPlace(editor, take);
    const rest = editor.clipsOf(track).filter(({ id }) => !take.clips.includes(id));
    expect(rest.flatMap(({ start, end }) => [start, end].map(framesOf))).to.eql([0.25, 1.004, take.end - 0.004, 30.25].map(framesOf));
    editor.undo();
    expect([track.clips, editor.canUndo]).to.eql([null, false]);
  });

  it('moves a take earlier by the correction', async () => {
    const { player, backing, recorder, editor } = await openStudio();
    recorder.input = backing.output.connect(new DelayNode(player.audioContext, { delayTime: 1 / 16 }));
    recorder.correction = 1 / 16;
    await recorder.record();
    await until(() => player.currentTime > 0.4);
    await expectInPlace(editor, await recorder.stop());
  });

  it('places a looped-back MediaStream by the latency that is reported', async () => {
    const { player, backing, recorder, editor } = await openStudio();
    const context = player.audioContext;
    // A stream's own delay is up to the browser, so both of its ends are listened to.
    const ends = await makeRecorder();
    const merger = new ChannelMergerNode(context, { numberOfInputs: 2 });
    merger.connect(ends.node);
    backing.output.connect(merger, 0, 0);
    Object.defineProperty(context, 'outputLatency', { value: 0.04, configurable: true });
    context.createMediaStreamSource = (stream) => {
      const source = AudioContext.prototype.createMediaStreamSource.call(context, stream);
      source.connect(merger, 0, 1);
      return source;
    };
    try {
      const { stream } = backing.output.connect(new MediaStreamAudioDestinationNode(context));
      recorder.input = stream;
      await recorder.record();
      const latency = context.baseLatency + 0.04 + (stream.getAudioTracks()[0].getSettings().latency ?? 0);
      expect(recorder.latency).to.be.closeTo(latency, 1e-9);
      await until(() => player.currentTime > 1);
      const take = await recorder.stop();
      await ends.wait(0);
      const [samples, sent, arrived] = [await samplesOf(take.file), ends.samples(0), ends.samples(1)];
      const { start, options } = clipsOf(editor, take).reduce((a, b) => (a.end - a.start > b.end - b.start ? a : b));
      const [cueIn, cueOut] = [options.cueIn, options.cueOut].map(framesOf);
      const probeAt = samples.findLastIndex((sample, i) => i < cueOut - 2 * EDGE_FRAMES && Math.abs(sample) > 0.01);
      const arrivedAt = arrived.findIndex((_, i) => [0, 1, 2, 3, 4, 5].every((ahead) => arrived[i + ahead] === samples[probeAt + ahead]));
      const playedAlongWith = locate(sent.subarray(arrivedAt - framesOf(latency)), BACKING, 0, framesOf(take.end));
      expect(framesOf(start) + probeAt - cueIn).to.equal(playedAlongWith);
      await recorder.disarm();
      expect(stream.active, "the page's stream").to.equal(true);
    } finally {
      delete context.outputLatency;
      delete context.createMediaStreamSource;
    }
  });

  it('follows a seek and the laps of a loop, of which the last wins', async () => {
    const { player, recorder, editor } = await openStudio();
    await recorder.record();
    await until(() => player.currentTime > 0.2);
    Object.assign(player, { loopStart: 20, loopEnd: 20.25, loop: true, currentTime: 20 });
    await until(() => player.model.transport.playhead.heard.laps >= 2);
    const take = await recorder.stop();
    const looped = clipsOf(editor, take).filter(({ start }) => start >= 20);
    expect([take.start, framesOf(take.end), looped[0].start]).to.eql([0, framesOf(20.25), 20]);
    expect(looped.reduce((sum, { start, end }) => sum + framesOf(end - start), 0)).to.equal(framesOf(0.25));
    expect(looped[0].options.cueIn).to.be.above(0.7);
    await expectInPlace(editor, take);
  });

  it('leaves out a count-in', async () => {
    const { player, recorder, editor } = await openStudio();
    Object.assign(player, { bpm: 240, countIn: 1, currentTime: 2 });
    await recorder.record();
    await until(() => player.currentTime > 2.25);
    const take = await recorder.stop();
    expect(take.start).to.equal(2);
    expect(editor.clip(take.clips[0]).options.cueIn).to.be.at.least(0.25);
    await expectInPlace(editor, take);
  });

  it('punches in and out by itself, and plays on', async () => {
    const { player, recorder, editor } = await openStudio({ srcObject: stemOf(2, 30) });
    recorder.punch = { start: 0.25, end: 0.5 };
    const landed = nextEvent(recorder, 'take');
    await recorder.record();
    await landed;
    expect([recorder.lastTake.start, recorder.lastTake.end, player.paused]).to.eql([0.25, 0.5, false]);
    await expectInPlace(editor, recorder.lastTake);
  });

  it('punches in and out while the player plays', async () => {
    const { player, recorder, editor } = await openStudio();
    await player.play();
    await until(() => player.currentTime > 0.3);
    await recorder.record();
    const from = player.currentTime;
    await until(() => recorder.running.placements.some(({ to }) => to > framesOf(from + 0.5)));
    const take = await recorder.stop();
    expect([take.start > 0.25, player.paused]).to.eql([true, false]);
    await expectInPlace(editor, take);
  });

  it('goes on past the end of a track that plays its whole source, and then gives the timeline its true length', async () => {
    const { player, recorder } = await openStudio({ srcObject: stemOf(2, 0.25) }, 0.25);
    player.currentTime = 0.25;
    await recorder.record();
    await until(() => player.currentTime > 0.5);
    const take = await recorder.stop();
    expect(take.start).to.equal(0.25);
    await until(() => Math.abs(player.duration - take.end) < 1e-6);
  });

  it('records into an empty player on a new track, in stereo, and plays the take', async () => {
    const { player, recorder: speakers } = await listenTo({ audioContext: await testContext() });
    const input = new ConstantSourceNode(player.audioContext, { offset: 0.375 });
    input.start();
    const recorder = Object.assign(new Recorder(player), { input });
    await recorder.record();
    await until(() => player.currentTime > 0.3 && recorder.level === 0.375);
    const take = await recorder.stop();
    expect([player.tracks, take.start, recorder.state, recorder.armed]).to.eql([[take.track], 0, 'idle', null]);
    expect(speakers.samples().some(Boolean), 'monitored').to.equal(false);
    player.currentTime = 0;
    await player.play();
    await until(() => speakers.samples(1).includes(0.375));
    expect(take.track).to.include({ channels: 2, label: 'Recording 1' });
  });

  it('lets the input be heard through the armed track while monitoring', async () => {
    const { player, speakers, recorder } = await openStudio({ clips: [], gain: 0.5 });
    const input = new ConstantSourceNode(player.audioContext, { offset: 0.5 });
    input.start();
    Object.assign(recorder, { input, monitor: true });
    await until(() => Math.abs(speakers.samples().at(-1) - 0.25) < 1e-6);
    recorder.monitor = false;
    await until(() => speakers.samples().at(-1) === 0);
    expect(recorder.level).to.equal(0.5);
  });

  const INTERRUPTIONS = {
    'the player is paused': [({ player }) => player.pause(), 'armed'],
    'the player is closed': [({ player }) => player.close(), 'idle'],
    'its track is removed': [({ player, track }) => player.removeTrack(track), 'idle'],
    'the speed changes': [({ player }) => { player.playbackRate = 2; }, 'armed', 'playback-rate'],
  };
  for (const [cause, [interrupt, state, reason]] of Object.entries(INTERRUPTIONS)) {
    it(`keeps the take when ${cause}`, async () => {
      const studio = await openStudio({ srcObject: stemOf(2, 30) });
      const { player, recorder, editor } = studio;
      await recorder.record();
      await until(() => player.currentTime > 0.25);
      interrupt(studio);
      await until(() => recorder.lastTake && recorder.state === state);
      const take = recorder.lastTake;
      expect([take.start, take.end > 0.25, player.tracks.includes(take.track), recorder.error?.reason]).to.eql([0, true, true, reason]);
      expect(take.track.clips.filter(({ srcObject, start = 0 }) => srcObject !== take.file && start < 0.2), 'old clips under it').to.eql([]);
      await expectInPlace(editor, take);
    });
  }

  it('gives no take, and leaves the player paused, if it is stopped before it has started', async () => {
    const { player, track, recorder } = await openStudio();
    const started = recorder.record();
    expect(await recorder.stop()).to.equal(null);
    await started;
    expect([player.paused, track.clips, recorder.state]).to.eql([true, [], 'armed']);
  });

  it('refuses what it cannot use, in words that name it', async () => {
    const { player, recorder } = await openStudio();
    expect(new Recorder(player)).to.equal(recorder);
    expect(() => new Recorder({})).to.throw(TypeError, 'Recorder takes a Player');
    for (const [name, value] of [['input', 3], ['channels', 6], ['correction', 20], ['correction', '1'], ['punch', 'all'], ['punch', { start: 2, end: 1 }]]) {
      expect(() => { recorder[name] = value; }).to.throw(name);
    }
    expect((await failureOf(recorder.arm({}))).message).to.include('player.tracks');
    player.playbackRate = 0.5;
    expect((await failureOf(recorder.record())).reason).to.equal('playback-rate');
    player.playbackRate = 1;
    recorder.input = new MediaStream();
    expect((await failureOf(recorder.record())).reason).to.equal('no-audio');
    expect([recorder.state, player.paused]).to.eql(['idle', true]);
  });

  it('journals each pass from its own place, with no sample twice', async () => {
    const [model, journals] = [{ settings: { autosave: 'song' } }, []];
    journalKeepers.set(model, (_, { start }) => {
      const journal = { start, pieces: [], append: (pcm) => journal.pieces.push(pcm), finish: () => { journal.isFinished = true; } };
      return journals[journals.push(journal) - 1];
    });
    const file = new TakeFile(100, 1);
    file.write([0, [Float32Array.from({ length: 128 }, (_, i) => i)]]);
    const autosave = new TakeAutosave(model, { offset: 1 }, file, 'take.wav');
    await until(() => autosave.save([{ from: 300, to: 302, cueIn: 10 }]) ?? journals.length);
    autosave.save([{ from: 300, to: 303, cueIn: 10 }, { from: 200, to: 202, cueIn: 50 }]);
    autosave.finish();
    const saved = await Promise.all(journals.map(async ({ start, pieces, isFinished }) => [start, [...new Float32Array(await new Blob(pieces).arrayBuffer())], isFinished]));
    expect(saved).to.eql([[2, [10, 11, 12], true], [1, [50, 51], true]]);
  });
});
