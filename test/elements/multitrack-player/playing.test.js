import { expect } from 'chai';
import { wavFile } from '../../support/wav-file.js';
import { inkAt, mount, part, press, rendered, unmountAll, until } from '../stage.js';

const FILE = wavFile({ seed: 1, seconds: 60, rate: 8000, channels: 1 });

async function mountPlaying() {
  const player = mount('<multitrack-player loop><track-strip></track-strip></multitrack-player>');
  player.firstElementChild.srcObject = FILE;
  await player.play();
  return player;
}

async function playOn(player, seconds) {
  const start = player.currentTime;
  await until(() => Math.abs(player.currentTime - start) > seconds);
}

describe('<multitrack-player> playing', () => {
  afterEach(unmountAll);

  it('plays and pauses from its button and keys, with the events of <audio>', async () => {
    const player = mount('<multitrack-player></multitrack-player>');
    const events = [];
    for (const type of ['play', 'playing', 'pause']) player.addEventListener(type, ({ target }) => events.push(target === player && type));
    player.srcObject = FILE;
    await rendered();
    part(player, 'play').click();
    await until(() => player.currentTime > 0 && part(player, 'play').ariaLabel === 'Pause');
    press(part(player, 'seek'), ' ');
    await until(() => events.includes('pause'));
    expect(events).to.eql(['play', 'playing', 'pause']);
  });

  it('moves the playhead and the time without redrawing, and keeps the focused slider quiet', async () => {
    const player = await mountPlaying();
    const [canvas, seek] = [await until(() => part(player.firstElementChild, 'waveform')), part(player, 'seek')];
    await until(() => inkAt(canvas, 0.999) > 0);
    seek.focus();
    await rendered();
    const changes = [];
    const observer = new MutationObserver((records) => changes.push(...records.map(({ attributeName }) => attributeName)));
    observer.observe(canvas, { attributes: true });
    observer.observe(seek, { attributes: true });
    const [left, time] = [part(player, 'playhead').offsetLeft, part(player, 'current-time').textContent];
    await until(() => part(player, 'playhead').offsetLeft !== left && part(player, 'current-time').textContent !== time);
    observer.disconnect();
    expect(changes).to.eql([]);
  });

  it('keeps playing when moved, and stops when removed', async () => {
    const player = await mountPlaying();
    mount('<div></div>').append(player);
    await playOn(player, 0.2);
    expect(player.paused).to.equal(false);
    player.remove();
    await until(() => player.paused);
    const position = player.currentTime;
    mount('<div></div>').append(player);
    await until(() => player.readyState > 0);
    expect(player.currentTime).to.be.closeTo(position, 0.001).and.above(0);
  });

  it('shows a failed track in its own lane, and plays the others', async () => {
    const player = await mountPlaying();
    const failure = new Promise((resolve) => player.addEventListener('trackerror', resolve));
    player.append(Object.assign(document.createElement('track-strip'), { srcObject: new File([], '<i>empty.wav') }));
    const { track, error } = await failure;
    expect(track).to.equal(player.tracks[1]);
    expect((await until(() => part(player.children[1], 'track-error'))).textContent).to.equal(error.message).and.include('<i>empty.wav');
    await playOn(player, 0.1);
    expect(part(player, 'error')).to.equal(null);
  });
});
