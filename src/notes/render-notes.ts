import type { ToneLibrary } from '../tone/tone-library.js';
import { ToneVoice } from '../tone/tone-voice.js';
import type { Instrument } from './note-settings.js';
import type { Note, NoteList } from './note.js';
import { strokesIn } from './strokes.js';

/** Some of Tone's filters fall silent or blow up at a lower rate. */
const MIN_SAMPLE_RATE = 32_000;
/** The stages of an eighth-order Butterworth low-pass, in decibels as Web Audio takes them. */
const LOWPASS_QS = [-5.85, -4.42, -0.92, 8.17];

/** Plays notes into `inlet` of an offline context whose first frame is `firstFrame` of their track. */
export async function renderNotes(tone: ToneLibrary, instrument: Instrument | null, notes: NoteList, inlet: AudioNode, firstFrame: number): Promise<void> {
  const { length, sampleRate } = inlet.context as OfflineAudioContext;
  // Tone runs its own clock through the whole of an offline context before it renders, so it needs one to itself.
  const factor = Math.ceil(MIN_SAMPLE_RATE / sampleRate);
  const own = new OfflineAudioContext(2, length * factor, sampleRate * factor);
  const output = (factor > 1 ? LOWPASS_QS : []).reduce<AudioNode>((next, Q) => {
    const filter = new BiquadFilterNode(own, { frequency: 0.42 * sampleRate, Q });
    filter.connect(next);
    return filter;
  }, own.destination);
  const voice = new ToneVoice(tone, instrument, output);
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
