import { expect } from 'chai';
import fc from 'fast-check';
import { urgentNeed } from '../../support/decode-fixture.js';
import { allPackets, bytesOf, CACHED_BYTES, id3Tag, noise, openTrack, packetAt } from '../demux-tools.js';
import { expectInPlace, FRAME_SAMPLES, headerFrame, numberedFrames, steady, varying } from './mp3-builder.js';

/** Seeks to each frame in a newly opened file, so that nothing is known from before. */
async function expectExactSeeks(bytes, indexes, options) {
  for (const index of indexes) {
    const { track } = await openTrack(bytes, options);
    const packet = await packetAt(track, index * FRAME_SAMPLES + 500);
    expect(packet.frame).to.equal(index * FRAME_SAMPLES);
    expectInPlace([packet]);
  }
}

describe('seeking in MP3 at a constant rate', () => {
  const shapes = { 'padded frames': {}, 'frames that are never padded': { pads: false }, 'frames that need no padding': { sampleRate: 48000 } };
  for (const [shape, options] of Object.entries(shapes)) {
    for (const hasInfo of [true, false]) {
      it(`takes one small read with ${shape}, ${hasInfo ? 'with' : 'without'} an Info header`, async () => {
        const frames = numberedFrames(steady(5000), options);
        const header = hasInfo ? headerFrame('Info', frames, options) : [];
        const bytes = bytesOf(id3Tag(noise(700)), header, ...frames, 'TAG', new Uint8Array(125));
        const { track, openingReads, reads } = await openTrack(bytes);
        expect(openingReads.filter(({ end }) => end > CACHED_BYTES)).to.deep.equal([]);
        expect(track.frameCount).to.equal(5000 * FRAME_SAMPLES - (hasInfo ? 1576 : 0));

        const packet = await packetAt(track, 4000 * FRAME_SAMPLES);
        expectInPlace([packet]);
        expect(packet.frame).to.equal(4000 * FRAME_SAMPLES);
        expect(reads).to.have.length(1);
        expect(reads[0].start).to.be.closeTo(packet.data.byteOffset, 4);
        expect(reads[0].end - reads[0].start).to.be.below(4000);
        await expectExactSeeks(bytes, [0, 17, 1234, 4996, 4999]);
      });
    }
  }

  it('reads about the bytes of the frames asked for', async () => {
    const { track, reads } = await openTrack(bytesOf(...numberedFrames(steady(1000))));
    const cursor = track.packetsFrom(0, urgentNeed());
    for (let turn = 0; turn < 5; turn++) expect(await cursor.read(20 * FRAME_SAMPLES)).to.have.length(20);
    expect(reads.at(-1).end).to.be.closeTo(100 * 418, 418);
  });

  it('gives nothing past the end, without reading what lies before', async () => {
    const { track, reads } = await openTrack(bytesOf(...numberedFrames(steady(1000))));
    expect(await allPackets(track, 5000 * FRAME_SAMPLES)).to.deep.equal([]);
    expect(Math.min(...reads.map(({ start }) => start))).to.be.above(990 * 418);
    expect(track.frameCount).to.equal(1000 * FRAME_SAMPLES);
  });

  it('computes the place when the server does not tell the size', async () => {
    const { track, reads } = await openTrack(bytesOf(...numberedFrames(steady(1000))), { hidesSize: true });
    expectInPlace([await packetAt(track, 800 * FRAME_SAMPLES)]);
    expect(reads).to.have.length(1);
    expect(track.frameCount).to.be.above(808 * FRAME_SAMPLES).and.finite;
    await allPackets(track, 900 * FRAME_SAMPLES);
    expect(track.frameCount).to.equal(1000 * FRAME_SAMPLES);
  });
});

