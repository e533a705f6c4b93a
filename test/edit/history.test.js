import { expect } from 'chai';
import fc from 'fast-check';
import { Editor } from '../../src/edit/editor.js';
import { forgetHistory, holdHistory, MAX_STEPS } from '../../src/edit/history.js';
import { toProject } from '../../src/project/to-project.js';
import { closePlayers, makePlayer, nextEvent, until } from '../support/listening.js';
import { A, B, committed, edit, THREE_TRACKS } from './editing.js';

const TWO_TRACKS = { tracks: [{ srcObject: A }, { srcObject: B, offset: 1.5, clips: [{ cueOut: 4, fadeIn: 2, mine: 1 }, { start: 3, cueIn: 2, reversed: true }] }] };
const pick = (list, n) => list[n % list.length];

function stateOf(player) {
  const tracks = player.tracks.map(({ id, settings }) => ({ id, ...settings, srcObject: settings.srcObject?.name }));
  const { markers, effects, groups, bpm } = player;
  return JSON.stringify({ tracks, markers, effects, groups, bpm }, (key, value) => (value instanceof File ? value.name : value));
}

function undoAll(editor) {
  let count = 0;
  for (; editor.canUndo; count++) editor.undo();
  return count;
}

/** Each takes what it needs of a clip, a track, a time and a number. */
const EDITS = {
  select: ({ editor, id, track, n }) => editor.select({ clips: id ? [id] : [], range: null, tracks: n % 2 && track ? [track] : [] }),
  selectRange: ({ editor, time, n }) => editor.select({ range: { start: time, end: time + (n % 7) / 2 } }),
  move: ({ editor, id, time, n }) => id && editor.move([id], time - 5, (n % 5) - 2),
  trim: ({ editor, id, time, n }) => id && editor.trim(id, { [n % 2 ? 'start' : 'end']: time }),
  fade: ({ editor, id, time }) => id && editor.fade(id, { fadeOut: time / 4 }),
  stretch: ({ editor, id, n }) => id && editor.stretch(id, pick([0.5, 1, 2], n)),
  split: ({ editor, time }) => editor.split(time),
  paste: ({ editor, time }) => editor.paste(time),
  ...Object.fromEntries(['copy', 'cut', 'duplicate', 'delete', 'rippleDelete', 'crop', 'reverse', 'undo', 'redo'].map((name) => [name, ({ editor }) => editor[name]()])),
  addTrack: ({ editor, n }) => editor.addTrack(n % 2 ? { srcObject: A } : {}),
  addClip: ({ editor, track, time }) => track && editor.addClip(track, { srcObject: B, start: time, cueOut: 3 }),
  moveTrack: ({ editor, track, n }) => track && editor.moveTrack(track, n % 3),
  renameTrack: ({ editor, track, n }) => track && editor.renameTrack(track, `Take ${n}`),
  removeTrack: ({ editor, track }) => track && editor.removeTrack(track),
  mix: ({ track, time, n }) => track && Object.assign(track, pick([{ gain: time }, { muted: !track.muted }, { solo: true }, { offset: time }, { effects: 'delay' }], n)),
  markers: ({ player, time }) => { player.markers = [...player.markers, { start: time }]; },
  song: ({ player, n }) => Object.assign(player, pick([{ bpm: 60 + n }, { effects: 'limiter' }, { groups: [{ name: `g${n}` }] }], n)),
  cancelledDrag: (given) => {
    const drag = given.editor.begin();
    EDITS.move(given);
    drag.cancel();
  },
};

