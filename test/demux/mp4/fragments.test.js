import { expect } from 'chai';
import { allPackets, fragmentedFile, numberOf, openTracks, packetAt, sourceOf } from './build-mp4.js';

const FRAGMENT_FRAMES = 10 * 1024;
const fragmentsOf = (length, ticksOf = (ticks) => ticks, durations = Array(10).fill(1024)) => (
  Array.from({ length }, (_, index) => ({ ticks: ticksOf(index * FRAGMENT_FRAMES, index), durations })));

async function expectPlaces(file, count, frameOf, options) {
  for (const number of [count - 1, count >> 1, 13]) {
    const packet = await packetAt((await openTracks(file, options))[0], frameOf(number) + 5);
    expect([numberOf(packet), packet.frame]).to.eql([number, frameOf(number)]);
  }
  const [track] = await openTracks(file, options);
  expect((await allPackets(track)).map(({ frame }) => frame)).to.eql(Array.from({ length: count }, (_, number) => frameOf(number)));
  return track;
}

describe('fragmented MP4', () => {
  for (const index of ['sidx', 'mfra', undefined]) {
    it(`gives its length and seeks without reading what lies before, with ${index ?? 'no index'}`, async () => {
      const source = sourceOf(fragmentedFile(fragmentsOf(2000), { index, paddingBytes: 8000 }));
      const [track] = await openTracks(source);
      expect(track.frameCount).to.equal(2000 * FRAGMENT_FRAMES);
      expect(numberOf(await packetAt(track, 14_567 * 1024))).to.equal(14_567);
      expect(source.reads.length).to.be.below(45);
      expect(source.bytesRead).to.be.below(source.size / 30);
    });
  }

  it('keeps a gap to the sample', async () => {
    const file = fragmentedFile(fragmentsOf(40, (ticks, index) => ticks + (index >= 15 ? 24000 : 0)));
    await expectPlaces(file, 400, (number) => number * 1024 + (number >= 150 ? 24000 : 0));
  });

  it('keeps packets contiguous through jittery or rounded times', async () => {
    await expectPlaces(fragmentedFile(fragmentsOf(40, (ticks, index) => ticks + (index % 3) * 90)), 400, (number) => number * 1024);
    await expectPlaces(fragmentedFile(fragmentsOf(40, (ticks) => Math.round(ticks / 48), Array(10).fill(21)), { timescale: 1000 }), 400, (number) => number * 1024);
  });

  it('keeps packets contiguous after a gap amid rounded times, wherever the gap ends', async () => {
    const file = fragmentedFile(fragmentsOf(40, (ticks, index) => Math.round((ticks + (index >= 15 ? 10752 : 0)) / 48), Array(10).fill(21)), { timescale: 1000 });
    const packets = await allPackets((await openTracks(file))[0]);
    const gapFrames = packets[150].frame - 150 * 1024;
    expect(gapFrames).to.be.closeTo(10752, 48);
    await expectPlaces(file, 400, (number) => number * 1024 + (number >= 150 ? gapFrames : 0));
  });

  it('starts with its first fragment, whatever time that states', async () => {
    const [track] = await openTracks(fragmentedFile(fragmentsOf(5, (ticks) => ticks + 2 ** 40)));
    expect(track.edits).to.eql([{ start: 0, mediaStart: 2 ** 40, frameCount: 5 * FRAGMENT_FRAMES }]);
    expect(numberOf(await packetAt(track, 2 ** 40 + 33 * 1024))).to.equal(33);
  });

  it('counts its way through fragments without times, or in a file of unknown size', async () => {
    for (const [file, options] of [[fragmentedFile(fragmentsOf(40, () => undefined))], [fragmentedFile(fragmentsOf(40)), { hidesSize: true }]]) {
      expect((await expectPlaces(file, 400, (number) => number * 1024, options)).frameCount).to.equal(400 * 1024);
    }
  });

  it('plays what is left of a recording that was cut off', async () => {
    const [track] = await openTracks(fragmentedFile(fragmentsOf(40)).slice(0, -10));
    expect(track.frameCount).to.equal(398 * 1024);
    expect(await allPackets(track)).to.have.length(398);
  });

  it('loses only the fragment whose time is damaged', async () => {
    const packets = await allPackets((await openTracks(fragmentedFile(fragmentsOf(40, (ticks, index) => (index === 20 ? 2 ** 40 : ticks)))))[0]);
    expect(packets).to.have.length(390);
    expect(packets.at(-1).frame).to.equal(399 * 1024);
  });

  it('loses only the fragment that is damaged', async () => {
    const file = fragmentedFile(fragmentsOf(40));
    const start = fragmentedFile(fragmentsOf(20)).length;
    const packets = await allPackets((await openTracks(file.fill(0xff, start, start + 50)))[0]);
    expect(packets).to.have.length(390);
    expect(packets.every((packet) => packet.frame === numberOf(packet) * 1024)).to.equal(true);
  });
});
