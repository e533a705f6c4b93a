import { expect } from 'chai';
import { AudioFeed } from '../../src/streams.js';
import { fixtureBytes } from '../support/decode-fixture.js';
import { closePlayers, expectToEndAs, expectToPlay, largestStep, listenTo, makePlayer, nextEvent, RATE, stretchesOf, sumOf, until } from '../support/listening.js';
import { mediaSite } from '../support/media-site.js';
import { signal } from '../support/signal.js';
import { wavFile } from '../support/wav-file.js';
import { FLOAT_MONO, floatsOf, openStream, streamOf } from './streaming.js';

const bytesOf = (samples) => new Uint8Array(samples.buffer);
const finiteStream = (seed, seconds, failure) => streamOf(bytesOf(floatsOf(seed, 0, seconds * RATE)), [4801, 3], failure);

async function errorOf(options) {
  const { player } = makePlayer(options);
  await until(() => player.error);
  return player.error;
}

describe('playing a stream', () => {
  afterEach(closePlayers);

  it('plays 24 kHz PCM that is cut inside samples from its first frame to its last', async () => {
    const pcm = Int16Array.from(signal({ seed: 1, rate: 24000, length: 12_000 }), (sample) => Math.round(sample * 32768));
    const { player, recorder, events } = await listenTo({ srcObject: streamOf(bytesOf(pcm)), format: 'int16 le mono 24000' });
    await Promise.all([player.play(), nextEvent(player, 'ended')]);
    await recorder.wait(0.05);
    expect(expectToPlay(recorder.samples(), sumOf({ seed: 1 }))).to.be.closeTo(24_000, 2);
    expect([player.duration, player.liveEdge, player.stats.bytesRead]).to.eql([0.5, NaN, 24_000]);
    expect(player.stats.timeToFirstSound).to.be.above(0);
    expect(events.filter((type) => type === 'ended')).to.have.length(1);
  });

  it('waits for a time that was sought before it had arrived', async () => {
    const { stream, controller } = openStream();
    const { player, recorder } = await listenTo({ tracks: [{ srcObject: stream, format: FLOAT_MONO }] });
    player.currentTime = 1;
    const started = player.play();
    controller.enqueue(floatsOf(2, 0, 9600));
    await nextEvent(player, 'loadedmetadata');
    expect(player.currentTime).to.equal(1);
    controller.enqueue(floatsOf(2, 9600, 2 * RATE));
    await started;
    await recorder.hear(0.2);
    expectToPlay(recorder.samples(), sumOf({ seed: 2 }), { from: RATE });
  });

  it('starts on 100 ms, and loses no sample over underruns', async () => {
    const { stream, controller } = openStream();
    const { player, recorder } = await listenTo({ tracks: [{ srcObject: stream, format: FLOAT_MONO }] });
    const started = player.play();
    controller.enqueue(floatsOf(2, 0, 4800));
    await started;
    await until(() => player.stats.underruns === 1);
    controller.enqueue(floatsOf(2, 4800, 15_000));
    await until(() => player.stats.underruns === 2);
    controller.enqueue(floatsOf(2, 19_800, 3000));
    controller.close();
    await nextEvent(player, 'ended');
    await recorder.wait(0.05);
    expect(expectToPlay(recorder.samples(), sumOf({ seed: 2 }))).to.equal(22_800);
  });

  it('stops and resumes without a click', async () => {
    const { stream, controller } = openStream();
    const { player, recorder } = await listenTo({ srcObject: stream, format: FLOAT_MONO });
    controller.enqueue(Float32Array.from({ length: 7001 }, (_, i) => Math.min(0.5, i / 1000)));
    await player.play();
    for (const count of [1, 2]) {
      await until(() => player.stats.underruns >= count && player.waiting);
      if (count === 1) controller.enqueue(new Float32Array(14_003).fill(0.5));
    }
    await recorder.wait(0.05);
    expect(stretchesOf(recorder.samples()).length).to.be.above(1);
    expect(largestStep(recorder.samples())).to.be.below(0.01);
  });

  it('grows its waveform, and can be rewound while it arrives', async () => {
    const { stream, controller } = openStream();
    const { player, recorder } = await listenTo({ srcObject: stream, format: FLOAT_MONO, computePeaks: 'always' });
    for (const second of [0, 1]) {
      controller.enqueue(floatsOf(3, second * RATE, RATE));
      await until(() => player.duration === second + 1 && player.tracks[0].waveform?.duration >= second + 1);
    }
    player.currentTime = 1.5;
    await player.play();
    player.pause();
    await recorder.wait(0.1);
    recorder.clear();
    player.currentTime = 0.25;
    await player.play();
    await recorder.hear(0.2);
    expectToPlay(recorder.samples(), sumOf({ seed: 3 }), { from: 12_000 });
  });

  it('stays locked to a file', async () => {
    const tracks = [{ srcObject: finiteStream(4, 1), format: FLOAT_MONO }, { srcObject: wavFile({ seed: 5, seconds: 1, channels: 1 }) }];
    const { player, recorder } = await listenTo({ tracks });
    await player.play();
    await recorder.hear(0.3);
    expectToPlay(recorder.samples(), sumOf({ seed: 4 }, { seed: 5 }));
  });

  it('plays all that it had before it names the cause of a break', async () => {
    const { player, recorder, events } = await listenTo({ srcObject: finiteStream(6, 0.4, new Error('the voice is gone')), format: FLOAT_MONO });
    await Promise.all([player.play(), nextEvent(player, 'error')]);
    await recorder.wait(0.05);
    expect(expectToPlay(recorder.samples(), sumOf({ seed: 6 }))).to.equal(0.4 * RATE);
    expect(player.error).to.include({ reason: 'network', message: 'The audio broke off (the voice is gone).' });
    expect(events).to.not.include('ended');
  });

  it('starts over on load(), and in another player, and leaves the stream unlocked', async () => {
    const { stream, controller } = openStream();
    controller.enqueue(floatsOf(7, 0, 9600));
    const { player: first } = makePlayer({ srcObject: stream, format: FLOAT_MONO });
    await until(() => first.duration === 0.2);
    first.close();
    expect(stream.locked).to.equal(false);
    const { player, recorder } = await listenTo({ srcObject: stream, format: FLOAT_MONO });
    await until(() => player.duration === 0.2);
    player.load();
    controller.enqueue(floatsOf(7, 9600, 9600));
    controller.close();
    await Promise.all([player.play(), nextEvent(player, 'ended')]);
    await recorder.wait(0.05);
    expect(expectToPlay(recorder.samples(), sumOf({ seed: 7 }))).to.equal(19_200);
  });

  it('stops reading at its limit, drops what was played to go on, and cannot start over after that', async () => {
    const second = floatsOf(8, 0, RATE);
    let secondsRead = 0;
    const stream = new ReadableStream({ pull: (controller) => controller.enqueue(second, secondsRead++) });
    const { player, recorder } = await listenTo({ srcObject: stream, format: FLOAT_MONO, computePeaks: 'always' });
    await until(() => player.duration > 170);
    await player.play();
    await recorder.hear(0.3);
    expect(secondsRead).to.be.within(170, 180);
    expect(player.seekable.start(0)).to.equal(0);
    player.currentTime = 150;
    await until(() => player.duration > 300 && player.tracks[0].waveform.duration > 300);
    expect(player.seekable.start(0)).to.be.within(125, 145);
    await recorder.hear(0.2);
    expectToEndAs(recorder.samples(), (frame) => second[frame % RATE], { seconds: 1 });
    const { waveform } = player.tracks[0];
    expect(waveform.points.length / 2).to.be.below((260 * RATE) / waveform.framesPerPoint);
    expect(waveform.columns(0, 290, 1, 1)[1]).to.be.closeTo(Math.max(...second), 0.001);
    player.load();
    await until(() => player.error);
    expect(player.error.message).to.contain('can be read only once');
  });

  it('plays a feed whose packets come out of order', async () => {
    const feed = new AudioFeed({ format: FLOAT_MONO, gapWait: 10 });
    const { player, recorder } = await listenTo({ srcObject: feed });
    for (const index of [0, 2, 1, 1, 5, 3, 4]) feed.append(floatsOf(9, index * 2400, 2400), index / 20);
    feed.end();
    await Promise.all([player.play(), nextEvent(player, 'ended')]);
    await recorder.wait(0.05);
    expect(expectToPlay(recorder.samples(), sumOf({ seed: 9 }))).to.equal(14_400);
  });

  it('has a live edge while a live feed lasts', async () => {
    const feed = new AudioFeed({ format: FLOAT_MONO, live: true });
    const { player } = makePlayer({ srcObject: feed });
    feed.append(floatsOf(1, 0, 2 * RATE));
    await until(() => player.liveEdge === 1.5);
    feed.end();
    await until(() => Number.isNaN(player.liveEdge));
    expect(player.duration).to.equal(2);
  });
});

