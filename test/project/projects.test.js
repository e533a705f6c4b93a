import { expect } from 'chai';
import { Editor, loadProject, projectFiles, toProject } from '../../src/edit.js';
import '../../src/multitrack-player.js';
import { closePlayers, expectToPlay, listenTo, makePlayer, nextEvent, RATE, sumOf, until } from '../support/listening.js';
import { wavFile } from '../support/wav-file.js';

const FOLDER = `${location.origin}/test/fixtures/projects/`;
const VERSION_1 = `${FOLDER}version-1.json`;
const THREE_TRACKS = '/test/fixtures/mp4/three-tracks.mp4';
const labelsOf = ({ tracks }) => tracks.map(({ label }) => label);
const urlOf = (data) => URL.createObjectURL(new Blob([JSON.stringify(data)]));
const rejection = (promise) => promise.then(() => expect.fail('It was not refused.'), (error) => error);

function mount(markup) {
  document.body.insertAdjacentHTML('beforeend', markup);
  return document.body.lastElementChild;
}

describe('projects', () => {
  const { warn } = console;
  let warnings;
  beforeEach(() => {
    warnings = [];
    console.warn = (message) => warnings.push(message);
  });
  afterEach(() => {
    console.warn = warn;
    closePlayers();
    document.querySelector('multitrack-player')?.remove();
  });

  it('of version 1 open in this and every later release, with nothing lost', async () => {
    const text = await (await fetch(VERSION_1)).text();
    const { player } = makePlayer({ preload: 'none' });
    await loadProject(player, text, { url: VERSION_1 });
    expect(toProject(player)).to.eql(JSON.parse(text.replaceAll('"audio/', `"${FOLDER}audio/`)));
  });

  it('of version 1 sound as they always have', async () => {
    const { player, recorder } = await listenTo({ project: VERSION_1 });
    await until(() => player.tracks.length);
    // Sections would repeat, and the muted notes need a library.
    player.sections = player.flow = null;
    player.removeTrack(player.tracks[3]);
    const [first, second, bass] = [{ seed: 1, offset: -0.5, gain: 0.8 }, { seed: 2, offset: 0.3, gain: 0.4 }, { seed: 2, offset: -0.1, gain: 0.5 }].map((part) => sumOf(part));
    const expected = (frame) => {
      const time = frame / RATE;
      const voice = time < 0.4 ? first(frame) * Math.min(1, (0.4 - time) / 0.1) : (second(frame) * (1 - Math.cos(Math.PI * Math.min(1, (time - 0.4) / 0.2)))) / 2;
      return voice + bass(frame);
    };
    await Promise.all([nextEvent(player, 'ended'), player.play()]);
    await recorder.wait(0.1);
    expect(expectToPlay(recorder.samples(0), (frame) => expected(frame + 1), { minDb: 55 })).to.be.closeTo(0.9 * RATE, 2);
  });

  it('keep unknown fields at every level through edits, and take __proto__ for a field like any other', async () => {
    const { player } = makePlayer();
    await loadProject(player, `{"version":1,"__proto__":{"bpm":90},"tracks":[{"src":"audio/signal-1.flac","mic":"left","clips":[{"cueOut":1,"rating":4}]}]}`, { url: VERSION_1 });
    await until(() => player.duration);
    const editor = new Editor(player);
    editor.split(0.5, editor.clipsOf(player.tracks[0]).map(({ id }) => id));
    player.tracks[0].gain = 0.5;
    const project = toProject(player);
    expect(project.tracks[0]).to.include({ mic: 'left', gain: 0.5 });
    expect(project.tracks[0].clips.map(({ rating }) => rating)).to.eql([4, 4]);
    expect(JSON.stringify(project)).to.include('"__proto__":{"bpm":90}');
    expect(player.bpm).to.equal(null);
  });

  it('that are bad leave the player as it was', async () => {
    const { player } = makePlayer({ preload: 'none', bpm: 90, tracks: [{ src: 'a.wav', gain: 0.5 }] });
    const [before, { tracks }] = [toProject(player), player];
    const error = await rejection(loadProject(player, new File(['{"version":1,"bpm":120,"tracks":[{"src":"a.wav"},{"pan":2}]}'], 'mix.json')));
    expect(error.message).to.equal('mix.json cannot be opened: tracks[1].pan must be a number from -1 to 1, not 2.');
    expect(player.tracks).to.equal(tracks);
    expect(toProject(player)).to.eql(before);
  });

  it('leave out the page\'s nodes, functions and streams with a warning, and keep attribute text', () => {
    const effects = [new OfflineAudioContext(1, 1, RATE).createGain(), { type: 'reverb' }];
    const { player } = makePlayer({ preload: 'none', effects: 'limiter', tracks: [{ src: 'a.wav', effects, instrument: () => {} }, { srcObject: new ReadableStream() }] });
    expect(toProject(player)).to.eql({ version: 1, effects: 'limiter', tracks: [{ src: 'a.wav', effects: [{ type: 'reverb' }] }, { clips: [] }] });
    expect(warnings.map((warning) => warning.split(' ')[1])).to.have.members(['tracks[0].effects[0]', 'tracks[0].instrument', 'tracks[1].srcObject']);
  });

  it('find files again by name and size, and a missing one fails alone and is still written', async () => {
    const found = wavFile({ seed: 1, seconds: 0.3, name: 'take (1).wav' });
    const [here, gone] = [{ id: 'here', name: 'take.wav', size: found.size }, { id: 'gone', name: 'solo.wav', size: found.size, note: 'kept' }];
    const project = { version: 1, tracks: [{ clips: [{ file: here }, { file: gone, start: 0.3, cueOut: 0.1 }] }] };
    const { player, recorder } = await listenTo();
    const failure = nextEvent(player, 'trackerror');
    await loadProject(player, project, { files: [found] });
    expect((await failure).error.message).to.match(/^solo\.wav is missing/);
    await Promise.all([nextEvent(player, 'ended'), player.play()]);
    await recorder.wait(0.1);
    expect(expectToPlay(recorder.samples(0), sumOf({ seed: 1 }))).to.be.closeTo(0.3 * RATE, 2);
    expect(toProject(player)).to.eql(project);
    expect(projectFiles(player).map(({ name }) => name)).to.eql(['take.wav']);
  });

  it('carry files and audio in memory to another player of the page', async () => {
    const srcObject = wavFile({ seed: 1, seconds: 0.1 });
    const { player } = makePlayer();
    const source = makePlayer({ tracks: [{ srcObject }, { srcObject: new AudioBuffer({ length: RATE / 2, sampleRate: RATE }) }] }).player;
    await loadProject(player, JSON.stringify(toProject(source)));
    await until(() => player.readyState);
    expect(player.tracks[0].srcObject).to.equal(srcObject);
    expect(player.tracks.map(({ duration }) => duration)).to.eql([0.1, 0.5]);
  });

  it('name the player\'s file in each track, and its other tracks do not join them', async () => {
    const source = makePlayer({ src: THREE_TRACKS }).player;
    await until(() => source.readyState);
    const project = toProject(source);
    expect(project.tracks).to.eql([1, 2, 3].map((track) => ({ src: THREE_TRACKS, track })));
    const { player } = makePlayer({ src: THREE_TRACKS });
    await loadProject(player, { ...project, tracks: project.tracks.slice(2) });
    await until(() => player.readyState);
    expect(player.tracks.map(({ track }) => track)).to.eql([3]);
  });

  it('replace the strips in markup, and use those again that play the same file', async () => {
    const player = mount('<multitrack-player preload="none"><track-strip src="a.wav" muted></track-strip><track-strip src="b.wav"></track-strip></multitrack-player>');
    await loadProject(player, { version: 1, tracks: [{ src: 'c.wav' }, { src: 'a.wav', gain: 0.25 }] });
    await player.updateComplete;
    expect(labelsOf(player)).to.eql(['c', 'a']);
    expect(player.firstElementChild).to.include({ gain: 0.25, muted: false });
  });

  it('are fetched through resolveRequest, anew when the URL changes, and keep what the page has set', async () => {
    const url = urlOf({ version: 1, tracks: [{ src: 'audio/signal-2.flac' }] });
    const resolveRequest = (request) => (request.url.endsWith('signed.json') ? { url } : undefined);
    const { player } = makePlayer({ project: `${FOLDER}signed.json`, resolveRequest, loopEnd: 0.5 });
    await until(() => player.readyState);
    expect([player.tracks[0].src, player.duration, player.loopEnd]).to.eql([`${FOLDER}audio/signal-2.flac`, 1, 0.5]);
    player.project = urlOf({ version: 1, tracks: [{ label: 'Next', clips: [] }] });
    await until(() => labelsOf(player).join() === 'Next');
  });

  it('that cannot be loaded are the player\'s error, until load() succeeds', async () => {
    let url = urlOf({ version: 7 });
    const { player } = makePlayer({ project: `${FOLDER}song.json?key=secret`, resolveRequest: (request) => (request.url.includes('song.json') ? { url } : undefined) });
    await nextEvent(player, 'error');
    expect(player.error).to.include({ reason: 'bad-project' }).and.have.property('message').match(/^song\.json cannot be opened: its version is 7/);
    url = urlOf({ version: 1, tracks: [{ src: 'audio/signal-1.flac' }] });
    player.load();
    await until(() => player.readyState);
    expect(labelsOf(player)).to.eql(['signal-1']);
  });
});
