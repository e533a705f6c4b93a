import { expect } from 'chai';
import { decodeFile } from '../../src/decode/decode-file.js';
import { decodeTrack, readFrames, urgentNeed } from '../support/decode-fixture.js';
import { loadPackets, packetTrack, peakError } from './packet-track.js';

const RealDecoder = AudioDecoder;

/** Replaces `AudioDecoder` with one whose outputs and chunks pass through the given hooks. Gives those that get made. */
function useQuirkyDecoder({ output = (data, emit) => emit(data), skips = () => false, beforeFlushEnds = () => {} } = {}) {
  const made = [];
  globalThis.AudioDecoder = class extends RealDecoder {
    constructor({ output: emit, error }) {
      super({ output: (data) => output(data, emit, this), error });
      Object.assign(this, { emit, fail: error });
      made.push(this);
    }

    decode(chunk) {
      const bytes = new Uint8Array(chunk.byteLength);
      chunk.copyTo(bytes);
      if (!skips(bytes, this)) super.decode(chunk);
    }

    async flush() {
      await super.flush();
      await beforeFlushEnds(this);
    }
  };
  return made;
}

function converted(data, format, frameOffset = 0, frameCount = data.numberOfFrames - frameOffset) {
  const { numberOfChannels, sampleRate, timestamp } = data;
  const planeCount = format.endsWith('planar') ? numberOfChannels : 1;
  const planeBytes = data.allocationSize({ format, planeIndex: 0, frameOffset, frameCount });
  const bytes = new Uint8Array(planeBytes * planeCount);
  for (let planeIndex = 0; planeIndex < planeCount; planeIndex++) data.copyTo(bytes.subarray(planeIndex * planeBytes), { format, planeIndex, frameOffset, frameCount });
  return new AudioData({ format, numberOfChannels, sampleRate, timestamp, numberOfFrames: frameCount, data: bytes });
}

describe('decoding with the quirks of AudioDecoder', () => {
  let media, clean;
  const open = () => decodeTrack(packetTrack(media));
  const decode = async () => readFrames(await open());

  before(async () => {
    media = await loadPackets('stereo.m4a');
    clean = await decode();
  });

  afterEach(() => {
    globalThis.AudioDecoder = RealDecoder;
  });

  for (const [format, tolerance] of [['f32', 0], ['s32', 1e-7], ['s16', 1e-4], ['s16-planar', 1e-4], ['u8-planar', 0.02]]) {
    it(`takes ${format} outputs that do not match packets, and closes them`, async () => {
      const outputs = [];
      useQuirkyDecoder({
        output(data, emit) {
          outputs.push(converted(data, format, 0, 100), converted(data, format, 100));
          data.close();
          outputs.slice(-2).forEach((part) => emit(part));
        },
      });
      expect(peakError(await decode(), clean)).to.be.at.most(tolerance);
      expect(outputs.filter((data) => data.format !== null)).to.have.length(0);
    });
  }

  it('places a packet that is dropped without a word', async () => {
    const dropped = media.packets[40].data.join();
    useQuirkyDecoder({ skips: (bytes) => bytes.join() === dropped });
    const planes = await decode();
    expect(peakError(planes, clean, 0, 40 * 1024) + peakError(planes, clean, 42 * 1024)).to.equal(0);
    expect(planes[0].subarray(40 * 1024, 41 * 1024).filter(Boolean)).to.have.length(0);
  });

  it('gets all from a decoder that holds its last output back until a flush', async () => {
    useQuirkyDecoder({
      output(data, emit, decoder) {
        if (decoder.held) emit(decoder.held);
        decoder.held = data;
      },
      beforeFlushEnds: (decoder) => decoder.emit(decoder.held),
    });
    expect(peakError(await decode(), clean)).to.equal(0);
  });

  it('carries on seamlessly after an idle decoder is reclaimed', async () => {
    const made = useQuirkyDecoder();
    const cursor = (await open()).pcmFrom(0, urgentNeed());
    const [{ length }] = await cursor.read(8192);
    if (made[0].state !== 'closed') made[0].close();
    made[0].fail(new DOMException('Reclaimed.', 'QuotaExceededError'));
    expect(peakError(clean.map((plane) => plane.subarray(length)), await cursor.read(8192))).to.equal(0);
    cursor.close();
  });

  it('turns to slices when the decoder claims the codec and then fails', async () => {
    useQuirkyDecoder({ skips: (_, decoder) => !queueMicrotask(() => decoder.fail(new DOMException('No.', 'EncodingError'))) });
    expect(peakError(await decode(), clean)).to.be.below(1e-6);
  });

  it('turns to slices when the decoder never answers', async () => {
    const realSetInterval = setInterval;
    useQuirkyDecoder({ skips: () => true, beforeFlushEnds: () => new Promise(() => {}) });
    globalThis.setInterval = (tick) => realSetInterval(tick, 0);
    try {
      expect(peakError(await decode(), clean)).to.be.below(1e-6);
    } finally {
      globalThis.setInterval = realSetInterval;
    }
  });

  it('puts Vorbis surround in WAVE order whatever order the browser gives', async () => {
    const surround = packetTrack(await loadPackets('surround.ogg'));
    const expected = await readFrames(await decodeTrack(surround));
    const rotating = async (file, rate) => decodeFile(file, rate).then(([first, ...rest]) => [...rest, first]);
    expect(peakError(await readFrames(await decodeTrack(surround, { withoutWebCodecs: true, decodeFile: rotating })), expected)).to.be.below(1e-6);
  });

  it('turns to slices where there is no AudioDecoder', async () => {
    globalThis.AudioDecoder = undefined;
    expect(peakError(await decode(), clean)).to.be.below(1e-6);
  });

  it('asks the browser about AC-3 before refusing it', async () => {
    const asked = [];
    globalThis.AudioDecoder = { isConfigSupported: async ({ codec }) => ({ supported: !asked.push(codec) }) };
    const error = await decodeTrack(packetTrack({ config: { codec: 'ac-3', sampleRate: 48000, channels: 6 }, packets: [] })).catch((thrown) => thrown);
    expect([asked, error.reason]).to.deep.equal([['ac-3'], 'unsupported-codec']);
  });

  it('holds a decoder only while a cursor is open, and rejects a read that is aborted', async () => {
    const abort = new AbortController();
    let abortsOnOutput = false;
    const made = useQuirkyDecoder({ output: (data, emit) => [abortsOnOutput && abort.abort('gone'), emit(data)] });
    const track = await open();
    expect(made).to.have.length(0);
    await readFrames(track, 0, 5000);
    abortsOnOutput = true;
    expect(await track.pcmFrom(0, urgentNeed(abort.signal)).read(5000).catch((thrown) => thrown)).to.equal('gone');
    expect(made.map(({ state }) => state)).to.deep.equal(['closed', 'closed']);
  });
});
