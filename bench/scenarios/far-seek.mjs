import { statSync } from 'node:fs';
import { join } from 'node:path';
import { MEDIA } from '../folders.mjs';
import { kilobytesOf, repeat } from '../harness/playback.mjs';
import { visit } from '../harness/visit.mjs';
import { secondsOf } from '../media/library.mjs';
import { SEEK_SECONDS } from '../media/signal.mjs';
import { oneFile } from '../players/ours.mjs';
import { figure, table, target } from '../report/markdown.mjs';

const FILES = { 'fragmented MP4': 'fragmented.mp4', 'constant-rate MP3': 'long.mp3' };
/** Each file is the song ten times, and the seek goes to the mark in the last round. */
const ROUNDS = 10;

function seekFar(name, file) {
  const length = secondsOf(file);
  const seconds = (length * (ROUNDS - 1)) / ROUNDS + SEEK_SECONDS;
  const kilobytesBefore = (statSync(join(MEDIA, file)).size * seconds) / length / 1024;
  return visit({ name, html: oneFile(file) }, async (opened) => {
    await opened.firstSound();
    const { ms } = await opened.seek(seconds);
    // Counted from navigation, so that reading the whole file early would show too.
    const kilobytes = kilobytesOf(opened.requests.filter(({ path }) => path.endsWith(file)));
    return { ms, kilobytes, percent: (100 * kilobytes) / kilobytesBefore };
  });
}

export const title = 'A seek to 48 minutes';

export async function run() {
  const [rows, targets] = [[], []];
  for (const [name, file] of Object.entries(FILES)) {
    const { ms, kilobytes, percent } = await repeat(() => seekFar(name, file));
    rows.push([name, figure(ms, 'ms'), figure(kilobytes, 'KB')]);
    targets.push(target(`Fetched, against what lies before the target, ${name}`, percent, 5, '%'));
  }
  return { table: table([['', 'Seek', 'Fetched since navigation'], ...rows]), targets };
}
