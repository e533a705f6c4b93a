import { expect } from 'chai';
import { readFrames } from '../support/decode-fixture.js';
import { closeStreams, expectSignal, expectSilence, openStream, openWritten, refusalOf, streamSite } from './stream-tools.js';

const mpd = (body, attributes = 'mediaPresentationDuration="PT3S"') => `<?xml version="1.0"?>\n<MPD ${attributes}>\n${body}\n</MPD>`;
const set = (body, attributes = '') => `<AdaptationSet mimeType="audio/mp4" ${attributes}>${body}</AdaptationSet>`;
const template = (attributes = '') => `<SegmentTemplate timescale="48000" duration="24000" ${attributes} initialization="dash/init-stream0.m4s"
  media="dash/chunk-stream$RepresentationID$-$Number%05d$.m4s"/><Representation id="0"/>`;
const indexed = (address, attributes = '') => `<Representation><BaseURL>${address}</BaseURL><SegmentBase timescale="48000" ${attributes}/></Representation>`;

describe('DASH', () => {
  let site;
  beforeEach(async () => { site = await streamSite(); });
  afterEach(closeStreams);

  it('plays timelines of AAC in MP4 and Opus in WebM in lock, without their priming', async () => {
    const { tracks, decode } = await openStream(site.url('dash/a.mpd'));
    expect(tracks.map(({ config, language }) => [config.codec, language])).to.eql([['aac', 'eng'], ['opus', undefined]]);
    for (const [index, seed] of [5, 6].entries()) {
      await expectSignal(await decode(index), { seed, at: 100_001 });
      await expectSignal(await decode(index), { seed, at: 2048, length: 138_000 });
      expect((await readFrames(await decode(index)))[0].length).to.be.closeTo(144_000, 1024);
    }
  });

  it('plays a list of byte ranges', async () => {
    await expectSignal(await (await openStream(site.url('single/a.mpd'))).decode(), { seed: 7, at: 2048, length: 138_000 });
  });

  it('plays an indexed file, from its presentation time offset', async () => {
    for (const offset of [0, 30_000]) {
      const decoded = await (await openWritten(site, 'a.mpd', mpd(`<Period>${set(indexed('single/a-stream0.mp4', `presentationTimeOffset="${offset}"`))}</Period>`))).decode();
      await expectSignal(decoded, { seed: 7, at: 100_000, from: 100_000 + offset });
      await expectSignal(decoded, { seed: 7, at: 2048, from: 2048 + offset, length: 105_000 });
    }
  });

  it('ends a template with its last segment, although the stated length promises one more', async () => {
    const decoded = await (await openWritten(site, 'a.mpd', mpd(`<Period>${set(template())}</Period>`, 'mediaPresentationDuration="PT3.01S"'))).decode();
    await expectSignal(decoded, { seed: 5, at: 2048, length: 138_000 });
    expect((await readFrames(decoded))[0].length).to.equal(decoded.frameCount).and.be.closeTo(144_000, 1024);
  });

  it('fills $Time$ beyond 2 to the 53, and follows BaseURLs', async () => {
    const time = 2n ** 54n + 1n;
    await site.put(`dash/${time}$.m4s`, await (await fetch(site.url('dash/chunk-stream0-00001.m4s'))).blob());
    const body = `<BaseURL>dash/x/</BaseURL><Period><BaseURL>../</BaseURL>${set(`<Representation><SegmentTemplate timescale="10000000" presentationTimeOffset="${time}"
      initialization="init-stream0.m4s" media="$Time$$$.m4s"><SegmentTimeline><S t="${time}" d="5000000" r="-1"/></SegmentTimeline></SegmentTemplate></Representation>`)}</Period>`;
    await expectSignal(await (await openWritten(site, 'a.mpd', mpd(body, 'mediaPresentationDuration="PT0.5S"'))).decode(), { seed: 5, at: 2048 });
  });

  it('has no seam where periods split one encoding inside a packet', async () => {
    const body = `<Period duration="PT1.1S">${set(template())}</Period><Period>${set(template('presentationTimeOffset="52800" startNumber="3"'))}</Period>`;
    await expectSignal(await (await openWritten(site, 'a.mpd', mpd(body))).decode(), { seed: 5, at: 2048, length: 138_000 });
  });

  it('follows labelled sets through periods, and is silent where one is missing', async () => {
    const voice = set(`<Label>Voice &amp; room</Label>${template()}`, 'lang="en"');
    const band = set(`<Label>Band</Label>${indexed('single/a-stream0.mp4')}`);
    const video = '<AdaptationSet contentType="video"><Representation><BaseURL>video.mp4</BaseURL></Representation></AdaptationSet>';
    const body = [video + voice + band, band, band + voice].map((sets) => `<Period duration="PT1S">${sets}</Period>`).join('');
    const { tracks, decode } = await openWritten(site, 'a.mpd', mpd(body));
    expect(tracks.map(({ name }) => name)).to.eql(['Voice & room', 'Band']);
    await expectSignal(await decode(0), { seed: 5, at: 100_000, from: 4000 });
    await expectSilence(await decode(0), 49_200, 45_000);
    await expectSignal(await decode(1), { seed: 7, at: 52_000, from: 4000, length: 44_000 });
    expect(await site.fetched()).to.not.include('video.mp4');
  });

  it('reads manifests as editors save them', async () => {
    const text = mpd(`<!-- Grüße --><Period>${set(template())}</Period>`);
    const wide = new Uint8Array(Uint16Array.from(`\ufeff${text}`, (letter) => letter.charCodeAt(0)).buffer);
    for (const written of [`\ufeff${text}`, `\r\n${text.replaceAll('\n', '\r\n')}`, wide, text.replace(/<(\/?)(?=[A-Z])/g, '<$1d:')]) {
      await expectSignal(await (await openWritten(site, 'stream', written)).decode(), { seed: 5, at: 90_000 });
    }
  });

  const faults = {
    'line 4: missing end tag for element Period': ['damaged', mpd('<Period>')],
    'line 2: mediaPresentationDuration="3 s"': ['damaged', mpd(`<Period>${set(template())}</Period>`, 'mediaPresentationDuration="3 s"')],
    'line 3: "$Count$"': ['damaged', mpd(`<Period>${set(template().replace('$Number%05d$', () => '$Count$'))}</Period>`)],
    'line 3: duration="0"': ['damaged', mpd(`<Period>${set(template().replace('24000', '0'))}</Period>`)],
    'length of its period': ['damaged', mpd(`<Period>${set(template())}</Period>`, '')],
    'encrypted (ContentProtection at line 3)': ['protected', mpd(`<Period>${set(`<ContentProtection schemeIdUri="x"/>${template()}`)}</Period>`)],
    'no audio': ['no-audio', mpd('<Period/>')],
    '200000 segments': ['too-large', mpd(`<Period>${set(template())}</Period>`, 'mediaPresentationDuration="P10Y"')],
    '32 levels': ['too-large', mpd('<a>'.repeat(50_000))],
  };
  for (const [words, [reason, text]] of Object.entries(faults)) {
    it(`refuses a manifest with the words ${words}`, async () => {
      expect(await refusalOf(openWritten(site, 'bad.mpd', text), reason)).to.contain('bad.mpd').and.contain(words);
    });
  }
});