describe('seeking in MP3 at a variable rate', () => {
  it('is exact, and counts each stretch only once', async () => {
    const frames = numberedFrames(varying(9000), { pads: false });
    const { track, reads } = await openTrack(bytesOf(headerFrame('Xing', frames), ...frames));
    expectInPlace([await packetAt(track, 8000 * FRAME_SAMPLES)]);
    expect(reads.length).to.be.below(20);
    reads.length = 0;
    const packet = await packetAt(track, 5001 * FRAME_SAMPLES);
    expect(packet.frame).to.equal(5001 * FRAME_SAMPLES);
    expectInPlace([packet]);
    expect(reads).to.have.length(1);
    expect(reads[0].end - reads[0].start).to.be.below(25_000);
  });

  for (const hasXing of [true, false]) {
    it(`is not fooled by silence at the start and at the target, ${hasXing ? 'with' : 'without'} a Xing header`, async () => {
      // Each loud frame is four silent ones long, so that every computed place has a header of the right rate.
      const frames = numberedFrames([...steady(500, 32), ...steady(50, 128), ...steady(2000, 32)], { sampleRate: 48000 });
      await expectExactSeeks(bytesOf(hasXing ? headerFrame('Xing', frames, { sampleRate: 48000 }) : [], ...frames), [520, 1500, 2549]);
    });
  }

  it('counts frames where a constant start gives way to other rates', async () => {
    await expectExactSeeks(bytesOf(...numberedFrames([...steady(200), ...varying(2000)])), [150, 700, 701, 702, 2199]);
  });

  it('keeps its estimate of the length beyond what was read, and ends exact', async () => {
    const { track } = await openTrack(bytesOf(...numberedFrames([...steady(100, 320), ...varying(900)])));
    const cursor = track.packetsFrom(0, urgentNeed());
    for (let packets = await cursor.read(30_000); packets.length; packets = await cursor.read(30_000)) {
      expect(track.frameCount).to.be.at.least(Math.min(packets.at(-1).frame + 2 * FRAME_SAMPLES, 1000 * FRAME_SAMPLES));
    }
    expect(track.frameCount).to.equal(1000 * FRAME_SAMPLES);
  });

  it('knows the exact length of a local file at once', async () => {
    const { track } = await openTrack(bytesOf(...numberedFrames([...steady(100, 320), ...varying(900)])), { remote: false });
    expect(track.frameCount).to.equal(1000 * FRAME_SAMPLES);
  });

  it('lets other cursors go on when one is aborted', async () => {
    const { track } = await openTrack(bytesOf(...numberedFrames(varying(6000))));
    const aborter = new AbortController();
    const aborted = allPackets(track, 5500 * FRAME_SAMPLES, urgentNeed(aborter.signal)).catch((thrown) => thrown);
    const others = Promise.all([0, 3000, 5900].map((index) => allPackets(track, index * FRAME_SAMPLES)));
    aborter.abort();
    expect(await aborted).to.equal(aborter.signal.reason);
    expect((await others).map(({ length }) => length)).to.deep.equal([6000, 3000, 100]);
    (await others).forEach(expectInPlace);
  });
});

