// What the whole browser uses, over all its processes.
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { median } from '../report/statistics.mjs';

const MEMORY_READINGS = 5;
const IDLE = { stepMs: 200, maxCpuSeconds: 0.025, maxSteps: 25 };

const processesOf = async (session) => (await session.send('SystemInfo.getProcessInfo')).processInfo;

/** Proportional set size, which counts a shared page once. Only Linux tells it. */
export function megabytesOf(processId) {
  try {
    return Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${processId}/smaps_rollup`, 'utf8'))[1]) / 1024;
  } catch {
    return process.platform === 'linux' ? 0 : NaN;
  }
}

/** Over the next `seconds`: the median of `megabytes`, and `cpuPercent` of one core. */
export async function usageOver(browser, seconds) {
  const session = await browser.newBrowserCDPSession();
  const before = await processesOf(session);
  const startMs = performance.now();
  const readings = [];
  for (let count = 1; count <= MEMORY_READINGS; count++) {
    await sleep(startMs + (count * seconds * 1000) / MEMORY_READINGS - performance.now());
    readings.push((await processesOf(session)).reduce((sum, { id }) => sum + megabytesOf(id), 0));
  }
  const cpuSeconds = (await processesOf(session)).reduce((sum, { id, cpuTime }) => sum + cpuTime - (before.find((earlier) => earlier.id === id)?.cpuTime ?? 0), 0);
  const cpuPercent = (100 * cpuSeconds) / ((performance.now() - startMs) / 1000);
  await session.detach();
  return { megabytes: median(readings), cpuPercent };
}

/** A new browser is busy with itself for a while, which would slow the page down. */
export async function untilIdle(browser) {
  const session = await browser.newBrowserCDPSession();
  for (let step = 0, before = -Infinity; step < IDLE.maxSteps; step++) {
    const cpuSeconds = (await processesOf(session)).reduce((sum, { cpuTime }) => sum + cpuTime, 0);
    if (cpuSeconds - before < IDLE.maxCpuSeconds) break;
    before = cpuSeconds;
    await sleep(IDLE.stepMs);
  }
  await session.detach();
}
