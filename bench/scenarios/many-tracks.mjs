import { visit } from '../harness/visit.mjs';
import { decodeLeft } from '../media/library.mjs';
import { SAMPLE_RATE } from '../media/signal.mjs';
import { oneFile, stems } from '../players/ours.mjs';
import { target } from '../report/markdown.mjs';

const TRACKS = 64;
const PLAY_SECONDS = 60;
const BLOCK_FRAMES = 128;
/** The start fades in. */
const FIRST_FRAME = 4096;
/** -50 dB. One missing track of 64 is an error of -36 dB. */
const MAX_ERROR_SHARE = 1e-5;
/** At the files' rate, so that the output can be compared with them sample by sample. */
const START = `<script type="module">player.audioContext = new AudioContext({ sampleRate: ${SAMPLE_RATE} }); player.play();</script>`;

/** How many blocks of `heard` are not the sum of the tracks. After a stall, all are late and so all are wrong. */
function countWrongBlocks(heard, track) {
  function errorShare(start, shift) {
    let [error, energy] = [0, 0];
    for (let frame = start; frame < start + BLOCK_FRAMES; frame++) {
      error += (heard[frame] - TRACKS * track[frame + shift]) ** 2;
      energy += (TRACKS * track[frame + shift]) ** 2;
    }
    return error / energy;
  }
  const shifts = Array.from({ length: 2 * FIRST_FRAME }, (_, index) => index - FIRST_FRAME);
  const shift = shifts.find((candidate) => errorShare(FIRST_FRAME, candidate) < MAX_ERROR_SHARE) ?? 0;
  let count = 0;
  for (let start = FIRST_FRAME; start < heard.length; start += BLOCK_FRAMES) if (!(errorShare(start, shift) < MAX_ERROR_SHARE)) count++;
  return count;
}

async function takeRecording() {
  const [start, { at, samples }] = await Promise.all([window.ear.firstSound, window.ear.recording]);
  const reader = new FileReader();
  reader.readAsDataURL(new Blob([samples]));
  await new Promise((resolve) => { reader.onload = resolve; });
  return { base64: reader.result.split(',')[1], ms: at - start.at };
}

export const title = '64 stereo tracks for a minute';

export async function run() {
  const targets = [];
  for (const [name, file, html] of [['stems', 'song.mp3', stems('song.mp3', TRACKS, { attributes: '' })], ['MP4', 'wide.mp4', oneFile('wide.mp4', '')]]) {
    const { base64, ms } = await visit({ name, html: html + START }, ({ page }) => page.evaluate(takeRecording), { recordSeconds: PLAY_SECONDS });
    const heard = new Float32Array(new Uint8Array(Buffer.from(base64, 'base64')).buffer);
    targets.push(
      target(`Blocks of ${BLOCK_FRAMES} frames that differ from ffmpeg's, ${name}`, countWrongBlocks(heard, decodeLeft(file, PLAY_SECONDS + 1)), 0),
      // An audio thread that misses its turn leaves no trace in the samples, but it falls behind the clock.
      target(`Audio thread behind the clock, ${name}`, Math.max(0, ms - (1000 * heard.length) / SAMPLE_RATE), 50, 'ms'),
    );
  }
  return { targets };
}
