import { expect } from 'chai';
import { Editor } from '../../src/edit/editor.js';
import { closePlayers, makePlayer } from '../support/listening.js';
import { A, B, edit, THREE_TRACKS } from './editing.js';

const RATE = 8000;
/** 45 s, which is more than is measured at a time, and silent but for these stretches. */
const BURSTS = [[1, 2, 0.25], [2.2, 3, 0.1], [19, 21, 0.125], [43, 44, -0.5]];
const speech = () => {
  const buffer = new AudioBuffer({ sampleRate: RATE, length: 45 * RATE });
  for (const [from, to, level] of BURSTS) buffer.getChannelData(0).fill(level, from * RATE, to * RATE);
  return buffer;
};
const failureOf = (promise) => promise.then(() => expect.fail('It did not reject.'), (error) => error);

describe('edits that read the audio', () => {
  afterEach(closePlayers);

  it('normalise each clip by its own peak, in one step, and leave silence alone', async () => {
    const clips = [{ id: 'all' }, { id: 'middle', start: 50, cueIn: 10, cueOut: 30, gain: -3, reversed: true }, { id: 'silent', start: 80, cueIn: 5, cueOut: 6 }];
    const { player, editor, idsOf } = await edit({ tracks: [{ srcObject: speech(), clips }] });
    await editor.normalize(idsOf(0), { peakDecibels: 0 });
    expect(player.tracks[0].clips.map(({ gain }) => gain)).to.eql([2, -8, undefined]);
    editor.undo();
    expect([player.tracks[0].clips, editor.canUndo]).to.eql([clips, false]);
  });

  it('normalise only a range, to -1 dB by default, even if nothing was preloaded', async () => {
    const { player } = makePlayer({ preload: 'none', tracks: [{ srcObject: speech() }] });
    const editor = new Editor(player);
    editor.select({ range: { start: 1, end: 4 } });
    await editor.normalize();
    expect(player.tracks[0].clips.map(({ gain }) => gain)).to.eql([undefined, 4 * 10 ** (-1 / 20), undefined]);
    expect(player.preload).to.equal('none');
  });

  it('measure again what is trimmed meanwhile', async () => {
    const { player, editor, idsOf } = await edit({ tracks: [{ srcObject: speech() }] });
    const [id] = idsOf(0);
    const { session } = player.model.link;
    const ask = session.ask.bind(session);
    session.ask = (name, ...rest) => {
      if (name === 'detail') editor.trim(id, { end: 30 });
      return ask(name, ...rest);
    };
    await editor.normalize([id], { peakDecibels: 0 });
    expect(editor.clip(id).options).to.include({ cueOut: 30, gain: 4 });
  });

  it('strip the long pauses, and leave each sound where it was', async () => {
    const buffer = speech();
    const { editor, idsOf, spansOf } = await edit({ tracks: [{ srcObject: buffer, offset: 1 }, { srcObject: buffer, clips: [{ cueOut: 22, reversed: true, stretch: 2 }] }] });
    await editor.stripSilence([...idsOf(0), ...idsOf(1)]);
    expect(spansOf(0)).to.eql([[1.95, 4.05], [19.95, 22.05], [43.95, 45.05]]);
    expect(spansOf(1)).to.eql([[1.95, 6.05], [37.95, 42.05]]);
    editor.undo();
    await editor.stripSilence(idsOf(0), { thresholdDecibels: -15, paddingSeconds: 0 });
    expect(spansOf(0)).to.eql([[2, 3], [44, 45]]);
  });

  it('change nothing when they are aborted, or a source is missing', async () => {
    const { editor, idsOf } = await edit({ tracks: [{ srcObject: speech(), clips: [{}, { src: '/test/fixtures/missing.wav', cueOut: 1 }] }] });
    const abort = new AbortController();
    const stopped = failureOf(editor.stripSilence([idsOf(0)[0]], { signal: abort.signal }));
    abort.abort();
    expect((await stopped).name).to.equal('AbortError');
    expect((await failureOf(editor.normalize(idsOf(0)))).message).to.include('missing.wav');
    expect(editor.canUndo).to.equal(false);
  });

  it('add files in a row on a track, or a track for each of their tracks', async () => {
    const { player, editor, spansOf } = await edit({ tracks: [{ srcObject: A, offset: 1 }] });
    const ids = await editor.addFiles([A, B], { track: player.tracks[0], time: 12 });
    expect(ids.map((id) => [editor.clip(id).options.label, editor.clip(id).start])).to.eql([['a', 12], ['b', 22]]);
    editor.undo();
    await editor.addFiles([B, new File([await (await fetch(THREE_TRACKS)).blob()], 'song.mp4')], { time: 2 });
    expect(player.tracks.map(({ track }) => track ?? 1)).to.eql([1, 1, 1, 2, 3]);
    expect([player.tracks[1].label, spansOf(1)[0][0]]).to.eql(['b', 2]);
    editor.undo();
    expect([player.tracks.length, editor.canUndo]).to.eql([1, false]);
  });

  it('name a file that is no audio, and add the others', async () => {
    const { player, editor } = await edit({ tracks: [{ srcObject: A }] });
    expect((await failureOf(editor.addFiles([new File(['Dear diary'], 'notes.txt'), B]))).message).to.include('notes.txt');
    expect((await failureOf(editor.addFiles([new File([], 'empty.wav')]))).message).to.include('empty.wav');
    expect(player.tracks.map(({ label }) => label)).to.eql(['a', 'b']);
    expect((await failureOf(editor.addFiles(['a.wav']))).message).to.include('files[0]');
  });
});
