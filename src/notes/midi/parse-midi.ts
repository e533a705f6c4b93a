import { PlayerError } from '../../errors/player-error.js';
import type { MeterChange, TempoChange } from '../../music/music-settings.js';
import type { NoteOptions } from '../note-settings.js';
import { MAX_NOTES } from '../note.js';
import { Keys } from './keys.js';
import { META, readChunks, textOf, type MidiChunks, type MidiEvent } from './midi-events.js';

export const MAX_MIDI_BYTES = 4_000_000;
const [TRACK_NAME, TEMPO, TIME_SIGNATURE] = [0x03, 0x51, 0x58];
const USUAL_BPM = 120;

/** The notes of one channel in one track of a MIDI file. */
export interface MidiPart {
  readonly name: string;
  /** From 1 to 16; 10 is drums. */
  readonly channel: number;
  /** In seconds, by the file's own tempo. */
  readonly notes: readonly NoteOptions[];
}

/** What a MIDI file holds. `bpm` and `meter` are as a player takes them. */
export interface MidiSong {
  readonly parts: readonly MidiPart[];
  readonly bpm: readonly TempoChange[];
  readonly meter: readonly MeterChange[];
}

function metaEvents({ tracks }: MidiChunks, type: number, length: number): (MidiEvent & { data: Uint8Array })[] {
  const found = tracks.flat().filter((event): event is MidiEvent & { data: Uint8Array } => event.status === META && event.first === type && (event.data?.length ?? 0) >= length);
  // Of several at one tick, the last counts.
  return found.sort((a, b) => a.tick - b.tick).filter(({ tick }, i) => found[i + 1]?.tick !== tick);
}

function temposOf(chunks: MidiChunks): TempoChange[] {
  const tempos = chunks.isSmpte ? [] : metaEvents(chunks, TEMPO, 3).map(({ tick, data }) => ({ beat: tick / chunks.division, bpm: 60e6 / ((data[0] << 16) | (data[1] << 8) | data[2] || 500_000) }));
  return tempos[0]?.beat === 0 ? tempos : [{ beat: 0, bpm: USUAL_BPM }, ...tempos];
}

function metersOf(chunks: MidiChunks): MeterChange[] {
  const meters = new Map([[0, '4/4']]);
  let [bar, beat, beatsPerBar] = [0, 0, 4];
  for (const { tick, data: [count, power] } of chunks.isSmpte ? [] : metaEvents(chunks, TIME_SIGNATURE, 2)) {
    if (!count || power > 6) continue;
    bar += Math.ceil((tick / chunks.division - beat) / beatsPerBar - 1e-6);
    [beat, beatsPerBar] = [tick / chunks.division, (4 * count) / 2 ** power];
    meters.set(bar, `${count}/${2 ** power}`);
  }
  return [...meters].map(([first, meter]) => ({ bar: first, meter }));
}

/** For ticks that never go back. */
function clockOf({ division, isSmpte }: MidiChunks, tempos: readonly TempoChange[]): (tick: number) => number {
  let [index, seconds] = [0, 0];
  return (tick) => {
    if (isSmpte) return tick / division;
    for (; tempos[index + 1]?.beat <= tick / division; index++) seconds += ((tempos[index + 1].beat - tempos[index].beat) * 60) / tempos[index].bpm;
    return seconds + ((tick / division - tempos[index].beat) * 60) / tempos[index].bpm;
  };
}

function partsOf(events: readonly MidiEvent[], secondsAt: (tick: number) => number): MidiPart[] {
  const named = events.find(({ status, first }) => status === META && first === TRACK_NAME);
  const channels = new Map<number, { keys: Keys; notes: NoteOptions[] }>();
  const open = (): { keys: Keys; notes: NoteOptions[] } => {
    const notes: NoteOptions[] = [];
    const held = new Map<number, NoteOptions & { readonly time: number }>();
    return { notes, keys: new Keys({
      down: (pitch, velocity, time) => held.set(pitch, (notes[notes.length] = { time, pitch, duration: 0, velocity })),
      up: (pitch, time) => Object.assign(held.get(pitch) ?? {}, { duration: time - (held.get(pitch)?.time ?? 0) }),
    }) };
  };
  for (const { tick, status, first, second } of events) {
    if (status === META) continue;
    const channel = channels.get(status & 15) ?? open();
    channels.set(status & 15, channel);
    channel.keys.take(status, first, second, secondsAt(tick));
  }
  return [...channels].sort(([a], [b]) => a - b).flatMap(([index, { keys, notes }]) => {
    keys.stopAll(secondsAt(events[events.length - 1].tick));
    return notes.length ? { name: named ? textOf(named) : '', channel: index + 1, notes } : [];
  });
}

/** Reads a Standard MIDI File of up to 4 MB and 200,000 notes. `name` is for the `PlayerError` that it throws if it cannot. */
export function parseMidi(file: ArrayBuffer | Uint8Array, name: string = 'The MIDI file'): MidiSong {
  const bytes = file instanceof ArrayBuffer ? new Uint8Array(file) : file;
  if (!ArrayBuffer.isView(bytes)) throw new TypeError('parseMidi takes an ArrayBuffer or a Uint8Array.');
  if (bytes.length > MAX_MIDI_BYTES) throw new PlayerError('too-large', `${name} is larger than ${MAX_MIDI_BYTES / 1e6} MB, the limit for a MIDI file.`);
  const chunks = readChunks(bytes);
  if (!chunks) throw new PlayerError('unknown-format', `${name} is not a Standard MIDI File.`);
  const bpm = temposOf(chunks);
  const parts = chunks.tracks.flatMap((events) => (events.some(({ status }) => status !== META) ? partsOf(events, clockOf(chunks, bpm)) : []));
  if (parts.reduce((sum, { notes }) => sum + notes.length, 0) > MAX_NOTES) throw new PlayerError('too-large', `${name} has more than ${MAX_NOTES} notes, which is the limit.`);
  return { parts, bpm, meter: metersOf(chunks) };
}
