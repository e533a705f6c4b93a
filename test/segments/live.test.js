import { expect } from 'chai';
import { readFrames } from '../support/decode-fixture.js';
import { until } from '../support/listening.js';
import { closeStreams, expectSignal, expectSilence, FMP4_PACKETS, openWritten, playlist, PRIMING, streamSite } from './stream-tools.js';

const QUICK = { timing: { firstBackOffMs: 1, maxBackOffMs: 20, openingMs: 10 } };
const DATE_MS = Date.UTC(2030, 0, 1);

const framesBefore = (index) => FMP4_PACKETS.slice(0, index).reduce((sum, packets) => sum + packets * 1024, 0);

/** A live playlist of the segments from `first` up to `end`. */
function windowOf(first, end, { sequence = first, dateMs, extra = [] } = {}) {
  const date = dateMs ? `#EXT-X-PROGRAM-DATE-TIME:${new Date(dateMs + framesBefore(first) / 48).toISOString()}` : [];
  const entries = FMP4_PACKETS.map((_, index) => ['#EXTINF:0.5,', `fmp4/a${index}.m4s`]).slice(first, end);
  return playlist(`#EXT-X-MEDIA-SEQUENCE:${sequence}`, '#EXT-X-MAP:URI="fmp4/init.mp4"', date, entries, extra);
}

const reaches = (track, frame) => until(() => track.frameCount > frame - 4800);

