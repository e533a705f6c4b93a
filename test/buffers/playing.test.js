import { expect } from 'chai';
import { audioFrom, AudioList, createAudio, resample, slice, toAudioBuffer, toBase64, toBytes, toDataUri, toNdsamples, toTypedArray, toWav } from '../../src/buffers.js';
import { closePlayers, expectToPlay, listenTo, makePlayer, nextEvent, RATE, until } from '../support/listening.js';
import { signalAt } from '../support/signal.js';

const SECONDS = 0.25;
/** On the 16-bit grid, so that every form holds the same samples. */
const makeAudio = (sampleRate = RATE) => createAudio({ duration: SECONDS, sampleRate, channels: 2 }, (frame, channel) => Math.round(signalAt(1, channel, frame / sampleRate) * 32768) / 32768);

/** No rounding error is as small as 200 dB down. */
async function expectToHear({ player, recorder }, { channelData }, minDb = 200) {
  await Promise.all([nextEvent(player, 'ended'), player.play()]);
  await recorder.wait(0.05);
  expect(player.duration).to.equal(SECONDS);
  channelData.forEach((samples, channel) => {
    expect(expectToPlay(recorder.samples(channel), (frame) => samples[frame] ?? 0, { minDb })).to.be.closeTo(samples.length, 2);
  });
}

describe('audio in memory as a source', () => {
  afterEach(closePlayers);

  const forms = {
    'an AudioBuffer': (audio) => ({ srcObject: toAudioBuffer(audio) }),
    'a list': (audio) => ({ srcObject: new AudioList([slice(audio, 0, 0.1), slice(audio, 0.1)]) }),
    'ndsamples': (audio) => ({ srcObject: toNdsamples(audio) }),
    'an array of channels': (audio) => ({ srcObject: audio.channelData, format: '48000' }),
    'an Int16Array': (audio) => ({ srcObject: toTypedArray(audio, 'int16'), format: 'stereo 48000' }),
    'raw bytes': (audio) => ({ srcObject: toBytes(audio, 'int24 be planar').buffer, format: 'int24 be planar stereo 48000' }),
    'the bytes of a file': (audio) => ({ srcObject: toWav(audio) }),
    'a data URI of a WAV file': (audio) => ({ src: toDataUri(audio) }),
    'a data URI that names its format': (audio) => ({ src: toDataUri(audio, 'int16', { raw: true }) }),
    'a data URI of audio/L16': (audio) => ({ src: `data:audio/L16;rate=48000;channels=2;base64,${toBase64(audio, 'int16 be')}` }),
    'a data URI with a format': (audio) => ({ src: `data:application/octet-stream;base64,${toBase64(audio)}`, format: 'float32 stereo 48000' }),
  };
  Object.entries(forms).forEach(([name, optionsFor], index) => {
    it(`plays ${name} exactly, on ${index % 2 ? 'a track' : 'the player'}`, async () => {
      const options = optionsFor(makeAudio());
      await expectToHear(await listenTo(index % 2 ? { tracks: [options] } : options), makeAudio());
    });
  });

  it('leaves the page its arrays, and does not follow them', async () => {
    const audio = makeAudio();
    const listener = await listenTo({ srcObject: audio });
    await until(() => listener.player.readyState > 0);
    expect(audio).to.deep.equal(makeAudio());
    audio.channelData[0].fill(1);
    structuredClone(audio.channelData[1].buffer, { transfer: [audio.channelData[1].buffer] });
    await expectToHear(listener, makeAudio());
  });

  it('sounds at another rate as resample() says', async () => {
    await expectToHear(await listenTo({ srcObject: makeAudio(44100) }), resample(makeAudio(44100), RATE));
  });

  it('plays memory that can be resized', async () => {
    const bytes = toWav(makeAudio());
    const buffer = new ArrayBuffer(bytes.length, { maxByteLength: 2 * bytes.length });
    new Uint8Array(buffer).set(bytes);
    await expectToHear(await listenTo({ srcObject: buffer }), makeAudio());
  });

  it('opens on a strip', async () => {
    await import('../../src/multitrack-player.js');
    const player = document.createElement('multitrack-player');
    player.append(Object.assign(document.createElement('track-strip'), { srcObject: toTypedArray(makeAudio(8000)), format: 'stereo 8000' }));
    document.body.append(player);
    await nextEvent(player, 'loadedmetadata');
    const [{ duration, sampleRate, channels }] = player.tracks;
    player.remove();
    expect([duration, sampleRate, channels]).to.deep.equal([SECONDS, 8000, 2]);
  });

  it('fails a track that cannot be read, and says why', async () => {
    const tracks = [{ srcObject: new Float32Array(8) }, { srcObject: audioFrom([], '8000') }, { srcObject: new AudioList() }, { srcObject: {} }, { src: 'data:audio/L16;rate=8000;base64,A!' }];
    const { player } = makePlayer({ tracks });
    await until(() => player.tracks.every(({ error }) => error));
    const expected = [/^unknown-format .*format must state the sample rate/, /^empty /, /^empty /, /^unknown-format .*srcObject must be/, /^unknown-format .*not base64/];
    player.tracks.forEach(({ error }, index) => expect(`${error.reason} ${error.message}`).to.match(expected[index]));
  });
});
