import { expect } from 'chai';
import { AudioFeed } from '../../../src/streams.js';
import { mount, part, press, rendered, unmountAll, until } from '../stage.js';
import { violations } from '../tools/controls.js';

const RATE = 8000;

async function mountLive({ width, seconds = 60, format = `uint8 ${RATE}`, bytesPerSecond = RATE } = {}) {
  const feed = new AudioFeed({ format, live: true, gapWait: 9.7 });
  const player = mount('<multitrack-player muted></multitrack-player>', width);
  const send = (count) => { for (let sent = 0; sent < count; sent++) feed.append(new Uint8Array(bytesPerSecond)); };
  player.srcObject = feed;
  send(seconds);
  await until(() => player.duration === seconds && part(player, 'live'));
  return { player, feed, send };
}

describe('a live player', () => {
  afterEach(unmountAll);

  it('starts at where the edge is by then, and shows whether it is there', async () => {
    const { player, send } = await mountLive();
    expect(part(player, 'at-edge')).to.equal(null);
    send(40);
    await until(() => player.liveEdge === 90);
    await player.play();
    expect(player.currentTime).to.be.at.least(90);
    await until(() => part(player, 'at-edge'));
    expect(await violations(player)).to.eql([]);
    player.currentTime = 5;
    await until(() => !part(player, 'at-edge'));
    expect(await violations(player)).to.eql([]);
  });

  for (const [how, act] of [['its badge', (player) => part(player, 'live').click()], ['the E key', (player) => press(part(player, 'seek'), 'e')]]) {
    it(`goes back to the edge and plays by ${how}`, async () => {
      const { player } = await mountLive();
      player.currentTime = 5;
      act(player);
      expect([player.currentTime, player.paused]).to.eql([50, false]);
    });
  }

  it('loses its badge and its key when the broadcast ends', async () => {
    const { player, feed } = await mountLive();
    feed.end();
    await until(() => !part(player, 'live'));
    expect(press(part(player, 'seek'), 'e')).to.equal(false);
  });

  it('shows only the window that can be sought, also when zoomed', async () => {
    const { player, send } = await mountLive({ seconds: 20, format: 'float64 stereo 64000', bytesPerSecond: 1_024_000 });
    send(25);
    await until(() => player.duration === 45 && player.seekable.start(0) > 10);
    const start = player.seekable.start(0);
    expect(player.visibleRange).to.eql({ startSeconds: start, lengthSeconds: 45 - start });
    Object.assign(player, { zoom: 2, visibleStart: 1 });
    await until(() => player.visibleRange.lengthSeconds === (45 - start) / 2);
    expect(player.visibleRange.startSeconds).to.equal(start);
  });

  it('fits 320 pixels', async () => {
    const { player } = await mountLive({ width: 320 });
    await rendered();
    const transport = part(player, 'transport');
    expect(transport.scrollWidth).to.be.at.most(transport.clientWidth);
  });

  it('plays its stream again after a time out of the document', async () => {
    const player = mount('<multitrack-player><track-strip format="uint8 8000"></track-strip></multitrack-player>');
    const stage = player.parentElement;
    player.firstElementChild.srcObject = new Blob([new Uint8Array(2 * RATE)]).stream();
    await until(() => player.duration === 2);
    player.remove();
    await until(() => player.readyState === 0);
    stage.append(player);
    await until(() => player.duration === 2 && player.readyState === 4);
    expect(player.error).to.equal(null);
  });
});