describe('raw PCM in a file', () => {
  afterEach(closePlayers);

  it('is played and sought with its channels one after another', async () => {
    const planes = [0, 1].map((channel) => signal({ seed: 1, channel, rate: RATE, length: RATE }));
    const { player, recorder } = await listenTo({ srcObject: new Blob(planes), format: 'planar stereo float32 48000' });
    player.currentTime = 0.5;
    await player.play();
    await recorder.hear(0.2);
    for (const channel of [0, 1]) expectToPlay(recorder.samples(channel), sumOf({ seed: 1, channel }), { from: RATE / 2 });
  });

  it('is opened anew when its format changes, and can have two at once', async () => {
    const srcObject = new Blob([new Uint8Array(32_000)]);
    const { player } = makePlayer({ tracks: [{ srcObject, format: 'int16 8000' }, { srcObject, format: 'ulaw 8000' }] });
    await until(() => player.tracks[0].duration === 2 && player.tracks[1].duration === 4);
    player.tracks[1].format = 'int16 stereo 8000';
    await until(() => player.tracks[1].duration === 1);
    expect(player.duration).to.equal(2);
  });
});

describe('a reply of unknown length', () => {
  let site;
  afterEach(async () => {
    closePlayers();
    await site.close();
  });

  it('plays before it has all come', async () => {
    site = await mediaSite({ ranges: false, contentLength: false, faults: [{ stallAfter: 12_000 }] });
    const { player, recorder } = await listenTo({ src: site.url('ogg/opus.ogg') });
    await player.play();
    await recorder.hear(0.2);
    expectToPlay(recorder.samples(), sumOf({ seed: 1 }), { minDb: 15 });
    expect(player.duration).to.be.below(1);
  });

  it('is spooled like any file if its header states its length', async () => {
    site = await mediaSite({ ranges: false, contentLength: false, faults: [{ stallAfter: 50_000 }] });
    const { player } = makePlayer({ src: site.url('mpeg/cbr.mp3') });
    await nextEvent(player, 'loadedmetadata');
    expect(player.duration).to.equal(4);
  });

  it('goes on after cuts, if the server repeats the same bytes', async () => {
    site = await mediaSite({ ranges: false, contentLength: false, mbps: 8, faults: [{ cutAfter: 48_002 }, { status: 503 }, { cutAfter: 70_001 }] });
    await site.put('speech', floatsOf(2, 0, RATE / 2));
    const { player, recorder } = await listenTo({ src: site.url('speech'), format: FLOAT_MONO });
    await Promise.all([player.play(), nextEvent(player, 'ended')]);
    await recorder.wait(0.05);
    expect(expectToPlay(recorder.samples(), sumOf({ seed: 2 }))).to.equal(RATE / 2);
  });

  it('plays what it had and names the cut, if the server then sends something else', async () => {
    site = await mediaSite({ ranges: false, contentLength: false, mbps: 0.2, faults: [{ cutAfter: 150_000 }] });
    await site.put('speech', floatsOf(2, 0, RATE));
    const { player, recorder } = await listenTo({ src: site.url('speech'), format: FLOAT_MONO });
    await site.until((requests) => requests[0]?.bytes > 0);
    await site.put('speech', floatsOf(3, 0, RATE));
    await until(() => player.duration > 0);
    await site.set({ mbps: 1000 });
    await Promise.all([player.play(), nextEvent(player, 'error')]);
    await recorder.wait(0.05);
    expect(expectToPlay(recorder.samples(), sumOf({ seed: 2 }))).to.be.within(4096, 37_500);
    expect(player.error.message).to.contain('speech could not be fetched: the connection was cut');
  });

  it('is live if it comes from a radio server, which is joined again after a cut', async () => {
    site = await mediaSite({ ranges: false, contentLength: false, mbps: 2, headers: { 'icy-name': 'Test' }, faults: [{ cutAfter: 40_000, always: true }] });
    const { player } = makePlayer({ src: site.url('mpeg/adts.aac') });
    await until(() => player.duration > 3.5);
    expect(player.liveEdge).to.be.closeTo(player.duration - 3, 1e-6);
    expect(player.stats.requests).to.be.above(1);
    expect(player.stats.downloadRate).to.be.above(0);
  });

  it('plays as a Response', async () => {
    site = await mediaSite();
    const { player } = makePlayer({ tracks: [{ srcObject: await fetch(site.url('ogg/opus.ogg')) }] });
    await until(() => player.duration === 1.51);
    expect(player.tracks[0].codec).to.equal('opus');
    expect((await errorOf({ srcObject: await fetch(site.url('none.ogg')) })).message).to.equal('none.ogg could not be fetched: the server answered 404.');
  });
});

describe('a stream that cannot play', () => {
  afterEach(closePlayers);

  const locked = () => new ReadableStream().tee().find((branch) => branch.getReader());
  const cases = {
    'the unknown word "int17"': () => ({ srcObject: new ReadableStream(), format: 'int17 mono 24000' }),
    'lacks a sample rate': () => ({ srcObject: new Blob(['abcd']), format: 'int16' }),
    'is planar': () => ({ srcObject: new ReadableStream(), format: 'int16 stereo planar 24000' }),
    'is locked': () => ({ srcObject: locked() }),
    'a chunk is not a typed array': () => ({ srcObject: new Response('text').body.pipeThrough(new TextDecoderStream()), format: FLOAT_MONO }),
    'ended before any of its sound': () => ({ srcObject: streamOf(new Uint8Array(3)), format: FLOAT_MONO }),
    'cut off before its audio': async () => ({ srcObject: streamOf((await fixtureBytes('ogg/opus.ogg')).subarray(0, 60)) }),
  };
  for (const [words, optionsOf] of Object.entries(cases)) {
    it(`says: ${words}`, async () => expect((await errorOf(await optionsOf())).message).to.contain(words));
  }
});
