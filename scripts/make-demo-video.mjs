// Makes demo/media/recording.mp4 and its peaks, with the demo's music in it. Needs ffmpeg and a build. Usage: npm run demo-video
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { RATE, SECONDS } from './demo-music/score.mjs';
import { frameAt, FRAMES_PER_SECOND, HEIGHT, WIDTH } from './demo-video/picture.mjs';
import { gameSound, microphoneSound } from './demo-video/sounds.mjs';

const cwd = fileURLToPath(new URL('../demo/media/', import.meta.url));
const words = (text) => text.split(' ');

function* frames() {
  for (let frame = 0; frame < SECONDS * FRAMES_PER_SECOND; frame++) yield frameAt(frame / FRAMES_PER_SECOND);
}

const folder = mkdtempSync(join(tmpdir(), 'demo-video-'));
try {
  const sounds = [gameSound(), microphoneSound()].flatMap((samples, index) => {
    writeFileSync(join(folder, `${index}`), samples);
    return [...words(`-f f32le -ar ${RATE} -ac 1 -i`), join(folder, `${index}`)];
  });
  const tracks = [['Game', '1', 48], ['Microphone', '2', 48], ['Music', '[music]', 96]].flatMap(([name, from, kilobits], index) =>
    words(`-map ${from} -b:a:${index} ${kilobits}k -metadata:s:a:${index} title=${name} -metadata:s:a:${index} handler_name=${name}`));
  const ffmpeg = spawn('ffmpeg', [
    ...words(`-v error -y -f rawvideo -pix_fmt rgb24 -s ${WIDTH}x${HEIGHT} -r ${FRAMES_PER_SECOND} -i -`),
    ...sounds,
    ...words('-i bass.mp3 -i keys.mp3 -i lead.mp3 -filter_complex [3][4][5]amix=3:normalize=0,volume=0.5[music] -map 0'),
    ...tracks,
    // Frequent key frames make seeks quick.
    ...words('-c:v libx264 -preset veryfast -crf 23 -g 15 -pix_fmt yuv420p -c:a aac -aac_pns 0 -movflags +faststart -fflags +bitexact recording.mp4'),
  ], { cwd, stdio: ['pipe', 'inherit', 'inherit'] });
  const [[status]] = await Promise.all([once(ffmpeg, 'close'), pipeline(frames(), ffmpeg.stdin)]);
  if (status !== 0) throw new Error('ffmpeg could not write recording.mp4.');
  execFileSync(process.execPath, [resolve(process.env.OUT_DIR || 'dist', 'cli.js'), ...words('peaks --force recording.mp4')], { cwd, stdio: 'inherit' });
} finally {
  rmSync(folder, { recursive: true });
}
