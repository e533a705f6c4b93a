import { expect } from 'chai';
import { fixtureBytes } from '../support/decode-fixture.js';
import { wavFile } from '../support/wav-file.js';
import { bytesOf, id3Tag, noise, openTrack, refusalOf } from './demux-tools.js';

describe('openContainer', () => {
  let mp3;
  before(async () => {
    mp3 = await fixtureBytes('mpeg/cbr.mp3');
  });

  it('says that a file is empty', async () => {
    await refusalOf(new Uint8Array(), 'empty');
  });

  const texts = {
    'a web page': '\xef\xbb\xbf\n <!doctype html><title>Sign in</title>',
    'an XML document': '<?xml version="1.0"?><Error><Code>AccessDenied</Code></Error>',
    'JSON': '{"error":"not found"}',
    'text': 'The free trial has ended.',
    'a playlist': '#EXTM3U\nsong.mp3\n',
    'an HLS or DASH manifest': '#EXTM3U\n#EXT-X-VERSION:3\n',
    'a Git LFS pointer': 'version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 12\n',
  };
  for (const [kind, text] of Object.entries(texts)) {
    it(`says that a file seems to be ${kind}`, async () => {
      expect(await refusalOf(bytesOf(text), 'unknown-format')).to.contain(`seems to be ${kind}.`);
    });
  }

  it('takes UTF-16 for text, although its mark looks like a frame header', async () => {
    expect(await refusalOf(bytesOf('\xff\xfe', [...'Hello there'].join('\0'), '\0'), 'unknown-format')).to.contain('seems to be text');
  });

  const signatures = { image: '\x89PNG\r\n', zip: 'PK\x03\x04', MIDI: 'MThd', WMA: '\x30\x26\xb2\x75', CAF: 'caff', AVI: 'RIFF\0\0\0\0AVI ', FLV: 'FLV\x01' };
  for (const [kind, signature] of Object.entries(signatures)) {
    it(`names a file of the kind ${kind}, even with MP3 frames inside`, async () => {
      expect(await refusalOf(bytesOf(signature, mp3), 'unknown-format')).to.contain(kind);
    });
  }

  it('does not take random bytes for MP3, even after a real frame header', async () => {
    for (let seed = 1; seed <= 20; seed++) {
      await refusalOf(noise(300_000, seed), 'unknown-format');
      await refusalOf(bytesOf([0xff, 0xfb, 0x90, 0], noise(20_000, seed)), 'unknown-format');
    }
  });

  it('gives up on an endless stream of something else', async () => {
    const endless = { length: Infinity, subarray: (start, end) => new Uint8Array(end - start) };
    await refusalOf(endless, 'unknown-format');
  });

  it('skips any number of ID3 tags without fetching them', async () => {
    const large = id3Tag(bytesOf(mp3, new Uint8Array(3_000_000)));
    const wav = new Uint8Array(await wavFile({ seed: 1, seconds: 0.5 }).arrayBuffer());
    const { track, openingReads } = await openTrack(bytesOf(...Array(300).fill(id3Tag([0])), large, large, wav));
    expect(track.config.codec).to.equal('pcm');
    expect(track.frameCount).to.equal(24000);
    expect(openingReads.reduce((sum, { start, end }) => sum + end - start, 0)).to.be.below(150_000);
  });

  it('says that a file is cut off before its audio', async () => {
    await refusalOf(id3Tag(new Uint8Array(9000)).subarray(0, 5000), 'truncated');
    for (const length of [5, 30, 47, 200, 600]) await refusalOf(mp3.subarray(0, length), 'truncated');
    for (const path of ['wave/s16le.wav', 'wave/s16be.aiff']) {
      const bytes = await fixtureBytes(path);
      for (const length of [4, 11, 12, 20, 30, 43]) await refusalOf(bytes.subarray(0, length), 'truncated');
    }
  });
});
