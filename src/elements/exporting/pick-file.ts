import type { Player } from '../../core/player.js';
import type { ExportOptions } from '../../export/export-options.js';
import { mixFileName } from '../../export/file-names.js';
import { byteCountOf, formatFor, FORMATS } from '../../export/formats/formats.js';

/** A smaller result is simply downloaded, which asks nothing of the user. */
const LARGE_BYTES = 200e6;
const USUAL_SAMPLE_RATE = 48_000;

type Picker = (options: { suggestedName: string }) => Promise<FileSystemFileHandle>;

/** Asks where a large export should go, where the browser can. Call it within the user's gesture. It rejects if the user declines. */
export async function pickFile(player: Player, options: ExportOptions): Promise<FileSystemFileHandle | undefined> {
  const { showSaveFilePicker } = globalThis as { showSaveFilePicker?: Picker };
  const format = formatFor(options);
  const heard = player.tracks.filter(({ audible }) => audible);
  const seconds = (options.end ?? player.duration) - (options.start ?? 0);
  const soundBytes = byteCountOf(format, seconds, Math.max(USUAL_SAMPLE_RATE, ...heard.map(({ sampleRate }) => sampleRate)));
  // A length that is not known yet may be any.
  if (!showSaveFilePicker || soundBytes * (options.stems || format === FORMATS.mp4 ? heard.length : 1) < LARGE_BYTES) return undefined;
  try {
    return await showSaveFilePicker({ suggestedName: mixFileName(player.model, format, Boolean(options.stems)) });
  } catch (thrown) {
    if ((thrown as Error).name === 'AbortError') throw thrown;
    // A frame of another origin may not ask.
    return undefined;
  }
}
