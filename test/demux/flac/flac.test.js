import { expect } from 'chai';
import { openFlac } from '../../../src/demux/flac/flac.js';
import { fixtureBytes, openFixture } from '../../support/decode-fixture.js';
import { expectToSurviveMutations } from '../../support/mutations.js';
import {
  allPackets, bigEndian, endOf, expectAbortToSpareOthers, expectLengthToSettle, expectOneLoss, expectRefusal, expectSeeksToAgree, expectSignal, gapsIn, joinBytes, openTracks,
} from '../codecs/track-checks.js';
import { flacHeader, writeFlac } from './write-flac.js';

const equalSizes = (count) => Array(count).fill(1024);
const framesOf = async (bytes) => (await allPackets((await openTracks(openFlac, bytes)).track)).map(({ frame }) => frame);

describe('FLAC', () => {
  it('plays behind an ID3 tag, and ignores a tag at the end', async () => {
    const bytes = joinBytes(['ID3', [4, 0, 0, 0, 0, 0, 20], new Uint8Array(20), await fixtureBytes('flac/stereo.flac'), 'TAG'.padEnd(128)]);
    const { tracks: [track] } = await openFixture(bytes);
    expect(track.frameCount).to.equal(24000);
    await expectSignal(track, { seed: 1, minDb: 60, channel: 1 });
  });

  it('plays eight channels of 24 bits in blocks of an odd size', async () => {
    await expectSignal((await openFixture('flac/surround-24-bit.flac')).tracks[0], { seed: 2, minDb: 100, channel: 7 });
  });

  it('seeks among variable blocks in few round trips, and finds a length that is not stated', async () => {
    const sizes = Array.from({ length: 2000 }, (_, i) => 16 + ((i * 7919) % 2000));
    const bytes = writeFlac(sizes, { isVariable: true, statesLength: false });
    const { track } = await openTracks(openFlac, bytes);
    expect(track.frameCount).to.equal(sizes.reduce((sum, size) => sum + size));
    expect(gapsIn(await allPackets(track))).to.deep.equal([]);
    const { trips, fetchedBytes } = await expectSeeksToAgree(openFlac, bytes);
    expect(trips).to.be.at.most(3);
    expect(fetchedBytes).to.be.below(200_000);
  });

  it('is not misled by a stale seek table', async () => {
    const table = joinBytes([1, 2, 3, 4].flatMap((i) => [bigEndian(i * 51200, 8), bigEndian(i * 190_000, 8), [4, 0]]));
    await expectSeeksToAgree(openFlac, writeFlac(equalSizes(400), { blocks: [[3, table]] }));
  });

  it('does not fetch a large picture', async () => {
    const { source } = await openTracks(openFlac, writeFlac(equalSizes(50), { blocks: [[6, new Uint8Array(5e6)]] }));
    expect(source.trips).to.equal(1);
    expect(source.fetchedBytes).to.be.below(32_000);
  });

  it('does not split at samples that look like the next header', async () => {
    const bytes = writeFlac(equalSizes(200), { fill: (samples, index) => samples.set(flacHeader(index + 1, 1024, false), 500) });
    expect(await framesOf(bytes)).to.deep.equal(equalSizes(200).map((size, i) => size * i));
    await expectSeeksToAgree(openFlac, bytes);
  });

  it('starts a piece of a longer stream at 0', async () => {
    expect(await framesOf(writeFlac(equalSizes(3), { firstNumber: 5000 }))).to.deep.equal([0, 1024, 2048]);
  });

  it('loses only the damaged packets', async () => {
    const bytes = writeFlac(equalSizes(100));
    await expectOneLoss(openFlac, bytes, bytes.slice().fill(0x55, 100_000, 103_000), 3072);
  });

  it('ends a cut-off file at its last whole packet', async () => {
    const { track } = await openTracks(openFlac, writeFlac(equalSizes(10)).subarray(0, -3000));
    expect([endOf((await allPackets(track)).at(-1)), track.frameCount]).to.deep.equal([8192, 8192]);
  });

  it('refuses a file that is cut off before its audio', async () => {
    for (const length of [4, 20, 42, 500]) await expectRefusal(openFlac, writeFlac(equalSizes(2)).subarray(0, length), 'truncated');
  });

  it('reads a file of unknown size', () => expectLengthToSettle(openFlac, writeFlac(equalSizes(100), { statesLength: false }), 102400));
  it('aborts one cursor alone', () => expectAbortToSpareOthers(openFlac, writeFlac(equalSizes(300))));
  it('survives mutations', async () => expectToSurviveMutations(await fixtureBytes('flac/stereo.flac'), (source, need) => openFlac(source, 0, need)));
});
