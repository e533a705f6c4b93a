import type { ToneLibrary } from '../tone/tone-library.js';
import { ToneVoice } from '../tone/tone-voice.js';
import type { Instrument } from './note-settings.js';
import type { Note, NoteList } from './note.js';
import { strokesIn } from './strokes.js';

/** Plays notes into `inlet` of an offline context whose first frame is `firstFrame` of their track. */
export async function renderNotes(tone: ToneLibrary, instrument: Instrument | null, notes: NoteList, inlet: AudioNode, firstFrame: number): Promise<void> {
  const { length, sampleRate } = inlet.context as OfflineAudioContext;
  // Tone runs its own clock through the whole of an offline context before it renders, so it needs one to itself.
  const own = new OfflineAudioContext(2, length, sampleRate);
  const voice = new ToneVoice(tone, instrument, own.destination);
  const strokes = strokesIn(notes, firstFrame, firstFrame + length, sampleRate, true);
  const held = new Map<number, Note>();
  await tone.loaded();
  for (const { frame, isDown, note } of strokes) {
    const time = (frame - firstFrame) / sampleRate;
    if (isDown) held.set(note.key, note);
    if (isDown) voice.down(note.key, note.velocity, time);
    else if (held.get(note.key) === note) voice.up(note.key, time);
  }
  const source = new AudioBufferSourceNode(inlet.context, { buffer: (await voice.context.render(true)).get() });
  voice.close();
  source.connect(inlet);
  source.start();
}
