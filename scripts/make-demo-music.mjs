// Synthesises the demo's music and writes demo/media/. Needs ffmpeg and a build. Usage: npm run demo-music
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { mixStems } from './demo-music/mix.mjs';
import { RATE } from './demo-music/score.mjs';

const media = fileURLToPath(new URL('../demo/media/', import.meta.url));
const command = resolve(process.env.OUT_DIR || 'dist', 'cli.js');
const run = (program, args) => execFileSync(program, args, { cwd: media, stdio: 'inherit' });
const encode = (args, file) => run('ffmpeg', ['-v', 'error', '-y', ...args, '-fflags', '+bitexact', file]);

const scratch = mkdtempSync(join(tmpdir(), 'demo-music-'));
try {
  const stems = mixStems().map(({ name, kilobits, samples }) => {
    writeFileSync(join(scratch, name), samples);
    return { name, bitRate: `${kilobits}k`, file: `${name.toLowerCase()}.mp3`, input: ['-f', 'f32le', '-ar', `${RATE}`, '-ac', '2', '-i', join(scratch, name)] };
  });
  for (const { input, bitRate, file } of stems) encode([...input, '-b:a', bitRate], file);
  const tracks = stems.flatMap(({ name, bitRate }, index) => ['-map', `${index}`, `-b:a:${index}`, bitRate, `-metadata:s:a:${index}`, `title=${name}`, `-metadata:s:a:${index}`, `handler_name=${name}`]);
  // Noise substitution would make the samples differ from one decoder to the next.
  encode([...stems.flatMap(({ input }) => input), ...tracks, '-c:a', 'aac', '-aac_pns', '0', '-movflags', '+faststart'], 'song.mp4');
  run(process.execPath, [command, 'peaks', '--force', 'song.mp4', ...stems.map(({ file }) => file)]);
} finally {
  rmSync(scratch, { recursive: true });
}
