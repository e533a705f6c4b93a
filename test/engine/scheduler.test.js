import { expect } from 'chai';
import { openBlobSource } from '../../src/bytes/blob-source.js';
import { openContainer } from '../../src/demux/open-container.js';
import { Scheduler } from '../../src/engine/scheduler.js';
import { openStream } from '../../src/engine/stream.js';
import { BLOCK_FRAMES } from '../../src/mixer/protocol.js';
import { fixtureBytes } from '../support/decode-fixture.js';
import { RATE, until } from '../support/listening.js';
import { wavFile } from '../support/wav-file.js';

const need = { signal: new AbortController().signal, dueInSeconds: () => 0 };

const streamOf = async (source) => openStream({ source, container: await openContainer(source, need) }, { stream: 1, track: 1 }, undefined, need);

function planOf({ epoch, frame = 0, clips = [{ stream: 1, start: 0, cueIn: 0, frameCount: 4 * RATE }], ...rest }) {
  const route = { direction: 1, end: 4 * RATE, endFadeFrames: 0, jumps: [], firstLap: 0 };
  const arrangement = { sampleRate: RATE, frameCount: 4 * RATE, pace: { speed: 1, pitch: 1 }, lanes: [{ slot: 0, audible: true, clips }], route };
  return { revision: epoch, cue: { epoch, frame, laps: 0 }, playing: false, arrangement, ...rest };
}

describe('the scheduler', () => {
  let scheduler;
  const makeScheduler = (ready = () => {}) => (scheduler = new Scheduler({ ready, advanced() {}, decoded() {}, failed() {} }));
  afterEach(() => scheduler.close());

  it('sends the mixer nothing to start on until all tracks are open and the first lead is decoded', async () => {
    const sent = [];
    makeScheduler().follow(planOf({ epoch: 1, opening: true, clips: [] }), 0);
    scheduler.linkMixer({ postMessage: (message) => sent.push(message), close() {} });
    scheduler.add(await streamOf(openBlobSource(wavFile({ seed: 1, seconds: 4 }), 'a.wav')));
    scheduler.follow(planOf({ epoch: 1, opening: true }), 0);
    await until(() => scheduler.decodedBytes > 0);
    expect(sent).to.be.empty;

    scheduler.follow(planOf({ epoch: 2, playing: true }), 0);
    await until(() => sent.length);
    expect(sent.flatMap(({ blocks }) => blocks).length * BLOCK_FRAMES).to.be.at.least(0.35 * RATE);
  });

  it('is ready after one read wherever a seek lands in an MP3 frame', async () => {
    const bytes = await fixtureBytes('mpeg/cbr.mp3');
    for (const frame of [0, 400, 800].map((shift) => 3 * RATE + shift)) {
      let readCount = 0;
      const read = async (start, length) => (readCount++, bytes.subarray(start, start + length));
      const stream = await streamOf({ name: 'a.mp3', size: bytes.length, remote: true, read, mark: () => 0, holdsReadsSince: () => true });
      readCount = 0;
      const readsUntilReady = await new Promise((resolve) => {
        makeScheduler(() => resolve(readCount)).follow(planOf({ epoch: 1, frame, opening: true }), 0);
        scheduler.add(stream);
        scheduler.follow(planOf({ epoch: 1, frame }), 0);
      });
      expect(readsUntilReady, `reads for frame ${frame}`).to.equal(1);
      scheduler.close();
    }
  });
});
