import { fileNameOf } from '../../errors/file-name.js';

/**
 * The rows of height to hold for a file whose tracks are not known yet. Fewer tracks stretch to fill them,
 * so the page moves only when a file has more.
 */
export function reservedRows(source: string | object | null | undefined): number {
  const name = source ? fileNameOf(source) : '';
  if (/\.stem\.(mp4|m4a)$/i.test(name)) return 5;
  return /\.(mp4|mov|mkv|mka)$/i.test(name) ? 4 : 1;
}
