import { mkdtemp, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { expect } from 'chai';
import { EDGE_FRAMES } from './passages.mjs';
import { heardOf, makeStems, openPage, openSite, play, playerOf, playTo, SCRIPT, until, untilInPage, useBrowser } from './stage.mjs';

const HEADER_BYTES = 44;
const HOUR = 3600;
const FILE_RATE = 8000;
const FILE_BYTES = HEADER_BYTES + HOUR * FILE_RATE * 4;
const SOUND_SECONDS = 4;
const { mix } = await makeStems({ count: 1, seconds: SOUND_SECONDS });

/** An hour of silence that ends in the first stem. Most of it is a hole, which takes no time to write. */
async function writeHour(path) {
  const wav = Buffer.from((await makeStems({ count: 1, seconds: SOUND_SECONDS, rate: FILE_RATE })).files['/1.wav']);
  wav.writeUInt32LE(FILE_BYTES - 8, 4);
  wav.writeUInt32LE(FILE_BYTES - HEADER_BYTES, HEADER_BYTES - 4);
  const file = await open(path, 'w');
  await file.write(wav, 0, HEADER_BYTES, 0);
  await file.write(wav, HEADER_BYTES, wav.length - HEADER_BYTES, FILE_BYTES - wav.length + HEADER_BYTES);
  await file.close();
}

/** The bytes of objects and buffers that the page and its worker hold on to. Playwright has no session for a worker. */
async function retainedBytes(page) {
  const session = await page.context().newCDPSession(page);
  const { targetId } = (await session.send('Target.getTargets')).targetInfos.find(({ type }) => type === 'worker');
  const { sessionId } = await session.send('Target.attachToTarget', { targetId });
  const askWorker = (method) => new Promise((resolve, reject) => {
    session.once('Target.receivedMessageFromTarget', ({ message }) => resolve(JSON.parse(message).result));
    session.send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id: 1, method }) }).catch(reject);
  });
  let total = 0;
  for (const ask of [(method) => session.send(method), askWorker]) {
    await ask('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await ask('Runtime.getHeapUsage');
    total += usedSize + backingStorageSize;
  }
  await session.detach();
  return total;
}

const folder = await mkdtemp(join(tmpdir(), 'hour-'));
await writeHour(join(folder, 'hour.wav'));

describe('an hour-long file', () => {
  useBrowser();
  after(() => rm(folder, { recursive: true }));

  it('has its waveform computed and its end played, without being kept in memory', async () => {
    const site = await openSite();
    site.settings.mounts['/long'] = folder;
    const page = await openPage(site, SCRIPT + playerOf(['/long/hour.wav'], 'compute-peaks="always"'));
    await untilInPage(page, () => window.player.readyState > 0);
    await page.evaluate((seconds) => { window.player.currentTime = seconds; }, HOUR - SOUND_SECONDS);
    await play(page);
    await playTo(page, HOUR - SOUND_SECONDS + 0.5);
    const heard = await heardOf(page, mix, 50);
    expect(heard).to.have.length(1);
    expect(heard[0].from).to.be.below(EDGE_FRAMES);
    await until(() => site.bytesSent('/long') >= FILE_BYTES && !site.requests.some(({ open }) => open), 'the whole file to be scanned');
    expect(await page.evaluate(() => Boolean(window.player.tracks[0].waveform))).to.equal(true);
    expect(await retainedBytes(page)).to.be.below(FILE_BYTES / 2);
  });
});
