import { expect } from 'chai';
import { MediaPlaylist } from '../../src/segments/hls/media-playlist.js';
import { parsePlaylist } from '../../src/segments/hls/playlist.js';
import { TrackClock } from '../../src/segments/track-clock.js';
import { playlist } from './stream-tools.js';

const SEGMENT_FRAMES = 469 * 1024;
const WRAP_FRAMES = (2 ** 33 / 90_000) * 48000;

describe('a live window', () => {
  it('stays small and exact for 30 hours of rounded durations, past the wrap of its clock', async () => {
    let sequence = 0;
    const copy = () => ({
      name: 'a.m3u8',
      url: 'https://radio.example/a.m3u8',
      text: playlist(`#EXT-X-MEDIA-SEQUENCE:${sequence}`, [0, 1, 2].map((step) => ['#EXTINF:10,', `${sequence + step}.ts`])),
    });
    const live = new MediaPlaylist(parsePlaylist(copy()), async () => copy());
    const clock = new TrackClock(live.list, 0, {});
    let placement;
    for (; sequence < 10_800; sequence++) {
      await live.refresh();
      const frame = Math.round((sequence * SEGMENT_FRAMES) % WRAP_FRAMES);
      const audio = { config: { sampleRate: 48000 }, clock: 'mpeg', startFrame: frame, endFrame: frame + SEGMENT_FRAMES, packets: [{ frame, frameCount: 1024 }] };
      placement = clock.place(live.list.at(sequence), audio);
    }
    expect(Math.round(placement.to * 48000)).to.equal(10_800 * SEGMENT_FRAMES);
    expect(live.list.segments.length).to.equal(5);
    expect(clock.endSeconds - clock.startSeconds).to.be.closeTo(50, 0.1);
  });
});
