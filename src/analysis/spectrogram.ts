import type { Need } from '../bytes/byte-source.js';
import type { Subject } from '../engine/questions.js';
import { MAX_WHOLE_REMOTE_BYTES, type Stream } from '../engine/stream.js';
import { bandEdges, strongestIn } from './frequency-axis.js';
import { PowerSpectrum } from './power-spectrum.js';
import { SpanReader } from './span-reader.js';
import { levelOfPower, TILE_COLUMNS, type Tile, type TileOrder } from './spectrogram-tile.js';

/** 2048 frames at the usual rates: long enough to part the notes of a bass, short enough to show drum beats. */
const WINDOW_SECONDS = 0.045;
/** A longer column is judged by a sample from its middle, so that hours of audio cost no more than minutes. */
const MAX_WHOLE_COLUMN_SECONDS = 0.5;
const SAMPLE_SECONDS = 0.08;
/** Of a remote file that is too large to download for its picture, this much may be. */
const MAX_VISIBLE_REMOTE_BYTES = 10e6;
/** A few milliseconds of work, after which playback gets its turn. */
const STEP_SAMPLES = 131_072;

function isTooLarge({ source, decoded }: Stream, visibleSeconds: number): boolean {
  const visibleShare = (visibleSeconds * decoded.sampleRate) / decoded.frameCount;
  return source.remote && source.size > MAX_WHOLE_REMOTE_BYTES && !(source.size * visibleShare <= MAX_VISIBLE_REMOTE_BYTES);
}

/** One tile of a stream's spectrogram, or `null` if the view would download too much. */
export async function answer({ stream, giveWay }: Subject, order: TileOrder, { signal }: Need): Promise<Tile | null> {
  const { index, secondsPerColumn, rows, axis, visibleSeconds } = order;
  if (visibleSeconds !== null && isTooLarge(stream, visibleSeconds)) return null;

  const { sampleRate } = stream.decoded;
  const windowFrames = 2 ** Math.round(Math.log2(WINDOW_SECONDS * sampleRate));
  const judgedFrames = (secondsPerColumn > MAX_WHOLE_COLUMN_SECONDS ? SAMPLE_SECONDS : secondsPerColumn) * sampleRate;
  // Windows overlap by a quarter or more, so that no click falls between two.
  const windowCount = Math.ceil(judgedFrames / (windowFrames * 0.75));
  const stepFrames = Math.floor(judgedFrames / windowCount);
  const spanFrames = windowFrames + (windowCount - 1) * stepFrames;

  const tile = new Uint8ClampedArray(TILE_COLUMNS * rows);
  const edges = bandEdges(axis, rows, sampleRate / windowFrames);
  const spectrum = new PowerSpectrum(windowFrames);
  const powers = new Float32Array(windowFrames / 2 + 1);
  // As background reads, these bytes never push playback's out of the cache.
  const reader = new SpanReader(stream, spanFrames, { signal, dueInSeconds: () => Infinity });
  try {
    for (let column = 0, samplesDone = 0; column < TILE_COLUMNS; column++) {
      const middleFrame = (index * TILE_COLUMNS + column + 0.5) * secondsPerColumn * sampleRate;
      const channels = await reader.read(Math.round(middleFrame - spanFrames / 2));
      for (let window = 0; window < windowCount; window++) {
        spectrum.add(channels, window * stepFrames);
        samplesDone += windowFrames * channels.length;
        if (samplesDone < STEP_SAMPLES) continue;
        samplesDone = 0;
        await giveWay();
      }
      spectrum.take(powers);
      for (let row = 0; row < rows; row++) tile[column * rows + row] = levelOfPower(strongestIn(powers, edges[row], edges[row + 1]));
    }
  } finally {
    reader.close();
  }
  return tile;
}
