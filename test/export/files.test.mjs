import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { expect } from 'chai';
import { makeStems, openPage, openSite, playerOf, RATE, SCRIPT, useBrowser } from '../pages/stage.mjs';
import { matchDb, signal } from '../support/signal.js';

const skip = Boolean(spawnSync('ffmpeg', ['-version']).error) && 'ffmpeg is not installed';
const folder = mkdtempSync(join(tmpdir(), 'export-'));
const SECONDS = 2;

function decode(path, track = 0) {
  const { stdout, stderr } = spawnSync('ffmpeg', ['-v', 'error', '-i', path, '-map', `0:a:${track}`, '-af', 'pan=mono|c0=c0', '-f', 'f32le', '-'], { maxBuffer: Infinity });
  expect(String(stderr)).to.equal('');
  return new Float32Array(new Uint8Array(stdout).buffer);
}

async function openPlayer(attributes) {
  const { files, mix } = await makeStems({ seconds: SECONDS });
  return { mix, page: await openPage(await openSite(files), SCRIPT + playerOf(Object.keys(files), attributes)) };
}

async function exported(page, options) {
  const url = await page.evaluate(async (given) => {
    const file = await (await import('/dist/export.js')).exportMix(window.player, given);
    return new Promise((resolve) => Object.assign(new FileReader(), { onload: ({ target }) => resolve(target.result) }).readAsDataURL(file));
  }, options);
  const path = join(folder, options.format);
  writeFileSync(path, Buffer.from(url.split(',')[1], 'base64'));
  return path;
}

describe('exported files', () => {
  useBrowser();
  after(() => rmSync(folder, { recursive: true }));

  it('read back in ffmpeg on the sample', { skip }, async () => {
    const { page, mix } = await openPlayer();
    for (const [format, minDb] of [['wav', 70], ['wav24', 115], ['wav-float', 130], ['mp3', 20], ['opus', 20]]) {
      expect(matchDb(decode(await exported(page, { format })), mix), format).to.be.above(minDb);
    }
    const path = await exported(page, { format: 'mp4' });
    // Some versions of ffmpeg keep all of the last packet.
    for (const track of [0, 1]) expect(matchDb(decode(path, track).subarray(0, mix.length), signal({ seed: track + 1, rate: RATE, length: mix.length }))).to.be.above(20);
    const { streams } = JSON.parse(spawnSync('ffprobe', ['-v', 'error', '-show_streams', '-of', 'json', path]).stdout);
    expect(streams.map(({ tags, duration }) => [tags.handler_name, Number(duration)])).to.eql([['1', SECONDS], ['2', SECONDS]]);
    const resampled = await exported(page, { format: 'mp3', sampleRate: 44100, bitrate: 128_000 });
    const bytes = readFileSync(resampled);
    expect([decode(resampled).length, bytes.readUInt32BE(bytes.indexOf('Info') + 12)]).to.eql([SECONDS * 44100, bytes.length]);
  });

  it('are downloaded by the panel, which tells of clipping and of failure', async () => {
    const { page } = await openPlayer('exportable loop-start="0.5" loop-end="1"');
    const save = async () => (await Promise.all([page.waitForEvent('download'), page.getByRole('button', { name: 'Export file' }).click()]))[0];
    await page.getByRole('button', { name: 'Export', exact: true }).click();
    await page.getByLabel('Range').selectOption('loop');
    const download = await save();
    expect([download.suggestedFilename(), readFileSync(await download.path()).length]).to.eql(['mix.wav', 44 + 2 * RATE]);
    await page.getByText(/^Exported mix\.wav\. Peak: −\d/).first().waitFor();

    await page.evaluate(() => { window.player.tracks[0].gain = 20; });
    await page.getByLabel('Separate stems').check();
    const zip = readFileSync(await (await save()).path());
    expect(zip.toString('latin1', zip.readUInt32LE(zip.length - 6)).match(/\d\d \d\.wav/g)).to.eql(['01 1.wav', '02 2.wav']);
    await page.getByText(/The sound clips/).first().waitFor();

    await page.evaluate(() => { window.player.addTrack({ src: '/missing.wav', label: 'Bass' }); });
    await page.getByRole('button', { name: 'Export file' }).click();
    await page.getByText(/The export failed.*"Bass"/).first().waitFor();
    expect(page.uncaught).to.eql([]);
  });
});
