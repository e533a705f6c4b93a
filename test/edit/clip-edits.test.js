import { expect } from 'chai';
import fc from 'fast-check';
import { Editor } from '../../src/edit/editor.js';
import { closePlayers, expectToPlay, listenTo, nextEvent, RATE, sumOf, until } from '../support/listening.js';
import { wavFile } from '../support/wav-file.js';
import { A, B, committed, edit, expectSamples, render, sampleOf, THREE_TRACKS } from './editing.js';

const KINDS = { plain: {}, reversed: { reversed: true }, stretched: { stretch: 2 }, 'reversed and stretched': { reversed: true, stretch: 1.5 } };
const between = (frame, from, to) => frame >= from && frame < to;

describe('edits of clips', () => {
  afterEach(closePlayers);

  it('show a plain track as one clip with a lasting id, and change nothing by reading', async () => {
    const { player, editor, idsOf, spansOf } = await edit({ tracks: [{ srcObject: A, offset: 2 }, { clips: [{ id: 'x', srcObject: B }, { id: 'x', srcObject: B, start: 10 }] }] });
    const ids = [...idsOf(0), ...idsOf(1)];
    expect([spansOf(0), new Set(ids).size, player.tracks[0].clips, editor.canUndo]).to.eql([[[2, 12]], 3, null, false]);
    editor.move(ids, 1);
    editor.undo();
    await committed();
    expect([...idsOf(0), ...idsOf(1)]).to.eql(ids);
    expect(new Editor(player).clip(ids[2]).start).to.equal(10);
  });

  for (const [name, kind] of Object.entries(KINDS)) {
    const open = () => edit({ tracks: [{ srcObject: A, offset: 1.5, clips: [{ id: 'a', start: 1, cueIn: 2, cueOut: 8, mine: { kept: true }, ...kind }] }, { srcObject: B, offset: 0.25, clips: [] }] });

    it(`trim a ${name} clip over its source, and no further`, async () => {
      const { player, editor, spansOf } = await open();
      const before = render(player);
      editor.trim('a', { start: 4, end: 7 });
      expectSamples(render(player), (frame) => (between(frame, 4000, 7000) ? before[frame] : 0));
      editor.trim('a', { start: -99, end: 99 });
      const stretch = kind.stretch ?? 1;
      expect(spansOf(0)).to.eql([[Math.max(0, 2.5 - 2 * stretch), 2.5 + 8 * stretch]]);
      expect(render(player).slice(2500, 8000)).to.eql(before.slice(2500, 8000));
      editor.trim('a', { start: 99 });
      expect(editor.clip('a').end - editor.clip('a').start).to.be.closeTo(0.001, 1e-9);
    });

    it(`move a ${name} clip to a track with another source and offset`, async () => {
      const { player, editor } = await open();
      const before = render(player);
      editor.move(['a'], 3, 5);
      expectSamples(render(player, [player.tracks[1]]), (frame) => before[frame - 3000]);
      expect(player.tracks[0].clips).to.eql([]);
      editor.move(['a'], -99);
      expectSamples(render(player), (frame) => before[frame + 2500]);
      expect(editor.clip('a').options.mine).to.eql({ kept: true });
    });

    it(`delete, ripple, crop, paste and reverse a range of a ${name} clip`, async () => {
      const { player, editor } = await open();
      editor.fade('a', { fadeIn: 3, fadeOut: 3 });
      const before = render(player);
      const inRange = (frame) => between(frame, 4000, 6000);
      const check = (act, sampleAt) => {
        editor.select({ range: { start: 6, end: 4 } });
        act();
        expectSamples(render(player), sampleAt);
        expect(player.tracks[0].clips.every(({ mine }) => mine.kept)).to.equal(true);
        editor.undo();
      };
      check(() => editor.delete(), (frame) => (inRange(frame) ? 0 : before[frame]));
      check(() => editor.clearRange(player.tracks[0], 4, 6), (frame) => (inRange(frame) ? 0 : before[frame]));
      check(() => editor.rippleDelete(), (frame) => before[frame < 4000 ? frame : frame + 2000]);
      check(() => editor.crop(), (frame) => (inRange(frame) ? before[frame] : 0));
      editor.copy();
      check(() => editor.paste(20, player.tracks[1]), (frame) => (between(frame, 20_000, 22_000) ? before[frame - 16_000] : before[frame]));
      editor.undo();
      const unfaded = render(player);
      check(() => editor.reverse(), (frame) => unfaded[inRange(frame) ? 9999 - frame : frame]);
    });
  }

  it('split without changing a sample, also in fades and crossfades', async () => {
    const { player, editor } = await edit({ tracks: [{ srcObject: A, offset: 0.3 }, { srcObject: B, clips: [] }] });
    const [track] = player.tracks;
    const seconds = (min, max) => fc.integer({ min: min * 997, max: max * 997 }).map((n) => n / 997);
    const clip = fc.record({
      srcObject: fc.constantFrom(A, B), start: seconds(0, 9), cueIn: seconds(0, 3), cueOut: seconds(5, 11), reversed: fc.boolean(),
      fadeIn: seconds(0, 7), fadeOut: seconds(0, 7), fadeShape: fc.constantFrom('s-curve', 'exponential'),
    }, { requiredKeys: ['srcObject', 'start', 'cueIn'] });
    let splits = 0;
    fc.assert(fc.property(fc.array(clip, { minLength: 1, maxLength: 3 }), fc.array(seconds(0, 14), { minLength: 1, maxLength: 4 }), (clips, times) => {
      track.clips = clips;
      const before = render(player);
      for (const time of times) splits += editor.split(time).length;
      expectSamples(render(player), (frame) => before[frame]);
    }), { seed: 8, numRuns: 120 });
    expect(splits).to.be.above(150);
  });

  it('split the selected clips, or else those of the selected tracks', async () => {
    const { player, editor, idsOf } = await edit({ tracks: [{ srcObject: A }, { srcObject: B }] });
    editor.select({ clips: idsOf(1) });
    expect(editor.split(5)).to.eql([idsOf(1)[1]]);
    editor.select({ clips: [], tracks: [player.tracks[0]] });
    editor.split(2);
    editor.split(2);
    expect([idsOf(0).length, idsOf(1).length]).to.eql([2, 2]);
  });

  it('close the gaps of ripple-deleted clips on their own tracks, and keep a crossfade', async () => {
    const clips = [0, 3, 6, 12].map((start, i) => ({ id: `c${i}`, start, cueOut: 4 }));
    const { editor, spansOf } = await edit({ tracks: [{ srcObject: A, clips }, { srcObject: B, offset: 9 }] });
    editor.rippleDelete(['c1']);
    expect([spansOf(0), spansOf(1)]).to.eql([[[0, 4], [3, 7], [8, 12]], [[9, 19]]]);
  });

  it('take the markers along when a range of all tracks is rippled', async () => {
    const { player, editor } = await edit({ tracks: [{ srcObject: A }], markers: [{ start: 1, end: 6 }, { start: 3 }, { start: 8, label: 'Outro' }] });
    editor.select({ range: { start: 2, end: 4 } });
    editor.rippleDelete();
    expect(player.markers).to.eql([{ start: 1, end: 4, label: '' }, { start: 6, end: 6, label: 'Outro' }]);
    editor.undo();
    expect([player.markers.length, editor.canUndo]).to.eql([3, false]);
  });

  it('duplicate in a row, and paste several tracks onto new ones where there are too few', async () => {
    const { player, editor, idsOf, spansOf } = await edit({ tracks: [{ srcObject: A, clips: [{ start: 1, cueOut: 2 }] }, { srcObject: B, clips: [{ start: 2, cueOut: 2 }] }] });
    editor.copy([...idsOf(0), ...idsOf(1)]);
    editor.duplicate(idsOf(0));
    editor.duplicate();
    expect(spansOf(0)).to.eql([[1, 3], [3, 5], [5, 7]]);
    editor.removeTrack(player.tracks[0]);
    expect(editor.paste(10)).to.eql(editor.selection.clips);
    expect([spansOf(0), spansOf(1)]).to.eql([[[2, 4], [10, 12]], [[11, 13]]]);
    expect([render(player)[10_000], render(player)[12_500]]).to.eql([sampleOf(A, 0), sampleOf(B, 1500)]);
  });

  it('stretch a clip with its fades, and keep a fade at its edge through a trim', async () => {
    const { editor, spansOf } = await edit({ tracks: [{ srcObject: A, clips: [{ id: 'a', start: 1, cueOut: 4, fadeIn: 1 }] }] });
    editor.stretch('a', 2);
    editor.fade('a', { fadeOut: 99 });
    expect([spansOf(0), editor.clip('a').options.fadeIn, editor.clip('a').options.fadeOut]).to.eql([[[1, 9]], 2, 8]);
    editor.fade('a', { fadeOut: null });
    editor.trim('a', { start: 8 });
    expect(editor.clip('a').options).to.eql({ id: 'a', start: 8, cueIn: 3.5, cueOut: 4, stretch: 2, fadeIn: 1 });
  });

  it('keep each track of one MP4 on its own audio', async () => {
    const { player, editor, idsOf } = await edit({ src: THREE_TRACKS, tracks: [{ track: 1 }, { gain: 1 }, { gain: 1 }] });
    const [first, second, third] = player.tracks;
    const [id] = idsOf(1);
    editor.move([id], 0, -1);
    editor.moveTrack(third, 0);
    editor.removeTrack(second);
    const empty = editor.addTrack({ label: 'New' });
    await committed();
    expect(player.tracks.map(({ id }) => id)).to.eql([third.id, first.id, empty.id]);
    expect([third.track, empty.clips]).to.eql([3, []]);
    expect(editor.clip(id).options).to.include({ src: THREE_TRACKS, track: 2 });
  });

  it('leave a track of notes whole, and step over it', async () => {
    const { player, editor, idsOf } = await edit({ tracks: [{ srcObject: A }, { clips: [] }] });
    const notes = editor.addTrack({ notes: [] });
    editor.moveTrack(notes, 1);
    editor.move(idsOf(0), 0, 1);
    editor.select({ range: { start: 1, end: 2 } });
    editor.rippleDelete();
    expect([idsOf(1), notes.clips, idsOf(2).length]).to.eql([[], null, 2]);
    expect(() => editor.addClip(notes, { srcObject: A })).to.throw(/track plays notes/);
    player.removeTrack(notes);
  });

  it('snap to the nearest edge, marker, loop point, playhead or beat', async () => {
    const { player, editor } = await edit({ tracks: [{ srcObject: A, offset: 1, clips: [{ id: 'a', start: 0.1, cueOut: 8 }] }], markers: [{ start: 3.2 }], loopEnd: 4.3 });
    player.currentTime = 5.4;
    expect([1.15, 3.25, 4.25, 5.35, 6.45].map((time) => editor.snap(time, { within: 0.1 }))).to.eql([1.1, 3.2, 4.3, 5.4, 6.45]);
    expect(editor.snap(1.15, { within: 0.1, except: ['a'] })).to.equal(1.15);
    player.bpm = 120;
    expect(editor.snap(6.45, { within: 0.1 })).to.be.closeTo(6.5, 1e-9);
  });

  it('name a bad argument, and change nothing', async () => {
    const { player, editor } = await edit({ tracks: [{ srcObject: A, clips: [{ id: 'a' }] }, { clips: [] }] });
    const [track, empty] = player.tracks;
    for (const [act, words] of [
      [() => new Editor({}), 'Editor takes a Player'], [() => editor.move('a', 1), 'ids must be an array'], [() => editor.delete(['a', 'b']), 'ids[1] must be the id'],
      [() => editor.move(['a'], NaN), 'seconds must'], [() => editor.move(['a'], 0, 0.5), 'trackSteps must'], [() => editor.move(['a'], 1e9), 'start must'],
      [() => editor.trim('a', { end: '3' }), 'end must'], [() => editor.stretch('a', 5), 'factor must'], [() => editor.fade('a', { fadeShape: 'wavy' }), 'fades.fadeShape must'],
      [() => editor.addClip(empty, {}), 'needs a src'], [() => editor.addClip(track, { id: 'a' }), 'options.id must be new'], [() => editor.updateClip('a', { gain: 'loud' }), 'changes.gain must'],
      [() => editor.select({ tracks: [{}] }), 'tracks[0] must'], [() => editor.removeTrack(null), 'track must'], [() => editor.snap(1, {}), 'within must'],
    ]) expect(act).to.throw(words);
    expect(editor.canUndo).to.equal(false);
  });

  it('are heard while playing', async () => {
    const { player, recorder } = await listenTo({ tracks: [{ srcObject: wavFile({ seed: 3, seconds: 6 }) }] });
    const editor = new Editor(player);
    const ended = nextEvent(player, 'ended');
    await player.play();
    await until(() => player.currentTime > 0.05);
    editor.select({ range: { start: 3, end: 5.5 } });
    editor.rippleDelete();
    await ended;
    await until(() => recorder.samples(0).subarray(-2048).every((sample) => !sample));
    const source = sumOf({ seed: 3 });
    expect(expectToPlay(recorder.samples(0), (frame) => source(frame < 3 * RATE ? frame : frame + 2.5 * RATE))).to.equal(3.5 * RATE);
  });
});