describe('live streams', () => {
  let site;
  beforeEach(async () => { site = await streamSite(); });
  afterEach(closeStreams);

  it('plays on without a seam as segments come, and ends with its playlist', async () => {
    const { tracks: [track], decode } = await openWritten(site, 'a.m3u8', windowOf(0, 2), QUICK);
    expect([track.growth.ended, track.growth.liveDelaySeconds]).to.eql([false, 1.5]);
    const hearing = expectSignal(await decode(), { seed: 1, at: 4096, from: 4096 - PRIMING, length: 135_000 });
    await site.put('a.m3u8', windowOf(1, 4));
    await reaches(track, framesBefore(4));
    await site.put('a.m3u8', windowOf(3, 6, { extra: '#EXT-X-ENDLIST' }));
    await hearing;
    expect([track.growth.ended, track.frameCount]).to.eql([true, framesBefore(6)]);
  });

  it('keeps its timeline through an outage that outlasts the window', async () => {
    const { tracks: [track], decode } = await openWritten(site, 'a.m3u8', windowOf(0, 2), QUICK);
    await site.set({ faults: [{ path: 'a.m3u8', status: 503, times: 3 }, { path: 'a.m3u8', status: 404 }] });
    await site.put('a.m3u8', windowOf(4, 6));
    await reaches(track, framesBefore(6));
    await expectSignal(await decode(), { seed: 1, at: 100_000, from: 100_000 - PRIMING, length: 30_000 });
    expect(track.growth.firstFrame).to.equal(framesBefore(4));
    await expectSilence(await decode(), 60_000, 20_000);
  });

  it('goes on after the encoder has started again', async () => {
    const { tracks: [track], decode } = await openWritten(site, 'a.m3u8', windowOf(2, 4, { sequence: 500 }), QUICK);
    const end = framesBefore(4) - framesBefore(2);
    await readFrames(await decode(), 0, end - 4800);
    await site.put('a.m3u8', windowOf(0, 2));
    await reaches(track, end + framesBefore(2));
    await expectSignal(await decode(), { seed: 1, at: end + 4096, from: 4096 - PRIMING, length: 30_000 });
  });

  it('takes an older copy from a cache for what it is', async () => {
    const { tracks: [track] } = await openWritten(site, 'a.m3u8', windowOf(1, 4), QUICK);
    await site.put('a.m3u8', windowOf(0, 3));
    const { length } = await site.requests();
    await site.until((requests) => requests.length > length);
    await site.put('a.m3u8', windowOf(2, 5, { extra: '#EXT-X-ENDLIST' }));
    await until(() => track.growth.ended);
    expect(track.frameCount).to.be.closeTo(framesBefore(5) - framesBefore(1), 1024);
  });

  it('leaves out a segment that the server has lost', async () => {
    const { decode } = await openWritten(site, 'a.m3u8', windowOf(0, 3), QUICK);
    await site.set({ faults: [{ path: 'a1.m4s', status: 404, always: true }] });
    await expectSilence(await decode(), 26_000, 20_000);
    await expectSignal(await decode(), { seed: 1, at: 52_000, from: 52_000 - PRIMING });
  });

  it('aligns separate playlists of one player by their timestamps, or else by their dates', async () => {
    const player = {};
    await openWritten(site, 'a.m3u8', windowOf(0, 3, { dateMs: DATE_MS }), { player });
    const sameClock = await openWritten(site, 'b.m3u8', windowOf(2, 5), { player });
    await expectSignal(await sameClock.decode(), { seed: 1, at: 60_000, from: 60_000 - PRIMING });
    const later = await openWritten(site, 'c.m3u8', windowOf(0, 3, { dateMs: DATE_MS + 1000 }), { player });
    await expectSignal(await later.decode(), { seed: 1, at: 60_000, from: 12_000 - PRIMING });
    const alone = await openWritten(site, 'd.m3u8', windowOf(2, 5));
    await expectSignal(await alone.decode(), { seed: 1, at: 4096, from: 4096 + framesBefore(2) - PRIMING });
  });

  it('fails in words when the playlist stays away', async () => {
    const { tracks: [track] } = await openWritten(site, 'a.m3u8', windowOf(0, 2), { timing: { ...QUICK.timing, outageMs: 100 } });
    await site.set({ faults: [{ path: 'a.m3u8', status: 404, always: true }] });
    await until(() => track.growth.failure);
    expect(track.growth.failure.message).to.contain('a.m3u8').and.contain('404');
  });

  it('stops asking once it is closed', async () => {
    const [closed] = [await openWritten(site, 'closed.m3u8', windowOf(0, 2)), await openWritten(site, 'open.m3u8', windowOf(0, 2))];
    const countOf = (requests, name) => requests.filter(({ path }) => path.endsWith(name)).length;
    closed.close();
    const before = await site.until((requests) => countOf(requests, 'open.m3u8') > 2);
    const after = await site.until((requests) => countOf(requests, 'open.m3u8') > countOf(before, 'open.m3u8') + 2);
    expect(countOf(after, 'closed.m3u8')).to.equal(countOf(before, 'closed.m3u8'));
    expect(closed.network.cachedBytes).to.equal(0);
  });

  const dynamic = (startMs, addressing, type = 'dynamic') => `<MPD type="${type}" availabilityStartTime="${new Date(startMs).toISOString()}" timeShiftBufferDepth="PT60S">
    <Period start="PT0S"><AdaptationSet contentType="audio"><Representation><SegmentTemplate timescale="48000" initialization="dash/init-stream0.m4s"
    media="dash/chunk-stream0-$Number%05d$.m4s" ${addressing}</SegmentTemplate></Representation></AdaptationSet></Period></MPD>`;
  const timeline = (first, count) => `startNumber="${first + 1}"><SegmentTimeline><S t="${first * 24576}" d="24576" r="${count - 1}"/></SegmentTimeline>`;

  it('follows a dynamic manifest\'s timeline through a restart to its end', async () => {
    const startMs = Date.now() - 10_000;
    const { tracks: [track], decode } = await openWritten(site, 'a.mpd', dynamic(startMs, timeline(0, 2)), QUICK);
    const hearing = expectSignal(await decode(), { seed: 5, at: 2048, length: 90_000 });
    await site.put('a.mpd', dynamic(startMs, timeline(1, 3)));
    await hearing;
    await site.put('a.mpd', dynamic(startMs + 5000, timeline(0, 2)));
    await reaches(track, 6 * 24576 - 2048);
    await site.put('a.mpd', dynamic(startMs + 5000, timeline(0, 3), 'static'));
    await until(() => track.growth.ended);
    await expectSignal(await decode(), { seed: 5, at: 4 * 24576 + 2048, from: 2048, length: 60_000 });
  });

  it('works out from the clock which segments of a template exist', async () => {
    const { tracks: [track], decode } = await openWritten(site, 'a.mpd', dynamic(Date.now() - 1100, 'duration="24000" endNumber="6">'), QUICK);
    expect(track.growth.ended).to.equal(false);
    await expectSignal(await decode(), { seed: 5, at: 2048, length: 90_000 });
  });
});
