// The measurement that several scenarios share: start, play on, seek.
import { setTimeout as sleep } from 'node:timers/promises';
import { SEEK_SECONDS } from '../media/signal.mjs';
import { options } from '../options.mjs';
import { medians } from '../report/statistics.mjs';
import { usageOver } from './usage.mjs';
import { visit } from './visit.mjs';

const SETTLE_MS = 2000;
const TONE = {
  name: 'tone',
  html: '<script>const context = new AudioContext(), tone = new OscillatorNode(context); tone.connect(context.destination); tone.start();</script>',
};

export const kilobytesOf = (requests) => requests.reduce((sum, { bytes }) => sum + bytes, 0) / 1024;
export const scriptKilobytesOf = (requests) => kilobytesOf(requests.filter(({ path }) => path.endsWith('.js')));

function play(subject, seconds) {
  return visit(subject, async (opened) => {
    const start = await opened.firstSound();
    const figures = { firstSoundMs: start.ms, scriptKilobytes: scriptKilobytesOf(start.requests) };
    await sleep(SETTLE_MS);
    Object.assign(figures, await usageOver(opened.browser, seconds));
    if (subject !== TONE) figures.seekMs = (await opened.seek(SEEK_SECONDS)).ms;
    return figures;
  });
}

/**
 * The medians for each subject, with memory and CPU taken over `seconds` and above the tone's.
 * Subjects take turns, so that a slow spell of the machine falls on all. One that `isSlow` runs once.
 */
export async function comparePlayback(subjects, seconds) {
  const runs = new Map([TONE, ...subjects].map((subject) => [subject, []]));
  for (let run = 0; run < options.runs; run++) {
    for (const [subject, results] of runs) if (!run || !subject.isSlow) results.push(await play(subject, seconds));
  }
  const [tone, ...results] = [...runs.values()].map(medians);
  return results.map((result) => ({ ...result, megabytes: result.megabytes - tone.megabytes, cpuPercent: result.cpuPercent - tone.cpuPercent }));
}

/** The medians of the figures that `measure` gives, over the runs. */
export async function repeat(measure) {
  const results = [];
  while (results.length < options.runs) results.push(await measure());
  return medians(results);
}
