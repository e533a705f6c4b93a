import { setTimeout as sleep } from 'node:timers/promises';
import { Link } from '../harness/link.mjs';
import { visitUnattended } from '../harness/unattended.mjs';
import { visit } from '../harness/visit.mjs';
import { need, secondsOf } from '../media/library.mjs';
import { SONG_SECONDS } from '../media/signal.mjs';
import { options } from '../options.mjs';
import { waveformPlaylistExport } from '../players/peers.mjs';
import { figure, table, target } from '../report/markdown.mjs';
import { median } from '../report/statistics.mjs';

const TRACKS = 8;
const LONG_SECONDS = 7200;
const QUARTERS = [1, 2, 3, 4];
const MIN_SPEED = 20;
const MAX_QUARTER_SECONDS = 120;

const fastLink = () => ({ link: new Link({ megabitsPerSecond: Infinity, latencyMs: 0 }) });

const oursPage = (work) => `<script type="module">
  import { Player } from '/dist/core.js';
  import { exportMix, streamMix } from '/dist/export.js';
  window.work = ${work};
</script>`;

/** From the first request for audio until the whole WAV is there. */
function timeOf(name, html) {
  return visit({ name, html }, async ({ page }) => {
    await page.waitForFunction(() => window.work);
    const { ms, size } = await page.evaluate(async () => {
      const startMs = performance.now();
      const blob = await window.work();
      return { ms: performance.now() - startMs, size: blob.size };
    });
    if (size < SONG_SECONDS * 44_000 * 4) throw new Error(`${name} exported only ${size} bytes.`);
    return ms;
  }, fastLink());
}

/** The browser's megabytes in each quarter of the export. */
function memoryCourse() {
  const html = `${oursPage(`(onProgress) => streamMix(new Player({ tracks: [1, 2].map((track) => ({ src: '/media/${need('three-hours.mp4')}', track })) }), new WritableStream(),
    { end: ${Math.min(LONG_SECONDS, secondsOf('three-hours.mp4'))}, onProgress, onReport() {} })`)}<script type="module">
    let done = 0;
    await work((fraction) => fraction * ${QUARTERS.length} >= done + 1 && fetch('/quarter/' + ++done));
  </script>`;
  return visitUnattended(html, fastLink().link, async ({ requests, megabytes }) => {
    const readings = QUARTERS.map(() => []);
    for (let done = 0; done < QUARTERS.length; done = requests.filter(({ path }) => path.startsWith('/quarter/')).length) {
      if (readings[done].push(megabytes()) > MAX_QUARTER_SECONDS) throw new Error(`A quarter of the long export took over ${MAX_QUARTER_SECONDS} s.`);
      await sleep(1000);
    }
    return readings.map(median);
  });
}

export const title = 'Export';

export async function run() {
  const tracks = Array.from({ length: TRACKS }, (_, index) => ({ src: `/media/${index + 1}/${need('song.mp3')}` }));
  const pages = [['multitrack-player', oursPage(`() => exportMix(new Player({ tracks: ${JSON.stringify(tracks)} }), { onReport() {} })`)], ['waveform-playlist', waveformPlaylistExport(TRACKS)]];
  const times = pages.map(() => []);
  for (let count = 0; count < options.runs; count++) for (const [index, page] of pages.entries()) times[index].push(await timeOf(...page));
  const [ours, theirs] = times.map(median);
  console.error(`Eight stems took ${figure(ours, 'ms')}, and ${figure(theirs, 'ms')} in waveform-playlist`);
  const megabytes = await memoryCourse();
  return {
    table: [
      table([['', ...pages.map(([name]) => name)], ['Eight five-minute MP3s to WAV, with loading', figure(ours, 'ms'), figure(theirs, 'ms')]]),
      table([['Two hours of two tracks, streamed', ...QUARTERS.map((quarter) => `Quarter ${quarter}`)], ['Memory', ...megabytes.map((value) => figure(value, 'MB'))]]),
    ].join('\n\n'),
    targets: [
      target(`Time for five minutes, at ${MIN_SPEED} times real time`, ours, (1000 * SONG_SECONDS) / MIN_SPEED, 'ms'),
      target('Time against waveform-playlist', ours / theirs, 1, '×'),
      target('Memory in the last quarter against the first', megabytes.at(-1) / megabytes[0], 1.2, '×'),
    ],
  };
}
