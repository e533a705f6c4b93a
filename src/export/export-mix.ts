import { modelOf, type AnyPlayer } from '../core/model-of.js';
import type { PlayerModel } from '../core/player-model.js';
import type { Track } from '../core/track.js';
import { checkRenderOptions, type ExportOptions, type ExportReport, type RenderOptions } from './export-options.js';
import { mixFileName, stemFileName } from './file-names.js';
import type { Bytes } from './formats/fields.js';
import { byteCountOf, DEFAULT_BITRATE, formatFor, FORMATS, type Format } from './formats/formats.js';
import { openRendering, type Rendering } from './render/rendering.js';
import { unlessAborted } from './render/when.js';

/** Well below 4 GB, since the size of Opus is only an estimate. */
const MAX_PLAIN_ZIP_BYTES = 2e9;
/** Browsers refuse larger ones, or run out of memory. */
const MAX_AUDIO_BUFFER_BYTES = 2 ** 31;

function warnOf({ peak, clippedSamples, firstClipTime, skippedEffects }: ExportReport): void {
  if (clippedSamples) console.warn(`multitrack-player: the export peaks ${(20 * Math.log10(peak)).toFixed(1)} dB above full scale, first at ${firstClipTime?.toFixed(2)} s. Lower the gains to avoid clipping.`);
  if (skippedEffects.length) console.warn(`multitrack-player: the export lacks the page's own nodes (${skippedEffects.join(', ')}). Register them as effects to have them rendered.`);
}

/** Gives `use` the sound, and frees all of it however that ends. */
async function withRendering<Result>(model: PlayerModel, options: ExportOptions, format: Format | undefined, use: (rendering: Rendering) => Promise<Result>): Promise<Result> {
  const { signal, onProgress, onReport, stems } = options;
  const abort = new AbortController();
  signal?.throwIfAborted();
  signal?.addEventListener('abort', () => abort.abort(signal.reason), { signal: abort.signal });
  try {
    const isApart = Boolean(format && (stems || format === FORMATS.mp4));
    const rendering = await unlessAborted(openRendering(model, { ...options, isApart, sampleRates: format?.sampleRates, signal: abort.signal }), abort.signal);
    const result = await unlessAborted(use(rendering), abort.signal);
    onProgress?.(1);
    (onReport ?? warnOf)(rendering.report());
    return result;
  } finally {
    abort.abort();
  }
}

async function* encoded(rendering: Rendering, tracks: readonly Track[], format: Format, { bitrate }: ExportOptions): AsyncGenerator<Bytes> {
  const { sampleRate, frameCount, read } = rendering;
  const sounds = (format === FORMATS.mp4 ? tracks.map((track) => [track]) : [tracks]).map((some) => ({ name: some[0].label, pieces: read(some) }));
  yield* (await format.load())({ sampleRate, frameCount, bitrate: bitrate ?? DEFAULT_BITRATE, sounds });
}

async function* wholeFile(rendering: Rendering, format: Format, options: ExportOptions): AsyncGenerator<Bytes> {
  const { tracks, frameCount, sampleRate } = rendering;
  if (!options.stems) return yield* encoded(rendering, tracks, format, options);
  const entries = tracks.map((track, index) => ({ name: stemFileName(track.label, index, format), open: () => encoded(rendering, [track], format, options) }));
  yield* (await import('./formats/zip.js')).zip(entries, tracks.length * byteCountOf(format, frameCount / sampleRate, sampleRate, options.bitrate) > MAX_PLAIN_ZIP_BYTES);
}

/** Each part becomes a blob at once, which the browser may move to disk. */
async function toFile(parts: AsyncIterable<Bytes>, name: string, type: string): Promise<File> {
  const blobs: Blob[] = [];
  for await (const bytes of parts) blobs.push(new Blob([bytes]));
  return new File(blobs, name, { type });
}

/** Renders what the player sounds like into a file, which is a `Blob` with a name. */
export async function exportMix(player: AnyPlayer, options: ExportOptions = {}): Promise<File> {
  const model = modelOf(player, 'exportMix');
  checkRenderOptions(options);
  const format = formatFor(options);
  const name = mixFileName(model, format, Boolean(options.stems));
  return withRendering(model, options, format, (rendering) => toFile(wholeFile(rendering, format, options), name, options.stems ? 'application/zip' : format.type));
}

/** Renders each track into a file of its own. All start at the same time and have the same length. */
export async function exportStems(player: AnyPlayer, options: Omit<ExportOptions, 'stems'> = {}): Promise<File[]> {
  const model = modelOf(player, 'exportStems');
  checkRenderOptions(options);
  const format = formatFor({ ...options, stems: true });
  return withRendering(model, { ...options, stems: true }, format, async (rendering) => {
    const files: File[] = [];
    for (const track of rendering.tracks) files.push(await toFile(encoded(rendering, [track], format, options), stemFileName(track.label, files.length, format), format.type));
    return files;
  });
}

/** Writes the file that `exportMix` would give to a stream or a file handle as it is made, and closes that; on failure it aborts it. */
export async function streamMix(player: AnyPlayer, destination: WritableStream<Uint8Array> | FileSystemFileHandle, options: ExportOptions = {}): Promise<void> {
  const model = modelOf(player, 'streamMix');
  checkRenderOptions(options);
  const format = formatFor(options);
  const { getWriter, createWritable } = (destination ?? {}) as Partial<WritableStream & FileSystemFileHandle>;
  if (!getWriter && !createWritable) throw new TypeError('streamMix writes to a WritableStream or a FileSystemFileHandle.');
  const opening = (async () => ('getWriter' in destination ? destination : await destination.createWritable() as WritableStream<Uint8Array>).getWriter())();
  opening.catch(() => undefined);
  try {
    await withRendering(model, options, format, async (rendering) => {
      const writer = await opening;
      for await (const bytes of wholeFile(rendering, format, options)) await writer.write(bytes);
      await writer.close();
    });
  } catch (thrown) {
    // Not awaited, since it waits for a write that may never end.
    opening.then((writer) => writer.abort(thrown)).catch(() => undefined);
    throw thrown;
  }
}

/** Renders what the player sounds like into a stereo `AudioBuffer`. */
export async function renderMix(player: AnyPlayer, options: RenderOptions = {}): Promise<AudioBuffer> {
  const model = modelOf(player, 'renderMix');
  checkRenderOptions(options);
  return withRendering(model, options, undefined, async ({ sampleRate, frameCount, tracks, read }) => {
    if (8 * frameCount > MAX_AUDIO_BUFFER_BYTES) throw new RangeError('The AudioBuffer would take more than 2 GB. Render a part with start and end, or use streamMix.');
    const buffer = new AudioBuffer({ numberOfChannels: 2, length: frameCount, sampleRate });
    let at = 0;
    for await (const piece of read(tracks)) {
      piece.forEach((samples, channel) => buffer.copyToChannel(samples, channel, at));
      at += piece[0].length;
    }
    return buffer;
  });
}