describe('MP3 with breaks in it', () => {
  /** Overwrites from inside frame `from` to inside frame `to`. */
  function damage(bytes, frames, from, to, filler) {
    const [start, end] = [from, to].map((index) => bytes.length - frames.slice(index).reduce((sum, { length }) => sum + length, 0) + 50);
    bytes.set(filler(end - start), start);
  }

  const streams = {
    'a constant rate': (frames = numberedFrames(steady(3000))) => [frames, bytesOf(...frames)],
    'a variable rate': (frames = numberedFrames(varying(3000))) => [frames, bytesOf(headerFrame('Xing', frames), ...frames)],
  };
  for (const [rate, build] of Object.entries(streams)) {
    for (const [kind, filler] of Object.entries({ zeroed: (length) => new Uint8Array(length), garbled: noise })) {
      it(`loses only a ${kind} stretch at ${rate}, in reading through and after a seek`, async () => {
        const [frames, bytes] = build();
        damage(bytes, frames, 1000, 1300, filler);
        const packets = await allPackets((await openTrack(bytes)).track);
        expect(packets).to.have.length(3000 - 301);
        expectInPlace(packets);
        await expectExactSeeks(bytes, [999, 1301, 2500]);
        expect((await packetAt((await openTrack(bytes)).track, 1100 * FRAME_SAMPLES)).frame).to.equal(1301 * FRAME_SAMPLES);
      });
    }

    it(`keeps its place when a header turns into one of another size at ${rate}`, async () => {
      const [frames] = build();
      frames[1000][2] = 0xe0;
      const packets = await allPackets((await openTrack(build(frames)[1])).track);
      expect(packets).to.have.length(2999);
      expectInPlace(packets);
    });
  }

  it('keeps every frame in place, wherever a stretch is zeroed and wherever it seeks', async () => {
    const cases = fc.record({ rate: fc.constantFrom(...Object.keys(streams)), start: fc.integer({ min: 3000, max: 1_100_000 }), length: fc.integer({ min: 1, max: 20_000 }), index: fc.nat(2990) });
    await fc.assert(fc.asyncProperty(cases, async ({ rate, start, length, index }) => {
      const bytes = streams[rate]()[1].fill(0, start, start + length);
      const hasNumber = ({ data }) => !data.subarray(4, 10).includes(0);
      const { track } = await openTrack(bytes);
      for (const from of [index * FRAME_SAMPLES, 0]) expectInPlace((await allPackets(track, from)).filter(hasNumber));
      expect((await allPackets(track)).length).to.be.at.least(3000 - length / 200 - 3);
    }), { seed: 1, numRuns: 40 });
  });

  it('puts frames at the same time for every cursor when their number can only be estimated', async () => {
    const frames = numberedFrames(varying(3000));
    const bytes = bytesOf(...frames);
    damage(bytes, frames, 1000, 1020, noise);
    const last = (await allPackets((await openTrack(bytes)).track)).at(-1);
    expect(last.frame / FRAME_SAMPLES).to.be.closeTo(2999, 6);
    expect((await packetAt((await openTrack(bytes)).track, last.frame)).data).to.deep.equal(frames[2999]);
  });

  it('plays files that were glued together to the end, and gives their tags no time', async () => {
    const first = numberedFrames(steady(1000), { sampleRate: 48000 });
    const second = numberedFrames(steady(1001), { sampleRate: 48000, first: 1000 });
    // The tags are as long as three frames, so that computed places would find headers.
    const bytes = bytesOf(headerFrame('Info', first, { sampleRate: 48000 }), ...first, 'TAG', new Uint8Array(125), id3Tag(noise(1014)), ...second);
    const { track } = await openTrack(bytes);
    const packets = await allPackets(track);
    expect(packets).to.have.length(2001);
    expectInPlace(packets);
    expect(track.frameCount).to.equal(2001 * FRAME_SAMPLES - 1105);
    await expectExactSeeks(bytes, [1000, 1700]);
  });

  it('ends a file that is cut off at its last whole frame', async () => {
    const frames = numberedFrames(varying(1000));
    const { track } = await openTrack(bytesOf(headerFrame('Xing', frames), ...frames.slice(0, 400), frames[400].subarray(0, 60)));
    expect(track.frameCount / FRAME_SAMPLES).to.be.closeTo(400, 40);
    expect(await allPackets(track)).to.have.length(400);
    expect(track.frameCount).to.equal(400 * FRAME_SAMPLES - 1105);
  });

  it('takes nothing from the tags and junk at the end', async () => {
    const frames = numberedFrames(varying(200));
    const apeTag = bytesOf('APETAGEX', [0xd0, 7, 0, 0, 0x88, 0x13, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0xa0], new Uint8Array(8), noise(5000));
    for (const tail of [apeTag, noise(50_000), bytesOf('TAG', noise(125))]) {
      const { track } = await openTrack(bytesOf(headerFrame('Xing', frames), ...frames, tail));
      expect(await allPackets(track)).to.have.length(200);
      expect(track.frameCount).to.equal(200 * FRAME_SAMPLES - 1576);
    }
  });
});
