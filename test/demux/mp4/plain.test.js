import { expect } from 'chai';
import { decodeTrack, fixtureBytes, urgentNeed } from '../../support/decode-fixture.js';
import { aacEntry, allPackets, box, failureOf, join, numberOf, openTracks, packetAt, plainFile, plainParts, soundEntry, sourceOf, words } from './build-mp4.js';

const even = (count, ticks = 1024) => Array(count).fill(ticks);
const jittery = (count) => Array.from({ length: count }, (_, index) => [1000, 1048, 2000, 48][index % 4]);
const open = async (track, options) => (await openTracks(plainFile({ durations: even(100), ...track }), options))[0];

async function expectPlaces(track, count, frameOf) {
  for (const number of [count - 1, count >> 1, 3, (count >> 1) + 1]) {
    const packet = await packetAt(track, frameOf(number) + 5);
    expect([numberOf(packet), packet.frame]).to.eql([number, frameOf(number)]);
  }
  const packets = await allPackets(track);
  expect(packets).to.have.length(count);
  expect(packets.findIndex((packet, number) => numberOf(packet) !== number || packet.frame !== frameOf(number) || packet.data.length !== 4 + (number % 5))).to.equal(-1);
}

describe('MP4 sample tables', () => {
  it('finds samples beyond 4 GB, with compact sizes', async () => {
    const [track] = await openTracks(plainParts({ durations: even(3000), dataOffset: 5 * 2 ** 30, compactSizes: true }));
    await expectPlaces(track, 3000, (number) => number * 1024);
  });

  it('keeps packets contiguous through jittery and rounded durations', async () => {
    for (const track of [{ durations: jittery(40) }, { durations: jittery(2000) }, { durations: even(2000, 21), timescale: 1000 }, { durations: even(2000, 13), timescale: 600 }]) {
      await expectPlaces(await open(track), track.durations.length, (number) => number * 1024);
    }
  });

  it('keeps a real gap amid jitter, and seeks into it', async () => {
    const track = await open({ durations: [...jittery(400), 31024, ...even(599)] });
    await expectPlaces(track, 1000, (number) => number * 1024 + (number > 400 ? 30000 : 0));
    expect(numberOf(await packetAt(track, 410 * 1024))).to.equal(401);
    expect(track.frameCount).to.equal(1024000 + 30000);
  });

  it('reads little of long tables to start, and warms them only in the background', async () => {
    const source = sourceOf(plainFile({ durations: jittery(100_000) }));
    const [track] = await openTracks(source);
    const cursor = track.packetsFrom(0, urgentNeed());
    await cursor.read(48000);
    expect(source.size).to.be.above(2e6);
    expect(source.bytesRead).to.be.below(64_000);
    expect(source.reads.some(({ dueInSeconds }) => dueInSeconds > 0)).to.equal(false);
    await cursor.read(5 * 48000);
    expect(source.reads.some(({ dueInSeconds }) => dueInSeconds === Infinity)).to.equal(true);
    expect(numberOf(await packetAt(track, 99_000 * 1024))).to.equal(99_000);
  });

  it('needs no page of a table that reading ahead in other steps has not had', async () => {
    const source = sourceOf(plainFile({ durations: even(100_000) }));
    const [track] = await openTracks(source);
    const readsOf = async (...stretches) => {
      source.reads.length = 0;
      for (const [first, count] of stretches) {
        const cursor = track.packetsFrom(first * 1024, urgentNeed());
        for (let done = 0; done < count; done += 50) await cursor.read(50 * 1024);
      }
      return source.reads.filter(({ dueInSeconds }) => dueInSeconds === 0);
    };
    const ahead = await readsOf([0, 300], [300, 700], [1000, 450], [1450, 1050]);
    const bytes = new Uint8Array(source.size);
    for (const { start, length } of ahead) bytes.fill(1, start, start + length);
    const played = await readsOf([0, 2500]);
    expect(played).to.have.length.above(3);
    expect(played.filter(({ start, length }) => bytes.subarray(start, start + length).includes(0))).to.eql([]);
  });

  it('lets one cursor go on when another is aborted', async () => {
    const track = await open({ durations: even(3000) });
    const controller = new AbortController();
    const [aborted, kept] = [failureOf(track.packetsFrom(2e6, urgentNeed(controller.signal)).read(1)), packetAt(track, 2e6)];
    controller.abort();
    expect((await aborted).name).to.equal('AbortError');
    expect(numberOf(await kept)).to.equal(1953);
    expect(track.frameCount).to.equal(3000 * 1024);
  });

  it('plays what is left of a file that was cut off', async () => {
    const [[, head], [start]] = plainParts({ durations: even(1000) });
    const bytes = plainFile({ durations: even(1000) }).subarray(0, start + 500 * 6 + 2);
    expect((await openTracks(bytes))[0].frameCount).to.equal(500 * 1024);
    const [unsized] = await openTracks(bytes, { hidesSize: true });
    expect(await allPackets(unsized)).to.have.length(500);
    expect(unsized.frameCount).to.equal(500 * 1024);
    expect((await failureOf(openTracks(head))).reason).to.equal('truncated');
  });

  it('refuses a file without audio', async () => {
    expect((await failureOf(open({ handler: 'vide' }))).reason).to.equal('no-audio');
  });
});

