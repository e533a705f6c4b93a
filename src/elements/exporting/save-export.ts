import type { Player } from '../../core/player.js';
import { exportMix, streamMix } from '../../export/export-mix.js';
import type { ExportOptions } from '../../export/export-options.js';

/** The browser may ask where to save before it reads the URL. */
const URL_LIFETIME_MS = 60_000;

/** Exports into `handle`, or else as a download. Gives the file's name. */
export async function saveExport(player: Player, options: ExportOptions, handle: FileSystemFileHandle | undefined): Promise<string> {
  if (handle) {
    await streamMix(player, handle, options);
    return handle.name;
  }
  const file = await exportMix(player, options);
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFETIME_MS);
  return file.name;
}
