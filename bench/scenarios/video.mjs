import { setTimeout as sleep } from 'node:timers/promises';
import { visit } from '../harness/visit.mjs';
import { videoSpans } from '../media/library.mjs';
import { oneFile } from '../players/ours.mjs';
import { figure, table, target } from '../report/markdown.mjs';

const PLAY_SECONDS = 8;

const overlap = ([start, end], [otherStart, otherEnd]) => Math.max(0, Math.min(end, otherEnd) - Math.max(start, otherStart));
const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The share is of the video that lies before the last byte fetched. */
function fetchVideo(name, file) {
  const video = videoSpans(file);
  return visit({ name, html: oneFile(file) }, async (opened) => {
    const { ms } = await opened.firstSound();
    await sleep(PLAY_SECONDS * 1000);
    const [played, buffered] = await opened.page.evaluate(() => [window.player.currentTime, window.player.buffered.end(window.player.buffered.length - 1)]);
    const fetched = opened.requests.filter(({ path }) => path.endsWith(file)).map(({ start, bytes }) => [start, start + bytes]);
    const videoBytesIn = (range) => sum(video.map((packet) => overlap(packet, range)));
    const percent = (100 * sum(fetched.map(videoBytesIn))) / videoBytesIn([0, Math.max(...fetched.map(([, end]) => end))]);
    return { percent, row: [name, figure(ms, 'ms'), figure(played, 's'), figure(buffered, 's'), fetched.length, figure(percent, '%')] };
  });
}

export const title = 'A recording with 8 Mbit/s of video';

export async function run() {
  const chunks = await fetchVideo('Interleaved by the second', 'video-chunks.mp4');
  const frames = await fetchVideo('Interleaved by the frame', 'video-frames.mp4');
  return {
    table: table([['', 'First sound', `Played in ${PLAY_SECONDS} s`, 'Buffered to', 'Requests', 'Video fetched'], chunks.row, frames.row]),
    targets: [target('Video fetched, interleaved by the second', chunks.percent, 5, '%')],
  };
}
