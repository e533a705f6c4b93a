import { Link } from '../harness/link.mjs';
import { visit } from '../harness/visit.mjs';
import { need } from '../media/library.mjs';
import { SAMPLE_RATE, SONG_SECONDS } from '../media/signal.mjs';
import { playerPage } from '../players/ours.mjs';
import { figure, table, target } from '../report/markdown.mjs';

const TRACKS = 8;

async function computePeaks({ blobs, songSeconds }) {
  const { player } = window;
  await customElements.whenDefined('multitrack-player');
  const startMs = performance.now();
  if (blobs.length === 1) player.srcObject = blobs[0];
  else for (const srcObject of blobs) player.append(Object.assign(document.createElement('track-strip'), { srcObject }));
  const isDone = () => player.tracks.length > 0 && player.tracks.every(({ waveform }) => waveform?.duration > songSeconds - 0.1);
  while (!isDone()) await new Promise((resolve) => setTimeout(resolve, 20));
  return performance.now() - startMs;
}

/** All at once and at the files' own rate, which is its quickest way. */
async function decodeWhole({ blobs, sampleRate }) {
  const context = new OfflineAudioContext(2, 1, sampleRate);
  const startMs = performance.now();
  await Promise.all(blobs.map(async (blob) => context.decodeAudioData(await blob.arrayBuffer())));
  return performance.now() - startMs;
}

/** The files are in memory before the clock starts, so that the link plays no part. */
function time(work, file, count) {
  need(file);
  return visit({ name: `${work.name} of ${file}`, html: playerPage('') }, async ({ page }) => {
    await page.waitForLoadState();
    const blobs = await page.evaluateHandle(async ([url, length]) => {
      const bytes = await (await fetch(url)).arrayBuffer();
      return Array.from({ length }, () => new Blob([bytes]));
    }, [`/media/${file}`, count]);
    return page.evaluate(work, { blobs, songSeconds: SONG_SECONDS, sampleRate: SAMPLE_RATE });
  }, { link: new Link({ megabitsPerSecond: Infinity, latencyMs: 0 }) });
}

export const title = 'Computing peaks';

export async function run() {
  const results = [
    ['stems', await time(computePeaks, 'song.mp3', TRACKS), await time(decodeWhole, 'song.mp3', TRACKS)],
    // decodeAudioData reads only a file's first track, so it gets the same packets as eight files.
    ['MP4', await time(computePeaks, 'song.mp4', 1), await time(decodeWhole, 'song.m4a', TRACKS)],
  ];
  return {
    table: table([['', 'multitrack-player', '`decodeAudioData`'], ...results.map(([name, ...times]) => [name, ...times.map((ms) => figure(ms, 'ms'))])]),
    targets: results.map(([name, ours, theirs]) => target(`Time against \`decodeAudioData\`, ${name}`, ours / theirs, 1, '×')),
  };
}
