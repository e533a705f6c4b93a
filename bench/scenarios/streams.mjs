import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { MEDIA } from '../folders.mjs';
import { Link } from '../harness/link.mjs';
import { repeat } from '../harness/playback.mjs';
import { untilIdle } from '../harness/usage.mjs';
import { visit } from '../harness/visit.mjs';
import { need } from '../media/library.mjs';
import { options } from '../options.mjs';
import { playerPage } from '../players/ours.mjs';
import { target } from '../report/markdown.mjs';
import { printWaterfall } from '../report/waterfall.mjs';

const OPUS_PLAY_SECONDS = 12;
const PACKET_BYTES = 1400;

const encodeOpus = (out) => execFileSync('ffmpeg', ['-v', 'error', '-y', '-i', need('song.wav'), '-t', '30', '-c:a', 'libopus', '-b:a', '64k', '-vbr', 'off', out], { cwd: MEDIA });

/** Serves `bytes` as a chunked reply over a link of its own. The page and the scripts come over the usual one. */
async function serveChunked(bytes, link) {
  const server = createServer(async (_, response) => {
    await link.roundTrip();
    response.writeHead(200, { 'content-type': 'audio/ogg', 'access-control-allow-origin': '*' });
    for (let at = 0; at < bytes.length && !response.destroyed; at += PACKET_BYTES) {
      await link.carry(PACKET_BYTES);
      response.write(bytes.subarray(at, at + PACKET_BYTES));
    }
    response.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}/radio`, close: () => server.close().closeAllConnections() };
}

/** As with a speech service: the page asks to play, and the first chunk comes a moment later. Nothing follows it. */
function pcmStart() {
  return visit({ name: 'PCM', html: playerPage('format="int16 le mono 24000"') }, async ({ page, browser }) => {
    await page.waitForFunction(() => window.player?.play);
    await page.evaluate(() => {
      window.player.srcObject = new ReadableStream({ start: (controller) => { window.controller = controller; } });
      void window.player.play();
    });
    await page.waitForFunction(() => window.player.readyState > 0);
    await untilIdle(browser);
    return page.evaluate(async () => {
      const sentAt = Date.now();
      window.controller.enqueue(Int16Array.from({ length: 2400 }, (_, frame) => 8000 * Math.cos(frame / 10)));
      return { ms: (await window.ear.firstSound).at - sentAt };
    });
  });
}

/** From setting `src`, in a page that has not yet started the engine. */
function opusStart(url) {
  return visit({ name: 'Opus', html: playerPage('') }, async ({ page, requests }) => {
    await page.waitForFunction(() => window.player?.play);
    const [from, to] = await page.evaluate(async (src) => {
      const askedAt = Date.now();
      void Object.assign(window.player, { src }).play();
      return [askedAt, (await window.ear.firstSound).at];
    }, url);
    if (options.trace) printWaterfall('Opus: first sound', requests.filter(({ askedAt }) => askedAt >= from), from, to);
    await sleep(OPUS_PLAY_SECONDS * 1000);
    return { ms: to - from, skips: await page.evaluate(() => window.player.stats.underruns) };
  });
}

export const title = 'Streams';

export async function run() {
  const pcm = await repeat(pcmStart);
  const radio = await serveChunked(readFileSync(join(MEDIA, need('song-64k.opus', encodeOpus))), new Link({ megabitsPerSecond: 0.1 }));
  const opus = await repeat(() => opusStart(radio.url)).finally(radio.close);
  return {
    targets: [
      target('First sound after the first 100 ms of PCM', pcm.ms, 100, 'ms'),
      target('First sound of 64 kbit/s Opus on a 100 kbit/s link', opus.ms, 1000, 'ms'),
      target(`Its underruns in ${OPUS_PLAY_SECONDS} s`, opus.skips, 0),
    ],
  };
}
