// What the whole browser uses, over all its processes.
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { median } from '../report/statistics.mjs';

const MEMORY_READINGS = 5;

/** Proportional set size, which counts a shared page once. Only Linux tells it. */
function megabytesOf(processId) {
  try {
    return Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${processId}/smaps_rollup`, 'utf8'))[1]) / 1024;
  } catch {
    return process.platform === 'linux' ? 0 : NaN;
  }
}

/** Over the next `seconds`: the median of `megabytes`, and `cpuPercent` of one core. */
export async function usageOver(browser, seconds) {
  const session = await browser.newBrowserCDPSession();
  const processes = async () => (await session.send('SystemInfo.getProcessInfo')).processInfo;
  const before = await processes();
  const startMs = performance.now();
  const readings = [];
  for (let count = 1; count <= MEMORY_READINGS; count++) {
    await sleep(startMs + (count * seconds * 1000) / MEMORY_READINGS - performance.now());
    readings.push((await processes()).reduce((sum, { id }) => sum + megabytesOf(id), 0));
  }
  const cpuSeconds = (await processes()).reduce((sum, { id, cpuTime }) => sum + cpuTime - (before.find((earlier) => earlier.id === id)?.cpuTime ?? 0), 0);
  const cpuPercent = (100 * cpuSeconds) / ((performance.now() - startMs) / 1000);
  await session.detach();
  return { megabytes: median(readings), cpuPercent };
}