describe('MP4 edits', () => {
  const editsOf = async (track) => (await open(track)).edits.map(({ start, mediaStart, frameCount }) => [start, mediaStart, frameCount]);
  const itunes = box('udta', box('meta', words([0]), box('ilst', box('----', box('name', words([0]), 'iTunSMPB'), box('data', words([1, 0]), ' 00000000 00000840 000001C0 0000000000018600')))));

  it('delays, trims and joins segments', async () => {
    expect(await editsOf({ edits: [[500, -1], [1000, 1024], [100, -1], [250, 60000]] })).to.eql([[24000, 1024, 48000], [76800, 60000, 12000]]);
  });

  it('takes a duration that is rounded either way for the end of the media', async () => {
    for (const ticks of [2133, 2134, 0]) expect(await editsOf({ edits: [[ticks, 0]] })).to.eql([[0, 0, 102400]]);
  });

  it('converts a media timescale that is not the sample rate', async () => {
    expect(await editsOf({ timescale: 90000, durations: even(100, 1920), edits: [[1000, 3840]] })).to.eql([[0, 2048, 48000]]);
  });

  it('trims iTunSMPB priming once, and none that is not declared', async () => {
    expect(await editsOf({})).to.eql([[0, 0, 102400]]);
    expect(await editsOf({ inMoov: [itunes] })).to.eql([[0, 2112, 100288]]);
    expect(await editsOf({ inMoov: [itunes], edits: [[0, 2112]] })).to.eql([[0, 2112, 100288]]);
  });

  it('drops the packet that FAAC signs, unless the file says how it starts', async () => {
    const firstSample = join([[0xde, 0x04, 0], 'libfaac 1.28', [0, 0]]);
    expect(await editsOf({ firstSample })).to.eql([[0, 1024, 101376]]);
    expect(await editsOf({ firstSample, inMoov: [itunes] })).to.eql([[0, 2112, 100288]]);
    expect(await editsOf({ firstSample, edits: [[500, -1], [0, 0]] })).to.eql([[24000, 0, 102400]]);
  });
});

describe('MP4 descriptions', () => {
  for (const [name, type] of [['three-tracks.mp4', 'stsd'], ['three-tracks.mp4', 'stco'], ['fragments-mfra.mp4', 'stsd']]) {
    it(`fails only the track of ${name} whose ${type} box is lost`, async () => {
      const bytes = await fixtureBytes(`mp4/${name}`);
      const text = new TextDecoder('latin1').decode(bytes);
      const spoilt = bytes.slice();
      spoilt.set(join(['free']), text.indexOf(type, text.indexOf('smhd')));
      const [intact, tracks] = await Promise.all([openTracks(bytes), openTracks(spoilt)]);
      expect(tracks).to.have.length(intact.length);
      expect((await failureOf(decodeTrack(tracks[0]))).reason).to.equal('damaged');
      expect(await allPackets(tracks[1])).to.eql(await allPackets(intact[1]));
    });
  }

  it('refuses a file whose only description is too short', async () => {
    expect((await failureOf(open({ entry: box('mp4a', words([0, 1])) }))).reason).to.equal('damaged');
  });

  it('counts HE-AAC at its decoded rate when that is declared, and else at its core rate', async () => {
    for (const [config, rate, frames] of [[[0x2b, 0x11, 0x88, 0], 48000, 2048], [[0xeb, 0x09, 0x88, 0], 48000, 2048], [[0x13, 0x10], 24000, 1024]]) {
      const track = await open({ entry: aacEntry(config), durations: even(100, 2048) });
      expect(track.config.sampleRate).to.equal(rate);
      await expectPlaces(track, 100, (number) => number * frames);
    }
  });

  it('reads ISO PCM, at a rate that its field cannot hold', async () => {
    const { config } = await open({ entry: soundEntry('ipcm', 0, box('pcmC', words([0]), [1, 24])), timescale: 192000 });
    expect(config).to.eql({ codec: 'pcm', sampleRate: 192000, channels: 2, pcm: { type: 'int24', littleEndian: true } });
    expect((await open({ entry: soundEntry('fpcm', 48000, box('pcmC', words([0]), [0, 32])) })).config.pcm).to.eql({ type: 'float32', littleEndian: false });
  });

  it('takes a name from titl or the handler, and a language from elng', async () => {
    expect((await open({ inTrak: [box('udta', box('titl', words([0]), [0, 0], 'Flöte\0'))] })).name).to.equal('Flöte');
    expect(await open({ handlerName: 'Mic/Aux', inMedia: [box('elng', words([0]), 'pt-BR\0')] })).to.include({ name: 'Mic/Aux', language: 'pt-BR' });
    for (const handlerName of ['Core Media Audio', 'SoundHandle', 'ISO Media file produced by Google Inc.']) expect((await open({ handlerName })).name).to.equal(undefined);
  });
});
