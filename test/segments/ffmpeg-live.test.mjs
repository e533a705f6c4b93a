// Plays what ffmpeg broadcasts on loopback, through the whole player and in real time.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { launchBrowser } from '../support/browser.mjs';
import { serveMedia } from '../support/media-server.mjs';

const TONE_HERTZ = 443;
const skip = spawnSync('ffmpeg', ['-version']).error && 'ffmpeg is not installed';

/** One tone in two playlists: on the left in one, and on the right in the other. */
function broadcast(folder) {
  const output = (pan, name) => ['-af', `pan=stereo|${pan}`, ...'-c:a aac -aac_pns 0 -f hls -hls_time 1 -hls_list_size 6 -hls_flags delete_segments+temp_file'.split(' '), name];
  const outputs = [...output('c0=c0', 'left.m3u8'), ...output('c1=c0', 'right.m3u8')];
  return spawn('ffmpeg', ['-v', 'error', '-re', '-f', 'lavfi', '-i', `sine=${TONE_HERTZ}:r=48000:d=120`, ...outputs], { cwd: folder });
}

async function listen() {
  const [{ Player }, { makeRecorder, testContext, until }] = await Promise.all([import('/dist/chunks/core.js'), import('/dist/listening.js')]);
  const recorder = await makeRecorder();
  const player = (globalThis.player = new Player({ audioContext: await testContext(), destination: recorder.node, tracks: [{ src: '/live/left.m3u8' }, { src: '/live/right.m3u8' }] }));
  await player.play();
  const joinedAt = player.currentTime;
  await until(() => player.error || (player.currentTime > joinedAt + 4 && player.seekable.start(0) > 0));
  return { error: player.error?.message, behind: player.duration - player.liveEdge, sides: [0, 1].map((side) => [...recorder.samples(side)]) };
}

test('plays two playlists of a live ffmpeg in lock, and ends when it does', { skip, timeout: 120_000 }, async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'live-'));
  const ffmpeg = broadcast(folder);
  const site = await serveMedia({ mounts: { '/live': folder, '/dist': join(folder, 'dist') }, pages: { '/page': '<!doctype html>' } });
  const browser = await launchBrowser();
  t.after(async () => {
    ffmpeg.kill('SIGKILL');
    await browser.close();
    site.close();
    rmSync(folder, { recursive: true, maxRetries: 3 });
  });
  // The core looks for the worker one folder up.
  const entryPoints = { 'chunks/core': 'src/core.ts', worker: 'src/worker.ts', worklet: 'src/worklet.ts', listening: 'test/support/listening.js' };
  await build({ absWorkingDir: fileURLToPath(new URL('../..', import.meta.url)), entryPoints, outdir: join(folder, 'dist'), bundle: true, format: 'esm', external: ['node:*'], logLevel: 'error' });
  while (!existsSync(join(folder, 'right3.ts'))) await sleep(50);
  const page = await browser.newPage();
  await page.goto(site.url('/page'));

  const { error, behind, sides: [left, right] } = await page.evaluate(listen);
  assert.equal(error, undefined);
  assert.ok(behind > 2 && behind < 5, `The live edge is ${behind} s behind.`);
  assert.ok(left.every((sample, i) => Math.abs(sample - right[i]) < 0.01), 'The sides differ.');
  // Each sample of a tone follows from the two before it, also through the fades of a busy machine, but not across a seam.
  const factor = 2 * Math.cos((2 * Math.PI * TONE_HERTZ) / 48000);
  assert.ok(left.filter((sample) => Math.abs(sample) > 0.05).length > 48000, 'There is no tone.');
  assert.equal(left.findIndex((sample, i) => i > 1 && Math.abs(sample - factor * left[i - 1] + left[i - 2]) > 0.005), -1);

  ffmpeg.stdin.end('q');
  await once(ffmpeg, 'exit');
  await page.waitForFunction(() => globalThis.player.ended);
});
