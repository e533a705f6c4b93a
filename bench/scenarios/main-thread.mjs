import { setTimeout as sleep } from 'node:timers/promises';
import { visit } from '../harness/visit.mjs';
import { SEEK_SECONDS } from '../media/signal.mjs';
import { oneFile, stems } from '../players/ours.mjs';
import { target } from '../report/markdown.mjs';

const PLAY_MS = 3000;

/** From a trace, because a page is told only of tasks over 50 ms. */
async function longestTaskMs(opened) {
  await opened.firstSound();
  await opened.browser.startTracing(opened.page, { categories: ['toplevel'] });
  await sleep(PLAY_MS);
  await opened.seek(SEEK_SECONDS);
  await sleep(PLAY_MS);
  const { traceEvents } = JSON.parse(await opened.browser.stopTracing());
  const threadOf = ({ pid, tid }) => `${pid}/${tid}`;
  const mainThreads = new Set(traceEvents.filter(({ name, args }) => name === 'thread_name' && args.name === 'CrRendererMain').map(threadOf));
  const tasks = traceEvents.filter((event) => event.dur && mainThreads.has(threadOf(event)));
  if (tasks.length === 0) throw new Error('The trace holds no task of the main thread.');
  return tasks.reduce((longest, { dur }) => Math.max(longest, dur), 0) / 1000;
}

export const title = 'The main thread while playing and seeking';

export async function run() {
  const targets = [];
  for (const [name, html] of [['8 stems', stems('song.mp3', 8)], ['MP4 of 64 tracks', oneFile('wide.mp4')]]) {
    targets.push(target(`Longest task, ${name}`, await visit({ name, html }, longestTaskMs), 50, 'ms'));
  }
  return { targets };
}
