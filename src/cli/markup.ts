import { basename, isAbsolute, relative, sep } from 'node:path';
import { withoutExtension } from './peaks-files.js';
import type { ProbedFile } from './probe-file.js';

/** The file's URL from a page in the current folder. One named by a full path elsewhere is taken to lie beside the page. */
function urlOf(file: string): string {
  const path = relative('.', file);
  const isElsewhere = isAbsolute(file) && (isAbsolute(path) || path.startsWith(`..${sep}`));
  return (isElsewhere ? basename(file) : path).split(sep).map(encodeURIComponent).join('/');
}

const escapeHtml = (text: string): string => text.replace(/[&"<>]/g, (character) => `&#${character.charCodeAt(0)};`);

/** A player for each file with several tracks, and one more that has all the other files as its stems. */
export function markupFor(files: readonly ProbedFile[]): string {
  const players: string[] = [];
  const strips: string[] = [];
  for (const { file, tracks } of files) {
    const url = urlOf(file);
    if (tracks.length > 1) players.push(`<multitrack-player src="${url}" peaks="${withoutExtension(url)}.{track}.dat"></multitrack-player>`);
    else strips.push(`  <track-strip src="${url}" peaks="${withoutExtension(url)}.dat" label="${escapeHtml(basename(withoutExtension(file)))}"></track-strip>`);
  }
  if (strips.length > 0) players.push(['<multitrack-player>', ...strips, '</multitrack-player>'].join('\n'));
  return players.join('\n');
}
