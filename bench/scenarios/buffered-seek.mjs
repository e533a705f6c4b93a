import { repeat } from '../harness/playback.mjs';
import { visit } from '../harness/visit.mjs';
import { SEEK_SECONDS } from '../media/signal.mjs';
import { oneFile, stems } from '../players/ours.mjs';
import { target } from '../report/markdown.mjs';

/** Far enough that the target is fetched but not yet decoded. */
const JUMP_SECONDS = 10;

async function playUpTo([from, to]) {
  const { player } = window;
  player.currentTime = from;
  const isBuffered = ({ buffered } = player) => Array.from({ length: buffered.length }).some((_, index) => buffered.start(index) <= to && buffered.end(index) >= to + 2);
  while (player.currentTime < from + 1.5 || !isBuffered()) await new Promise((resolve) => setTimeout(resolve, 50));
}

export const title = 'A seek into what is buffered';

export async function run() {
  const targets = [];
  for (const [name, html] of [['stems', stems('song.mp3', 8)], ['MP4', oneFile('song.mp4')]]) {
    const { ms } = await visit({ name, html }, async (opened) => {
      await opened.firstSound();
      return repeat(async () => {
        await opened.page.evaluate(playUpTo, [SEEK_SECONDS - JUMP_SECONDS, SEEK_SECONDS]);
        return { ms: (await opened.seek(SEEK_SECONDS)).ms };
      });
    });
    targets.push(target(`Seek, ${name}`, ms, 50, 'ms'));
  }
  return { targets };
}
