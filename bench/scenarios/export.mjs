import { Link } from '../harness/link.mjs';
import { usageOver } from '../harness/usage.mjs';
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
  const html = oursPage(`() => streamMix(new Player({ tracks: [1, 2].map((track) => ({ src: '/media/${need('three-hours.mp4')}', track })) }), new WritableStream(),
    { end: ${Math.min(LONG_SECONDS, secondsOf('three-hours.mp4'))}, onProgress: (fraction) => { window.fraction = fraction; }, onReport() {} })`);
  return visit({ name: 'two hours', html }, async ({ page, browser }) => {
    await page.waitForFunction(() => window.work);
    await page.evaluate(() => { void window.work(); });
    const readings = QUARTERS.map(() => []);
    for (let fraction = 0; fraction < 1; fraction = await page.evaluate(() => window.fraction ?? 0)) {
      readings[Math.floor(fraction * QUARTERS.length)].push((await usageOver(browser, 1)).megabytes);
    }
    return readings.map(median);
  }, fastLink());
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
