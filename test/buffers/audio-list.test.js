import { expect } from 'chai';
import fc from 'fast-check';
import { AudioList, concat, toAudioBuffer } from '../../src/buffers.js';
import { anyStereo, audioOf, forAll, frames, RATE, samplesOf } from './any-audio.js';

const rightOf = (list) => [...list].flatMap(({ channelData }) => [...channelData[1]]);
const anyIndex = fc.integer({ min: -40, max: 60 });

describe('AudioList', () => {
  it('edits as an array does, and never copies a sample', () => {
    const anyEdit = fc.tuple(fc.constantFrom('append', 'insert', 'remove', 'consume', 'slice'), anyStereo, anyIndex, anyIndex);
    forAll(fc.array(anyEdit, { maxLength: 20, size: 'max' }), (edits) => {
      const list = new AudioList();
      const model = [];
      const given = new Set(edits.flatMap(([, audio]) => audio.channelData.map(({ buffer }) => buffer)));
      for (const [edit, audio, start, end] of edits) {
        const [result, expected] = {
          append: () => [list.append(audio), (model.push(...audio.channelData[1]), model)],
          insert: () => [list.insert(audio, frames(start)), (model.splice(start, 0, ...audio.channelData[1]), model)],
          remove: () => [list.remove(frames(start), frames(end)), model.splice(start, model.slice(start, end).length)],
          consume: () => [list.consume(Math.abs(start) / RATE), model.splice(0, Math.abs(start))],
          slice: () => [list.slice(start / RATE, end / RATE), model.slice(start, end)],
        }[edit]();
        expect([rightOf(result), result.frameCount]).to.deep.equal([expected, expected.length]);
        expect([rightOf(list), list.duration]).to.deep.equal([model, model.length / RATE]);
        expect([...list, ...result].every(({ channelData }) => channelData.every(({ buffer }) => given.has(buffer)))).to.equal(true);
      }
    });
  });

  it('shares the memory of an AudioBuffer', () => {
    const buffer = toAudioBuffer(audioOf([1, 2]));
    const [piece] = new AudioList(buffer).slice(frames(1));
    expect(piece.channelData[0].buffer).to.equal(buffer.getChannelData(0).buffer);
  });

  it('takes itself, and keeps its rate and width when it is emptied', () => {
    const list = new AudioList([audioOf([1]), audioOf([2], [3])]);
    expect(samplesOf(concat(list.insert(list, frames(1))))).to.deep.equal([[1, 1, 2, 2], [1, 1, 3, 3]]);
    expect(concat(list.consume(frames(1)))).to.deep.equal(audioOf([1], [1]));
    expect(list.consume(Infinity).frameCount).to.equal(3);
    expect(concat(list)).to.deep.equal(audioOf([], []));
  });

  it('stays as it was when a piece is refused', () => {
    const list = new AudioList(audioOf([1]));
    expect(() => list.append([audioOf([2], [2]), { ...audioOf([3]), sampleRate: 9000 }])).to.throw(/^audio\[1\] is at 9000 Hz/);
    expect(() => list.insert(audioOf([2]))).to.throw(/^at must be/);
    expect([list.frameCount, concat(list)]).to.deep.equal([1, audioOf([1])]);
  });
});
