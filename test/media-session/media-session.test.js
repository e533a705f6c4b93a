import { expect } from 'chai';
import { closePlayers, listenTo, until } from '../support/listening.js';
import { wavFile } from '../support/wav-file.js';

const session = navigator.mediaSession;
const tracks = [{ srcObject: wavFile({ seed: 1, seconds: 30, channels: 1 }) }];
const handlers = new Map();
const press = (action, details) => handlers.get(action)({ action, ...details });
let position, carriers;

async function start(options) {
  const { player } = await listenTo({ tracks, ...options });
  await player.play();
  if (!options?.noMediaSession) await until(() => player.model.features.open.has('mediaSession'));
  return player;
}

describe('the media session', () => {
  before(() => {
    // Each call goes on to the browser, which throws on what it does not accept.
    session.setActionHandler = (action, handler) => {
      MediaSession.prototype.setActionHandler.call(session, action, handler);
      if (handler) handlers.set(action, handler);
      else handlers.delete(action);
    };
    session.setPositionState = (state) => MediaSession.prototype.setPositionState.call(session, (position = state));
    window.Audio = class extends Audio {
      constructor(src) {
        super(...(src ? [src] : []));
        if (src) carriers.push(this);
      }
    };
  });
  beforeEach(() => {
    carriers = [];
    document.title = 'The page';
  });
  afterEach(async () => {
    closePlayers();
    await until(() => session.playbackState === 'none');
    session.metadata = null;
  });

  it('is left alone until there is sound, by a muted player, and with noMediaSession', async () => {
    const { player } = await listenTo({ tracks, mediaTitle: 'Idle' });
    await until(() => player.readyState === 4);
    const muted = await start({ muted: true });
    await start({ noMediaSession: true });
    expect([session.metadata, session.playbackState, handlers.size]).to.eql([null, 'none', 0]);
    muted.muted = false;
    await until(() => session.playbackState === 'playing');
    expect([session.metadata.title, carriers]).to.eql(['The page', []]);
  });

  it('obeys the keys, and tells state and position', async () => {
    const player = await start();
    press('pause');
    press('seekto', { seekTime: 12 });
    press('seekforward');
    press('seekbackward', { seekOffset: 3 });
    await until(() => session.playbackState === 'paused');
    expect(position).to.eql({ duration: 30, playbackRate: 1, position: 19 });
    player.playbackRate = -1;
    press('play');
    await until(() => session.playbackState === 'playing' && position.playbackRate === -1);
    press('stop');
    expect([player.paused, player.currentTime]).to.eql([true, 0]);
  });

  it('tells the position again after a loop has wrapped', async () => {
    const player = await start({ loop: true, loopStart: 1, loopEnd: 3 });
    player.currentTime = 2.8;
    await until(() => position.position >= 2.8);
    await until(() => position.position < 2.5);
  });

  it('goes from marker to marker while there are any', async () => {
    const player = await start();
    expect(handlers).to.not.have.any.keys('nexttrack', 'previoustrack');
    player.pause();
    Object.assign(player, { currentTime: 1, markers: [{ start: 5 }, { start: 6 }] });
    await until(() => handlers.has('nexttrack'));
    const visited = ['next', 'next', 'next', 'previous', 'previous'].map((way) => (press(`${way}track`), player.currentTime));
    expect(visited).to.eql([5, 6, 6, 5, 0]);
    player.markers = null;
    await until(() => !handlers.has('nexttrack'));
  });

  it('belongs to the player that started last, and is released in the end', async () => {
    const first = await start({ mediaTitle: 'First', mediaArtist: 'Someone', mediaArtwork: '/demo/icon.svg' });
    const second = await start({ mediaTitle: 'Second' });
    expect([session.metadata.title, session.metadata.artist]).to.eql(['Second', '']);
    press('pause');
    expect([first.paused, second.paused]).to.eql([false, true]);
    second.close();
    await until(() => session.metadata.title === 'First');
    expect([session.metadata.artist, session.metadata.artwork[0].src]).to.eql(['Someone', `${location.origin}/demo/icon.svg`]);
    first.noMediaSession = true;
    await until(() => session.playbackState === 'none');
    expect([session.metadata, position, handlers.size, carriers.filter(({ src }) => src)]).to.eql([null, undefined, 0, []]);
  });

  it("keeps the page's metadata unless the player has its own, and puts it back", async () => {
    const pages = (session.metadata = new MediaMetadata({ title: 'Mine', album: 'Album' }));
    const player = await start();
    expect(session.metadata).to.equal(pages);
    player.mediaArtist = 'Someone';
    await until(() => session.metadata !== pages);
    expect(session.metadata).to.include({ title: 'Mine', album: 'Album', artist: 'Someone' });
    player.close();
    await until(() => session.metadata === pages);
  });

  it('plays a silent carrier along with a titled player, and pauses when the system stops that', async () => {
    const player = await start({ mediaTitle: 'Song' });
    const [carrier] = carriers;
    await until(() => carrier.currentTime > 0);
    expect(carrier.duration).to.be.above(5);
    const decoded = await new OfflineAudioContext(1, 1, 8000).decodeAudioData(await (await fetch(carrier.src)).arrayBuffer());
    expect(new Set(decoded.getChannelData(0)).size, 'levels').to.equal(1);
    expect(decoded.getChannelData(0)[0]).to.be.within(0, 0.0005);
    player.pause();
    await until(() => carrier.paused);
    await player.play();
    expect(carrier.paused).to.equal(false);
    carrier.pause();
    await until(() => player.paused);
  });
});
