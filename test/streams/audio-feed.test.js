import { expect } from 'chai';
import { RateMeter } from '../../src/bytes/rate-meter.js';
import { AudioFeed } from '../../src/streams.js';
import { watchPace } from '../../src/streams/open-reply.js';
import { JitterBuffer } from '../../src/streams/page/jitter-buffer.js';
import { openFixture, readFrames, urgentNeed } from '../support/decode-fixture.js';
import { largestStep, until } from '../support/listening.js';
import { matchDb } from '../support/signal.js';
import { FLOAT_MONO, floatsOf, openObject, tracksOf } from './streaming.js';

describe('JitterBuffer', () => {
  /** Adds packets of `[frame, arrival]`, each ten frames at 1 kHz, and gives the places of those that were released. */
  function releasedOf(arrivals, options) {
    const released = [];
    const buffer = new JitterBuffer({ sampleRate: 1000, gapWaitSeconds: 0.2, maxGapSeconds: 1, ...options }, ({ frame, frameCount }) => released.push([frame, frameCount]));
    for (const [frame, now = 0] of arrivals) {
      buffer.advance(now);
      buffer.add({ bytes: new Uint8Array(10), frame, frameCount: 10 }, now);
    }
    return released.map(([frame, frameCount]) => (frameCount === 10 ? frame : [frame, frameCount]));
  }

  it('waits for a gap just as long as it is told to', () => {
    expect(releasedOf([[0], [20, 1], [30, 1.19]])).to.eql([0]);
    expect(releasedOf([[0], [20, 1], [10, 1.19]])).to.eql([0, 10, 20]);
    expect(releasedOf([[0], [20, 1], [10, 1.21], [30, 1.22]])).to.eql([0, 20, 30]);
  });

  it('waits for an earlier first packet, unless the first is at 0', () => {
    expect(releasedOf([[5010], [5000, 0.1], [5020, 0.3]])).to.eql([0, 10, 20]);
    expect(releasedOf([[10], [0]])).to.eql([0, 10]);
  });

  it('takes rounded timestamps as following on', () => expect(releasedOf([[0], [11], [19], [30]])).to.eql([0, 10, 20, 30]));

  it('drops duplicates, and cuts PCM that overlaps', () => {
    expect(releasedOf([[0], [0], [20], [20], [10], [25]])).to.eql([0, 10, 20]);
    expect(releasedOf([[0], [4], [14]], { frameBytes: 1 })).to.eql([0, [10, 4], 14]);
  });

  it('closes up when the clock leaps either way', () => {
    expect(releasedOf([[0], [900_000], [900_010, 1], [70, 1], [80, 2]])).to.eql([0, 10, 20, 30, 40]);
  });
});

describe('AudioFeed', () => {
  it('decodes shuffled and repeated Opus packets as their file does', async () => {
    const { container, tracks: [whole] } = await openFixture('ogg/opus.ogg');
    const packets = await container.tracks[0].packetsFrom(0, urgentNeed()).read(1e6);
    const feed = new AudioFeed({ codec: 'opus', channels: 2, gapWait: 10 });
    for (const { data, frame } of [...packets.toReversed(), ...packets]) feed.append(data, 1000 + frame / 48000);
    feed.end();
    const [track] = await tracksOf(feed);
    const [actual, expected] = await Promise.all([readFrames(track, 312, whole.frameCount), readFrames(whole)]);
    for (const channel of [0, 1]) expect(matchDb(actual[channel], expected[channel])).to.be.above(90);
  });

  it('joins PCM without timestamps, wherever it is cut', async () => {
    const samples = floatsOf(1, 0, 3000);
    const feed = new AudioFeed({ format: FLOAT_MONO });
    for (let at = 0; at < samples.byteLength; at += 7) feed.append(samples.buffer.slice(at, at + 7));
    feed.end();
    expect((await readFrames((await tracksOf(feed))[0]))[0]).to.eql(samples);
  });

  it('takes each planar packet as one channel after another', async () => {
    const feed = new AudioFeed({ format: 'float32 stereo planar 8000' });
    feed.append(Float32Array.of(1, 2, -1, -2));
    feed.append(Float32Array.of(3, -3));
    feed.end();
    expect((await readFrames((await tracksOf(feed))[0])).map((plane) => [...plane])).to.eql([[1, 2, 3], [-1, -2, -3]]);
  });

  it('gives up a gap by itself, and leaves silence of its length without a click', async () => {
    const feed = new AudioFeed({ format: FLOAT_MONO, gapWait: 0.01 });
    const { tracks: [growing] } = await openObject(feed);
    for (const timestamp of [0, 0.04]) feed.append(new Float32Array(960).fill(0.5), timestamp);
    await until(() => growing.frameCount === 2880);
    feed.end();
    const { tracks: [track] } = await openObject(feed);
    await until(() => track.growth.ended);
    for (const framesPerRead of [100, 960, 5000]) {
      const [samples] = await readFrames(track.refine((await tracksOf(feed))[0]), 0, Infinity, framesPerRead);
      expect([samples[959], samples[1200], samples[1919], samples[2200], samples.length]).to.eql([0.5, 0, 0, 0.5, 2880]);
      expect(largestStep(samples)).to.be.below(0.003);
    }
  });

  it('refuses more than it may hold, until a player takes some', async () => {
    const feed = new AudioFeed({ format: FLOAT_MONO });
    const megabyte = new Uint8Array(2 ** 20);
    for (let count = 0; count < 32; count++) feed.append(megabyte);
    expect(() => feed.append(megabyte)).to.throw('Await feed.ready');
    const closing = new AbortController();
    await Promise.all([feed.ready, openObject(feed, undefined, closing.signal)]);
    feed.append(megabyte);
    closing.abort();
  });

  it('says what is wrong with its arguments', () => {
    expect(() => new AudioFeed()).to.throw('either a format');
    expect(() => new AudioFeed({ codec: 'aac' })).to.throw('the codec "opus"');
    expect(() => new AudioFeed({ format: 'int16 mnoo 8000' })).to.throw('"mnoo"');
    expect(() => new AudioFeed({ codec: 'opus', gapWait: -1 })).to.throw('gapWait');
    const feed = new AudioFeed({ format: 'int16 8000' });
    expect(() => feed.append(new Blob())).to.throw('binaryType');
    expect(() => feed.append(new Uint8Array(2), NaN)).to.throw('timestamp');
    expect(() => feed.append(new Uint8Array(3), 0)).to.throw('whole frames');
    feed.end();
    expect(() => feed.append(new Uint8Array(2))).to.throw('has ended');
  });
});

describe('the pace of a reply', () => {
  const firstLiveSecond = (arrivedAt) => {
    const keepsPace = watchPace();
    return Array.from({ length: 100 }, (_, second) => keepsPace(arrivedAt(second), second)).indexOf(true);
  };

  it('shows a broadcast after its opening burst, and no download that is faster or slower', () => {
    expect(firstLiveSecond((second) => Math.min(10 * second, 27 + second))).to.equal(23);
    expect([1.3, 0.7].map((pace) => firstLiveSecond((second) => pace * second))).to.eql([-1, -1]);
  });

  it('is measured without the time in which nothing was asked for', () => {
    const meter = new RateMeter();
    for (const startMs of [0, 60_000]) for (let step = 0; step <= 10; step++) meter.add(step && 5000, startMs + 100 * step);
    expect([meter.byteCount, meter.bytesPerSecond]).to.eql([100_000, 50_000]);
  });
});
