// The sound of every track. It tells its position: the channels are in opposite phase only around SEEK_SECONDS.
export const SAMPLE_RATE = 44_100;
export const SONG_SECONDS = 300;
export const SEEK_SECONDS = 200;
const MARK = { fromSeconds: SEEK_SECONDS - 0.5, toSeconds: SEEK_SECONDS + 1.5 };

/** Interleaved 16-bit stereo that is never silent, with enough noise to give a codec the work of music. */
export function songSamples() {
  const samples = new Int16Array(SONG_SECONDS * SAMPLE_RATE * 2);
  let seed = 1;
  const noise = () => (seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) | 0) / 2 ** 31;
  for (let frame = 0; frame < samples.length / 2; frame++) {
    const seconds = frame / SAMPLE_RATE;
    const level = 3000 * (1 - 0.8 * ((seconds * 2) % 1)) * (0.7 + 0.3 * Math.cos(seconds / 7));
    const shared = 0.7 * Math.cos(2 * Math.PI * 440 * seconds) + 0.2 * noise();
    const polarity = seconds >= MARK.fromSeconds && seconds < MARK.toSeconds ? -1 : 1;
    samples[2 * frame] = level * (shared + 0.1 * noise());
    samples[2 * frame + 1] = level * (polarity * shared + 0.1 * noise());
  }
  return samples;
}
