import { expect } from 'chai';
import fc from 'fast-check';
import {
  audioFrom, AudioList, convertSamples, createAudio, detectFormat, parseFormat, printFormat,
  toArrays, toAudioBuffer, toBase64, toBytes, toDataUri, toNdsamples, toTypedArray, toWav,
} from '../../src/buffers.js';
import { anyAudio, audioOf, forAll, RATE, samplesOf } from './any-audio.js';

const BYTES = { uint8: 1, int8: 1, uint16: 2, int16: 2, int24: 3, uint32: 4, int32: 4 };
const anyLayout = fc.tuple(fc.constantFrom('le', 'be'), fc.constantFrom('planar', 'interleaved')).map((words) => words.join(' '));
const anyWideType = fc.constantFrom('int16', 'uint16', 'int24', 'int32', 'uint32', 'float32', 'float64');
const shapeOf = ({ channelData }) => `${channelData.length}-channel ${RATE}`;
const STEREO = [[0.5, 0.25], [-0.5, -1]];

describe('audioFrom', () => {
  const sources = {
    'interleaved floats': [Float32Array.of(0.5, -0.5, 0.25, -1), 'stereo 8000'],
    'planar doubles': [Float64Array.of(0.5, 0.25, -0.5, -1), 'stereo planar 8000'],
    'part of an Int16Array': [Int16Array.of(9, 16384, -16384, 8192, -32768, 9).subarray(1, 5), { channels: 2, sampleRate: 8000 }],
    'a Uint8ClampedArray': [Uint8ClampedArray.of(192, 64, 160, 0), 'stereo 8000'],
    'bytes at an odd address': [Uint8Array.of(9, 0x40, 0, 0xc0, 0, 0x20, 0, 0x80, 0).subarray(1), 'int16 be stereo 8000'],
    'an ArrayBuffer': [Int8Array.of(64, -64, 32, -128).buffer, 'int8 stereo 8000'],
    'a DataView': [new DataView(Int8Array.of(64, -64, 32, -128).buffer), 'int8 stereo 8000'],
    'numbers': [[0.5, -0.5, 0.25, -1], 'stereo 8000'],
    'numbers on an integer scale': [[192, 64, 160, 0], 'uint8 stereo 8000'],
    'an array of channels': [[[0.5, 0.25], Int16Array.of(-16384, -32768)], '8000'],
    'base64': ['wECgAA==', 'uint8 stereo 8000'],
    'base64 as it is saved': ['\ufeff wECg\r\nAA\r\n', 'uint8 stereo 8000'],
    'a data URI of bytes': ['data:application/octet-stream;base64,wECgAA%3D%3D', 'uint8 stereo 8000'],
    'a percent-encoded data URI': ['DATA:audio/L16; rate=8000; channels="2",@%00%c0%00%20%00%80%00\n'],
    'a data URI whose byte order is corrected': ['data:audio/L16;codec=pcm;rate=8000;base64,AEAAwAAgAIA=', 'le stereo'],
    'ndsamples': [{ data: [0.5, -0.5, 0.25, -1], shape: [2, 2], format: { sampleRate: 8000 } }],
    'a transposed and reversed ndarray': [{ data: Float32Array.of(9, 0.25, 0.5, -1, -0.5), shape: [2, 2], stride: [-1, 2], offset: 2 }, '8000'],
    'a list': [new AudioList([audioOf([0.5], [-0.5]), audioOf([0.25], [-1])])],
  };
  for (const [name, [source, format]] of Object.entries(sources)) {
    it(`reads ${name}`, () => expect(audioFrom(source, format)).to.deep.equal(audioOf(...STEREO)));
  }

  it('reads the URL-safe alphabet', () => expect(samplesOf(audioFrom('-_8', 'int8 8000'))).to.deep.equal([[-5 / 128, -1 / 128]]));

  it('copies, and silences what is not finite', () => {
    const given = audioOf([NaN, 0.5, -Infinity]);
    for (const source of [given, given.channelData, given.channelData[0], [given], [NaN, 0.5, Infinity]]) {
      const audio = audioFrom(source, '8000');
      expect(samplesOf(audio)).to.deep.equal([[0, 0.5, 0]]);
      audio.channelData[0].fill(1);
    }
    expect(samplesOf(given)).to.deep.equal([[NaN, 0.5, -Infinity]]);
  });

  it('says what is wrong', () => {
    const refusals = [
      [null, '', /source must be .* not null/],
      [new Blob([]), '', /not Blob/],
      [new Float32Array(2), 'stereo', /format must state the sample rate/],
      [new ArrayBuffer(2), '8000', /format must state the sample type/],
      [new ArrayBuffer(6), 'int16 stereo 8000', /6 bytes are no whole number of int16 stereo frames/],
      [new Int16Array(2), 'float32 8000', /says float32, but the samples are in .*Int16Array/],
      [[0], 'sterio 8000', /"sterio"/],
      [[0], { rate: 8000 }, /no option "rate"/],
      [[0, '1'], '8000', /source\[1\] must be a number/],
      [[[0], [0, 0]], '8000', /one length, not 1 and 2/],
      ['song.mp3', '', /not base64: it has "\." at character 5/],
      ['data:audio/mpeg;base64,AAAA', 'int8 8000', /audio\/mpeg/],
      [{ data: [0], shape: [2, 2], format: { sampleRate: 8000 } }, '', /outside the 1 samples/],
      [{ sampleRate: 0, channelData: [new Float32Array()] }, '', /source.sampleRate must be a whole number from 1000/],
    ];
    for (const [source, format, message] of refusals) expect(() => audioFrom(source, format)).to.throw(message);
  });
});

