import { expect } from 'chai';
import fc from 'fast-check';
import { keyOf, NoteList } from '../../src/notes/note.js';
import { strokesIn } from '../../src/notes/strokes.js';
import { notesOf, parseMidi } from '../../src/tone.js';
import { SONG } from './song.js';

describe('a MIDI file', () => {
  it('gives its notes by its tempo changes, with the pedal held', () => {
    expect(parseMidi(SONG)).to.eql({
      bpm: [{ beat: 0, bpm: 240 }, { beat: 2, bpm: 120 }],
      meter: [{ bar: 0, meter: '2/4' }, { bar: 1, meter: '6/8' }],
      parts: [
        { name: 'Flûte', channel: 1, notes: [{ time: 0.25, pitch: 69, duration: 0.25, velocity: 1 }, { time: 1, pitch: 72, duration: 1, velocity: 64 / 127 }] },
        { name: '', channel: 10, notes: [{ time: 0, pitch: 36, duration: 0.25, velocity: 1 }] },
      ],
    });
  });

  it('reads the same inside a RIFF wrapper', () => {
    expect(parseMidi(Uint8Array.from([...new TextEncoder().encode('RIFF....RMIDdata....'), ...SONG]))).to.eql(parseMidi(SONG));
  });

  it('ends in notes or a named error when it is damaged or cut off', () => {
    fc.assert(fc.property(fc.array(fc.tuple(fc.nat(SONG.length - 1), fc.nat(255))), fc.nat(SONG.length), (changes, length) => {
      const bytes = SONG.slice();
      for (const [at, byte] of changes) bytes[at] = byte;
      let song;
      try {
        song = parseMidi(bytes.subarray(0, length), 'song.mid');
      } catch (error) {
        return void expect(error.message).to.equal('song.mid is not a Standard MIDI File.');
      }
      for (const { time, duration, pitch } of song.parts.flatMap(({ notes }) => notes)) expect([time >= 0, duration >= 0, pitch < 128]).to.eql([true, true, true]);
    }), { seed: 9, numRuns: 500 });
  });
});

describe('notes', () => {
  it('are named as musicians write them', () => {
    expect(['C4', 'c#4', 'Bb3', 'bb3', 'E♭-1', 'B#3', '61', 61, 'H2', 128].map(keyOf)).to.eql([60, 61, 58, 58, 3, 60, 61, 61, undefined, undefined]);
  });

  it('are laid out from a sequence', () => {
    expect(notesOf([60, [null, 'C4 E4']], 0.5, { start: 1, times: 2, hold: 1 }).map(Object.values)).to.eql([[1, 60, 0.5], [1.75, 'C4 E4', 0.25], [2, 60, 0.5], [2.75, 'C4 E4', 0.25]]);
    expect(notesOf([null, 60], '8n', { start: '2m' })).to.eql([{ time: '2m+1*8n', pitch: 60, duration: '0.9*8n' }]);
  });

  it('are struck where playback enters them, forwards and backwards', () => {
    const notes = new NoteList([{ start: 1, end: 5, key: 1 }, { start: 5, end: 7, key: 2 }]);
    const played = (from, to) => strokesIn(notes, from, to, 1, true).map(({ frame, isDown, note }) => `${frame}${isDown ? '+' : '-'}${note.key}`);
    expect([played(3, 7), played(6, 0)]).to.eql([['3+1', '5-1', '5+2'], ['6+2', '5-2', '5+1', '1-1']]);
  });
});
