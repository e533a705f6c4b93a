import { expect } from 'chai';
import { bigEndian, bytesOf, id3Tag } from '../demux/demux-tools.js';
import { fixtureBytes, openFixture, readFrames } from '../support/decode-fixture.js';
import { matchDb, worstMatchDb } from '../support/signal.js';
import { closeStreams, expectSignal, expectSilence, FMP4_FRAMES, fmp4Lines, openStream, openWritten, playlist, PRIMING, refusalOf, streamSite } from './stream-tools.js';

const END = '#EXT-X-ENDLIST';
/** Where the signal starts in each track of ts/. ffmpeg stamps the first packets by their encoders' delays. */
const TS_LEAD = 1105;

async function transportBytes() {
  return bytesOf(...await Promise.all([0, 1, 2, 3, 4, 5].map((index) => fixtureBytes(`segments/ts/a${index}.mpegts`))));
}

describe('HLS', () => {
  let site;
  beforeEach(async () => { site = await streamSite(); });
  afterEach(closeStreams);

  it('plays fMP4 segments as the file that they add up to', async () => {
    const parts = await Promise.all(['init.mp4', ...[0, 1, 2, 3, 4, 5, 6].map((index) => `a${index}.m4s`)].map((name) => fixtureBytes(`segments/fmp4/${name}`)));
    const [expected] = await readFrames((await openFixture(bytesOf(...parts))).tracks[0]);
    const decoded = await (await openStream(site.url('fmp4/a.m3u8'))).decode();
    const [samples] = await readFrames(decoded);
    expect(matchDb(samples, expected)).to.be.above(100);
    expect(decoded.frameCount).to.equal(expected.length);
  });

  it('seeks to the sample although durations are rounded to whole seconds', async () => {
    for (const at of [130_000, 70_001, 24 * 1024 - 100]) {
      const decoded = await (await openWritten(site, 'a.m3u8', playlist(fmp4Lines(undefined, Math.ceil), END))).decode();
      await expectSignal(decoded, { seed: 1, at, from: at - PRIMING });
    }
  });

  it('fetches only the segments around a seek, and each once', async () => {
    const decoded = await (await openStream(site.url('fmp4/a.m3u8'))).decode();
    await readFrames(decoded, 110_000, 4096);
    await readFrames(decoded, 105_000, 4096);
    expect((await site.fetched()).filter((name) => name.endsWith('.m4s'))).to.eql(['a0.m4s', 'a4.m4s']);
  });

  it('fetches again what a full cache has let go', async () => {
    const { decode, network, source } = await openStream(site.url('fmp4/a.m3u8'), { cacheLimitBytes: 20_000 });
    const mark = source.mark();
    await expectSignal(await decode(), { seed: 1, at: 4096, from: 4096 - PRIMING, length: 135_000 });
    expect(network.cachedBytes).to.be.within(1, 20_000);
    expect(source.holdsReadsSince(mark)).to.equal(false);
    await expectSignal(await decode(), { seed: 1, at: 4096, from: 4096 - PRIMING });
  });

  it('keeps the AAC and MP3 tracks of a transport stream in lock while its clock wraps', async () => {
    const { tracks, decode } = await openStream(site.url('ts/a.m3u8'));
    expect(tracks.map(({ config, language }) => [config.codec, language])).to.eql([['aac', undefined], ['mp3', 'deu']]);
    for (const [index, seed] of [3, 4].entries()) {
      await expectSignal(await decode(index), { seed, at: 100_000, from: 100_000 - TS_LEAD });
      await expectSignal(await decode(index), { seed, at: 4096, from: 4096 - TS_LEAD, length: 120_000 });
    }
  });

  it('plays a plain transport stream, also from a local file', async () => {
    const bytes = await transportBytes();
    await site.put('whole.bin', bytes);
    for (const source of [site.url('whole.bin'), new File([bytes], 'whole.ts')]) {
      const stream = await openStream(source);
      expect(stream.source.size).to.equal(bytes.length);
      await expectSignal(await stream.decode(1), { seed: 4, at: 4096, from: 4096 - TS_LEAD, length: 120_000 });
    }
  });

  for (const ranges of [true, false]) {
    it(`joins frames that byte ranges cut in two, on a server ${ranges ? 'with' : 'without'} ranges`, async () => {
      const bytes = await transportBytes();
      const length = Math.ceil(bytes.length / 188 / 3) * 188;
      await site.set({ ranges });
      await site.put('whole.bin', bytes);
      const lines = ['@0', '', ''].map((offset) => ['#EXTINF:1,', `#EXT-X-BYTERANGE:${length}${offset}`, 'whole.bin']);
      const { decode } = await openWritten(site, 'a.m3u8', playlist('#EXT-X-MAP:URI="whole.bin",BYTERANGE="564@0"', lines, END));
      for (const [index, seed] of [3, 4].entries()) {
        for (let at = 80_000; at < 100_000; at += 4000) await expectSignal(await decode(index), { seed, at, from: at - TS_LEAD, length: 2048 });
        await expectSignal(await decode(index), { seed, at: 4096, from: 4096 - TS_LEAD, length: 120_000 });
      }
    });
  }

  it('places packed audio by its ID3 timestamps', async () => {
    const adts = await fixtureBytes('mpeg/adts.aac');
    const starts = [];
    for (let at = 0; at < adts.length; at += ((adts[at + 3] & 3) << 11) | (adts[at + 4] << 3) | (adts[at + 5] >> 5)) starts.push(at);
    const lines = await Promise.all([0, 30, 60, 90, 120].map(async (packet) => {
      const body = bytesOf('com.apple.streaming.transportStreamTimestamp\0', bigEndian((2 ** 33 - 90_000 + packet * 1920) % 2 ** 33, 8));
      await site.put(`${packet}.aac`, bytesOf(id3Tag(bytesOf('PRIV', bigEndian(body.length), [0, 0], body)), adts.subarray(starts[packet], starts[packet + 30])));
      return ['#EXTINF:1,', `${packet}.aac`];
    }));
    const decoded = await (await openWritten(site, 'a.m3u8', playlist(lines, END))).decode();
    const [expected] = await readFrames((await openFixture(adts)).tracks[0]);
    expect(worstMatchDb((await readFrames(decoded, 100_000, 30_000))[0], expected.subarray(100_000, 130_000))).to.be.above(25);
    expect(matchDb((await readFrames(decoded))[0], expected)).to.be.above(100);
  });

  it('has no seam at a discontinuity in one encoding', async () => {
    const decoded = await (await openWritten(site, 'a.m3u8', playlist(fmp4Lines([0, 1, 2]), '#EXT-X-DISCONTINUITY', fmp4Lines([3, 4, 5]), END))).decode();
    await expectSignal(decoded, { seed: 1, at: 4096, from: 4096 - PRIMING, length: 135_000 });
  });

  it('converts a stretch of another rate and layout, and is exact after it from a cold seek', async () => {
    const other = ['#EXT-X-MAP:URI="other/init.mp4"', [0, 1].map((index) => ['#EXTINF:1,', `other/a${index}.m4s`])];
    const text = playlist(other, '#EXT-X-DISCONTINUITY', fmp4Lines([0, 1], Math.ceil), '#EXT-X-DISCONTINUITY', other, END);
    const decoded = await (await openWritten(site, 'a.m3u8', text)).decode();
    const second = 44 * 1024;
    const third = second + Math.round((47 * 1024 * 44100) / 48000);
    expect([decoded.sampleRate, decoded.channels]).to.eql([44100, 2]);
    await expectSignal(decoded, { seed: 2, at: third + 4096, from: 4096 - PRIMING, length: 30_000 });
    // It starts on the nearest of its own frames, which is half a frame off.
    await expectSignal(decoded, { seed: 1, at: second + 4096, from: 4096 - (PRIMING * 44100) / 48000, length: 35_000, leastDb: 15 });
    const [all] = await readFrames(decoded);
    expect(all.length).to.equal(third + second);
    expect(matchDb(all.subarray(third + 4096), all.subarray(4096, second))).to.be.above(90);
  });

  it('is silent for a gap, which it does not fetch', async () => {
    const decoded = await (await openWritten(site, 'a.m3u8', playlist(fmp4Lines([0, 1]), '#EXT-X-GAP', fmp4Lines([2, 3, 4]), END))).decode();
    await expectSilence(decoded, 47 * 1024, 24 * 1024);
    await expectSignal(decoded, { seed: 1, at: 75_000, from: 75_000 - PRIMING });
    expect(await site.fetched()).to.not.include('a2.m4s');
  });

  it('makes one track of a rendition in several groups, fetches no video, and lets a rendition fail alone', async () => {
    const media = (group, name, uri) => `#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="${group}",NAME="${name}",LANGUAGE="en",URI="${uri}"`;
    const variant = (group, bandwidth, codec) => [`#EXT-X-STREAM-INF:BANDWIDTH=${bandwidth},CODECS="avc1.42c00d,${codec}",AUDIO="${group}"`, 'video.m3u8'];
    const { tracks, decode } = await openWritten(site, 'master.m3u8', playlist(
      media('low', 'Drums, dry', 'low.m3u8'), media('low', 'Bass', 'low.m3u8'), media('dolby', 'Drums, dry', 'dolby.m3u8'),
      media('high', 'Drums, dry', 'fmp4/a.m3u8'), media('high', 'Bass', 'lost.m3u8'),
      variant('low', 1e5, 'mp4a.40.2'), variant('high', 2e5, 'mp4a.40.2'), variant('dolby', 3e5, 'ec-3'),
    ));
    expect(tracks.map(({ name, language }) => [name, language])).to.eql([['Drums, dry', 'en'], ['Bass', 'en']]);
    expect((await readFrames(await decode(0)))[0].length).to.be.closeTo(FMP4_FRAMES, 1024);
    expect((await decode(1).catch((error) => error)).message).to.contain('lost.m3u8').and.contain('404');
    expect(await site.fetched()).to.not.include.members(['video.m3u8']).and.not.include('low.m3u8').and.not.include('dolby.m3u8');
  });

  it('keeps renditions in lock across a discontinuity that they reach at different times', async () => {
    await site.put('one.m3u8', playlist(fmp4Lines([0, 1]), '#EXT-X-DISCONTINUITY', fmp4Lines([3, 4]), END));
    await site.put('two.m3u8', playlist(fmp4Lines([0]), '#EXT-X-DISCONTINUITY', fmp4Lines([3, 4]), END));
    const { decode } = await openWritten(site, 'master.m3u8', playlist(['one', 'two'].map((name) => `#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="a",NAME="${name}",URI="${name}.m3u8"`)));
    for (const index of [1, 0]) await expectSignal(await decode(index), { seed: 1, at: 60_000, from: 60_000 + 24 * 1024 - PRIMING });
  });

  it('resolves addresses after redirects, and asks the page about each', async () => {
    const asked = [];
    const hook = (url) => {
      asked.push(url);
      return url.includes('redirect') ? { headers: { 'x-token': 'secret' } } : {};
    };
    await (await openStream(site.rootUrl('redirect/segments/fmp4/a.m3u8'), { hook })).decode();
    expect(asked.slice(1).sort()).to.eql([site.url('fmp4/a0.m4s'), site.url('fmp4/init.mp4')]);
    expect((await site.requests()).filter(({ headers }) => headers['x-token']).every(({ path }) => path.endsWith('.m3u8'))).to.equal(true);
  });

  it('retries a segment that fails for a while', async () => {
    const decoded = await (await openStream(site.url('fmp4/a.m3u8'))).decode();
    await site.set({ faults: [{ path: 'a2.m4s', status: 503, times: 2 }, { path: 'a3.m4s', cutAfter: 1000 }] });
    await expectSignal(decoded, { seed: 1, at: 40_000, from: 40_000 - PRIMING, length: 60_000 });
  });

  it('reads playlists as editors and servers write them', async () => {
    const text = playlist('#EXT-X-DEFINE:NAME="folder",VALUE="fmp4"', fmp4Lines(), END).replaceAll('fmp4/', '{$folder}/');
    const wide = new Uint8Array(Uint16Array.from(`\ufeff${text}`, (letter) => letter.charCodeAt(0)).buffer);
    for (const written of [`\ufeff${text}`, text.replaceAll('\n', ' \r\n'), `\n${text.replaceAll('\n', '\r')}`, wide]) {
      await expectSignal(await (await openWritten(site, 'stream', written)).decode(), { seed: 1, at: 90_000, from: 90_000 - PRIMING });
    }
    await site.set({ ranges: false, contentLength: false });
    await expectSignal(await (await openWritten(site, 'stream', text)).decode(), { seed: 1, at: 90_000, from: 90_000 - PRIMING });
  });

  const faults = {
    'line 3: "#EXTINF:soon,"': ['damaged', '#EXTINF:soon,', 'a.ts', END],
    'line 3: "a.ts" has no #EXTINF': ['damaged', 'a.ts?token=secret'],
    'line 5: its byte range': ['damaged', '#EXTINF:1,', '#EXT-X-BYTERANGE:100', 'a.ts'],
    'line 3: no address follows': ['damaged', '#EXTINF:1,'],
    'line 4: "file:///a.ts" is not a web address': ['damaged', '#EXTINF:1,', 'file:///a.ts'],
    'line 4: the variable "x"': ['damaged', '#EXTINF:1,', '{$x}.ts'],
    'encrypted (#EXT-X-KEY at line 3)': ['protected', '#EXT-X-KEY:METHOD=AES-128,URI="key"', '#EXTINF:1,', 'a.ts'],
    'no audio': ['no-audio', END],
    '200000 segments': ['too-large', '#EXTINF:1,\na\n'.repeat(200_001)],
  };
  for (const [words, [reason, ...lines]] of Object.entries(faults)) {
    it(`refuses a playlist with the words ${words}`, async () => {
      expect(await refusalOf(openWritten(site, 'bad.m3u8', playlist(lines)), reason)).to.contain('bad.m3u8').and.contain(words).and.not.contain('secret');
    });
  }

  it('explains why a local playlist cannot find its segments, and leaves a music player\'s playlist refused', async () => {
    expect(await refusalOf(openStream(new File([playlist(fmp4Lines(), END)], 'a.m3u8')), 'unreadable')).to.contain('Serve the stream');
    expect(await refusalOf(openWritten(site, 'a.m3u', '#EXTM3U\n#EXTINF:100,Song\nsong.mp3\n'), 'unknown-format')).to.contain('a playlist');
  });
});