describe('round trips', () => {
  it('keep audio through raw bytes, base64 and data URIs', () => {
    forAll(anyAudio(), anyWideType, anyLayout, (audio, type, layout) => {
      const format = `${type} ${layout} ${shapeOf(audio)}`;
      expect(audioFrom(toBytes(audio, format).buffer, format)).to.deep.equal(audio);
      expect(audioFrom(toBase64(audio, format), format)).to.deep.equal(audio);
      expect(audioFrom(toDataUri(audio, format, { raw: true }))).to.deep.equal(audio);
      if (type !== 'int24') expect(audioFrom(toTypedArray(audio, format), `${layout} ${shapeOf(audio)}`)).to.deep.equal(audio);
    });
  });

  it('keep audio through WAV, arrays, ndsamples, an AudioBuffer and a clone', () => {
    forAll(anyAudio(), fc.constantFrom('', 'int16', 'int24', 'int32', 'float64'), (audio, type) => {
      const forms = [toWav(audio, type), toDataUri(audio, type), toNdsamples(audio), structuredClone(audio)];
      if (audio.channelData[0].length) forms.push(toAudioBuffer(audio));
      for (const form of forms) expect(audioFrom(form)).to.deep.equal(audio);
      expect(audioFrom(toArrays(audio), `${RATE}`)).to.deep.equal(audio);
    });
  });

  it('keep every integer through any type that is as wide', () => {
    const anyInteger = fc.constantFrom(...Object.keys(BYTES));
    forAll(fc.uint8Array({ minLength: 72, maxLength: 72 }), anyInteger, anyInteger, anyLayout, anyLayout, (bytes, type, other, layout, otherLayout) => {
      const from = `${type} ${layout} stereo 8000`;
      const to = `${BYTES[other] >= BYTES[type] ? other : 'float64'} ${otherLayout} stereo`;
      expect(convertSamples(convertSamples(bytes, from, to), to, from)).to.deep.equal(bytes);
      if (BYTES[type] < 4) expect(toBytes(audioFrom(bytes, from), from)).to.deep.equal(bytes);
    });
  });

  it('keep every G.711 code but the negative zero', () => {
    const codes = Uint8Array.from({ length: 256 }, (_, code) => code);
    expect(toBytes(audioFrom(codes, 'alaw 8000'), 'alaw')).to.deep.equal(codes);
    expect(toBytes(audioFrom(codes, 'ulaw 8000'), 'ulaw')).to.deep.equal(codes.with(0x7f, 0xff));
  });

  it('keep audio that is longer than the pieces in which it is converted', () => {
    const audio = createAudio({ duration: 10, sampleRate: RATE, channels: 2 }, (frame, channel) => (((frame * 7 + channel) % 30011) - 15000) / 32768);
    const planar = convertSamples(toBytes(audio, 'int16'), 'int16 stereo', 'int24 be planar');
    expect(toBase64(audioFrom(planar, 'int24 be planar stereo 8000')) === toBase64(audio)).to.equal(true);
    expect(audioFrom(toDataUri(audio)).channelData[1].every((sample, i) => sample === audio.channelData[1][i])).to.equal(true);
  });
});

