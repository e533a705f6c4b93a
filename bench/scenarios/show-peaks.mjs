import { repeat, scriptKilobytesOf } from '../harness/playback.mjs';
import { visit } from '../harness/visit.mjs';
import { needSongPeaks } from '../media/peaks.mjs';
import { stems } from '../players/ours.mjs';
import { target } from '../report/markdown.mjs';

/** Gives the longest that any strip took, from the last byte of its peaks to the frame that shows them. */
function showPeaks(name, settings) {
  return repeat(() => visit({ name, html: stems('song.mp3', 8, settings) }, async ({ page, requests }) => {
    await page.waitForFunction(() => window.seekTo);
    const ms = await page.evaluate(async () => {
      const shownAtMs = await window.waveformsShown();
      const arrivals = [...document.querySelectorAll('track-strip')].map(({ peaks }) => performance.getEntriesByName(new URL(peaks, location).href)[0].responseEnd);
      return Math.max(...arrivals.map((arrivedAtMs, index) => shownAtMs[index] - arrivedAtMs));
    });
    return { ms, scriptKilobytes: scriptKilobytesOf(requests) };
  }));
}

export const title = 'Waveforms from peaks';

export async function run() {
  const idle = await showPeaks('peaks alone', { attributes: 'preload="none"' });
  const starting = await showPeaks('peaks while starting', {});
  const fine = await showPeaks('fine peaks', { attributes: 'preload="none"', peaks: needSongPeaks('--points', '65536') });
  return {
    targets: [
      target('Script to show peaks', idle.scriptKilobytes, 35, 'KB'),
      target('From arrival to screen, with `preload="none"`', idle.ms, 100, 'ms'),
      target('The same, with 256 frames a point', fine.ms, 100, 'ms'),
      target('From arrival to screen, while playback starts', starting.ms, 100, 'ms'),
    ],
  };
}