describe('the history', () => {
  afterEach(closePlayers);

  it('restores the project after any sequence of edits is undone, and the result after it is redone', async () => {
    const { player, editor } = await edit({ ...TWO_TRACKS, exclusiveSolo: true });
    const allIds = () => player.tracks.flatMap((track) => editor.clipsOf(track).map(({ id }) => id));
    const look = () => [stateOf(player), allIds(), toProject(player)];
    const original = look();
    const step = fc.record({ name: fc.constantFrom(...Object.keys(EDITS)), which: fc.nat(99), n: fc.nat(99), time: fc.nat(1200).map((n) => n / 97), commits: fc.boolean() });
    let undone = 0;
    await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 5, maxLength: 30, size: 'max' }), async (steps) => {
      editor.clearHistory();
      for (const { name, which, commits, ...rest } of steps) {
        EDITS[name]({ player, editor, id: pick(allIds(), which), track: pick(player.tracks, which), ...rest });
        if (commits) await null;
      }
      const result = look();
      expect(new Set(result[1]).size).to.equal(result[1].length);
      const count = undoAll(editor);
      expect(look()).to.eql(original);
      for (let i = 0; i < count; i++) editor.redo();
      expect(look()).to.eql(result);
      undone += undoAll(editor);
    }), { seed: 8, numRuns: 150, endOnFailure: true });
    expect(undone).to.be.above(600);
  });

  it('makes one step of a drag and of nested transactions, and rolls back what throws', async () => {
    const { player, editor, idsOf, spansOf } = await edit(TWO_TRACKS);
    const ids = idsOf(0);
    const drag = editor.begin();
    for (const seconds of [1, 2, 3]) {
      drag.rewind();
      editor.move(ids, seconds);
      await committed();
    }
    expect(editor.canUndo).to.equal(false);
    drag.commit();
    drag.cancel();
    await editor.transaction(async () => {
      editor.split(5, ids);
      await committed();
      expect(() => editor.transaction(() => {
        editor.removeTrack(player.tracks[0]);
        throw new Error('Changed my mind');
      })).to.throw('Changed my mind');
      player.tracks[0].pan = 1;
    });
    expect(spansOf(0)).to.eql([[3, 5], [5, 13]]);
    expect(undoAll(editor)).to.equal(2);
    expect([player.tracks[0].clips, player.tracks[0].pan]).to.eql([null, 0]);
  });

  it('makes one step of a fader that is moved, and another after a pause or of another fader', async () => {
    const { player, editor } = await edit(TWO_TRACKS);
    const [track] = player.tracks;
    let nowMs = 0;
    performance.now = () => nowMs;
    try {
      for (const [afterMs, change] of [[0, { gain: 0.9 }], [500, { gain: 0.8 }], [500, { gain: 0.7 }], [2000, { gain: 0.6 }], [0, { pan: 0.1 }], [0, { muted: true }], [0, { muted: false }]]) {
        nowMs += afterMs;
        Object.assign(track, change);
        await null;
      }
    } finally {
      delete performance.now;
    }
    const seen = [];
    for (; editor.canUndo; editor.undo()) seen.push([track.gain, track.pan, track.muted]);
    expect(seen).to.eql([[0.6, 0.1, false], [0.6, 0.1, true], [0.6, 0.1, false], [0.6, 0, false], [0.7, 0, false]]);
    expect(track.gain).to.equal(1);
  });

  it('leaves out the transport, the volume, edits that change nothing and data that is only set anew', async () => {
    const { player, editor, idsOf } = await edit(TWO_TRACKS);
    Object.assign(player, { volume: 0.5, currentTime: 2, loop: true, playbackRate: 2 });
    player.tracks[1].clips = structuredClone(player.tracks[1].clips);
    editor.move(idsOf(0), -1);
    editor.trim(idsOf(0)[0], { end: 99 });
    editor.delete();
    expect(editor.canUndo).to.equal(false);
  });

  it('takes no step for tracks that are found in a file, and keeps them when earlier steps are undone', async () => {
    const { player } = makePlayer({ src: THREE_TRACKS });
    const editor = new Editor(player);
    const added = editor.addTrack({ srcObject: A });
    await until(() => player.tracks.length === 4);
    const ids = player.tracks.map(({ id }) => id);
    expect(undoAll(editor)).to.equal(1);
    expect(player.tracks.map(({ id }) => id)).to.eql(ids.filter((id) => id !== added.id));
    editor.redo();
    expect(player.tracks.map(({ id }) => id)).to.eql(ids);
    player.src = `${THREE_TRACKS}?again`;
    await committed();
    await until(() => player.tracks.length === 4);
    expect([editor.canUndo, editor.canRedo]).to.eql([false, false]);
  });

  it('takes no step for a marker file that arrives, and shows its markers again at once', async () => {
    const url = URL.createObjectURL(new Blob(['[{ "start": 1, "label": "Intro" }]']));
    const { player } = makePlayer({ tracks: [{ srcObject: A }], markers: url });
    const editor = new Editor(player);
    await until(() => player.markers.length);
    expect(editor.canUndo).to.equal(false);
    player.markers = [];
    await committed();
    editor.undo();
    await committed();
    expect(player.markers.map(({ label }) => label)).to.eql(['Intro']);
  });

  it('brings back the same track objects, and what was selected of them', async () => {
    const { player, editor, idsOf } = await edit(TWO_TRACKS);
    const [track] = player.tracks;
    const clips = idsOf(0);
    editor.select({ clips });
    player.removeTrack(track);
    expect(editor.selection.clips).to.eql([]);
    editor.undo();
    expect(player.tracks[0]).to.equal(track);
    expect(editor.selection.clips).to.eql(clips);
  });

  it('is shared by all editors of a player, each of which tells of a change once', async () => {
    const { player, editor } = await edit(TWO_TRACKS);
    const other = new Editor(player);
    let count = 0;
    other.addEventListener('change', () => count++);
    editor.split(2);
    editor.split(3);
    await committed();
    player.volume = 0.5;
    await committed();
    expect([count, other.canUndo]).to.eql([1, true]);
    editor.select({ range: { start: 0, end: 1 } });
    await nextEvent(other, 'change');
    expect(other.selection.range).to.eql({ start: 0, end: 1 });
  });

  it('can be held and forgotten by other modules, and keeps a limited number of steps', async () => {
    const { player, editor } = await edit(TWO_TRACKS);
    const release = holdHistory(player.model);
    player.tracks[0].muted = true;
    await committed();
    player.tracks[1].pan = 1;
    release();
    expect(undoAll(editor)).to.equal(1);
    forgetHistory(player.model);
    expect(editor.canRedo).to.equal(false);
    for (let i = 0; i <= MAX_STEPS; i++) editor.renameTrack(player.tracks[0], `Take ${i}`);
    expect([undoAll(editor), player.tracks[0].label]).to.eql([MAX_STEPS, 'Take 0']);
  });
});
