import { expect } from 'chai';
import { readWav } from '../../src/buffers/wav-file.js';
import { PassLog, placementsOf, uppermostOf } from '../../src/record/passes.js';
import { TakeFile } from '../../src/record/take-file.js';
import { clipsAround } from '../../src/record/take-room.js';

const ALL = { from: 0, to: Infinity };
const passage = (contextFrame, from, to, rate = 1) => ({ contextTime: contextFrame / 48000, from, to, rate, sampleRate: 48000, laps: 0 });

function logOf(...passages) {
  const log = new PassLog();
  for (const each of passages) log.add(each);
  return log;
}

describe('placing a take', () => {
  it('leaves out a count-in, and joins passages that go on from each other', () => {
    const { passes } = logOf(passage(1000, 50, 150), passage(1100, 150, 400));
    expect(placementsOf(passes, { from: 200, to: 1300 }, ALL)).to.eql([{ from: 50, to: 350, cueIn: 800 }]);
  });

  it('goes on after a stall where the player does, with what was played along from then', () => {
    const log = logOf(passage(0, 0, 500));
    log.cutAt(300);
    log.add(passage(1000, 300, 900));
    expect(placementsOf(log.passes, { from: 0, to: 1200 }, ALL)).to.eql([{ from: 0, to: 300, cueIn: 0 }, { from: 300, to: 500, cueIn: 1000 }]);
  });

  it('lets the last lap win, and keeps the lap before where the last did not reach', () => {
    const { passes } = logOf(passage(0, 0, 300), passage(300, 100, 300), passage(500, 100, 300));
    expect(uppermostOf(placementsOf(passes, { from: 0, to: 550 }, ALL))).to.eql([
      { from: 0, to: 100, cueIn: 0 }, { from: 100, to: 150, cueIn: 500 }, { from: 150, to: 300, cueIn: 350 }]);
  });

  it('keeps to the punch range, and places nothing at another rate', () => {
    const { passes } = logOf(passage(0, 0, 300), passage(300, 300, 900, 2));
    expect(placementsOf(passes, { from: 0, to: 600 }, { from: 120, to: 800 })).to.eql([{ from: 120, to: 300, cueIn: 120 }]);
  });

  it('leaves the old sound in place round a punch range, also of a reversed clip', () => {
    const clip = { stream: 1, start: 100, cueIn: 10, frameCount: 900 };
    const shapesOf = (given) => clipsAround([given], { from: 300, to: 600 }, 8).map(({ start, cueIn, frameCount }) => [start, cueIn, frameCount]);
    expect(shapesOf(clip)).to.eql([[100, 10, 200], [600, 510, 400]]);
    expect(shapesOf({ ...clip, reversed: true })).to.eql([[100, 710, 200], [600, 10, 400]]);
    expect(clipsAround([clip], ALL, 8)).to.eql([]);
  });
});

describe("a take's file", () => {
  const quantum = (frame) => [frame, [1, -1].map((sign) => Float32Array.from({ length: 128 }, (_, i) => sign * (frame + i) * 1e-4))];

  it('holds every sample as it came, with silence for what never came and nothing twice', async () => {
    const file = new TakeFile(44100, 2);
    for (let frame = 1280; frame < 41_088; frame += 128) if (frame !== 2560) file.write(quantum(frame));
    file.write(quantum(40_960));
    const { format, data } = readWav(new Uint8Array(await file.toFile('take.wav').arrayBuffer()));
    const expected = Float32Array.from({ length: 2 * (41_088 - 1280) }, (_, i) => {
      const frame = 1280 + (i >> 1);
      return frame >= 2560 && frame < 2688 ? 0 : (i % 2 ? -1 : 1) * frame * 1e-4;
    });
    const samples = new Float32Array(data.slice().buffer);
    expect(format).to.include({ type: 'float32', channels: 2, sampleRate: 44100 });
    expect([samples.length, samples.findIndex((sample, i) => sample !== expected[i])]).to.eql([expected.length, -1]);
    expect(new Float32Array(await file.slice(32_760, 32_780).arrayBuffer())).to.eql(expected.slice(2 * 32_760, 2 * 32_780));
  });

  it('has an outline only where it is placed', () => {
    const file = new TakeFile(48000, 1);
    for (let frame = 0; frame < 2048; frame += 128) file.write([frame, [new Float32Array(128).fill(frame < 1024 ? 0.25 : -1)]]);
    const columns = file.peaks.columns([{ from: 512, to: 1536, cueIn: 512 }], 0, 512, 4);
    expect([...columns].map((value) => Math.round(value * 100))).to.eql([NaN, NaN, 0, 25, -100, 0, NaN, NaN]);
  });
});