describe('writing samples', () => {
  it('rounds ties to even, clips, and silences what is not finite', () => {
    const steps = [0.4, 0.5, 0.6, 1.5, 2.5, -0.5, -1.5, 32767.5, 32768, 1e9, -32768, -1e9, NaN, Infinity];
    expect([...toTypedArray(audioOf(steps.map((step) => step / 32768)), 'int16')]).to.deep.equal([0, 0, 1, 2, 2, 0, -2, 32767, 32767, 32767, -32768, -32768, 0, 0]);
    const extremes = audioOf([-2, 0, 2]);
    expect([...toTypedArray(extremes, 'uint32')]).to.deep.equal([0, 2 ** 31, 2 ** 32 - 1]);
    expect([...toBytes(extremes, 'int24 be')]).to.deep.equal([0x80, 0, 0, 0, 0, 0, 0x7f, 0xff, 0xff]);
    expect([...toBytes(extremes, 'ulaw'), ...toBytes(extremes, 'alaw')]).to.deep.equal([0x00, 0xff, 0x80, 0x2a, 0xd5, 0xaa]);
    expect([...toTypedArray(extremes)]).to.deep.equal([-2, 0, 2]);
  });

  it('changes only what the new format states', () => {
    expect([...convertSamples(Uint8Array.of(1, 2, 3, 4), 'int16 be', 'le')]).to.deep.equal([2, 1, 4, 3]);
    expect([...convertSamples(Uint8Array.of(1, 2, 3, 4), 'stereo', 'planar')]).to.deep.equal([1, 3, 2, 4]);
  });

  it('does not remix or resample unasked', () => {
    expect(() => toBytes(audioOf([0]), 'stereo')).to.throw(/remix/);
    expect(() => toWav(audioOf([0]), '44100')).to.throw(/resample/);
    expect(() => convertSamples(new Int16Array(2), 'mono', 'stereo')).to.throw(/^to says 2-channel/);
  });
});

describe('formats', () => {
  it('are read back as they were printed', () => {
    const fields = { type: anyWideType, littleEndian: fc.boolean(), channels: fc.integer({ min: 1, max: 256 }), interleaved: fc.boolean(), sampleRate: fc.integer({ min: 1000, max: 768_000 }) };
    forAll(fc.record(fields, { requiredKeys: [] }), (format) => expect(parseFormat(printFormat(format))).to.deep.equal({ ...format }));
  });

  it('are detected without guesses', () => {
    const audio = audioOf(...STEREO);
    const sources = [toAudioBuffer(audio), new AudioList(audio), toNdsamples(audio), toWav(audio, 'int24'), 'data:audio/basic,', new Int16Array(1), new ArrayBuffer(1), STEREO];
    expect(sources.map((source) => printFormat(detectFormat(source)))).to.deep.equal([
      'audiobuffer float32 stereo planar 8000', 'float32 stereo planar 8000', 'ndsamples float32 stereo interleaved 8000',
      'int24 le stereo interleaved 8000', 'ulaw 8000', 'int16', 'arraybuffer', 'array stereo planar',
    ]);
  });
});
