import type { PlayerModel } from '../core/player-model.js';
import { fileNameOf } from '../errors/file-name.js';
import type { Format } from './formats/formats.js';

/** Within the 255 bytes that file systems allow, in any script. */
const MAX_CHARACTERS = 56;
/** What a file system forbids, and what would show a name in another order than it has. */
const UNSAFE = /[\s\p{Cc}\p{Bidi_Control}<>:"/\\|?*]+/gu;

function safe(name: string): string {
  return [...name.replace(UNSAFE, ' ')].slice(0, MAX_CHARACTERS).join('').replace(/^[ .]+|[ .]+$/g, '');
}

/** The name of a whole export. It never is that of the player's own file, which it might else replace. */
export function mixFileName({ settings: { mediaTitle, src, srcObject } }: PlayerModel, { extension }: Format, isZip: boolean): string {
  const title = safe(mediaTitle || /(.+)\.\w{2,5}$/.exec(fileNameOf(srcObject ?? src))?.[1] || '');
  return `${title && `${title}-`}${isZip ? 'stems.zip' : `mix.${extension}`}`;
}

/** The number keeps stems in order, and those of one label apart. */
export function stemFileName(label: string, index: number, { extension }: Format): string {
  return `${`${String(index + 1).padStart(2, '0')} ${safe(label)}`.trim()}.${extension}`;
}
