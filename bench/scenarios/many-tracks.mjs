import { judgeRecording } from '../harness/judge-recording.mjs';
import { visit } from '../harness/visit.mjs';
import { decodeLeft } from '../media/library.mjs';
import { SAMPLE_RATE } from '../media/signal.mjs';
import { oneFile, stems } from '../players/ours.mjs';
import { figure, table, target } from '../report/markdown.mjs';

const TRACKS = 64;
const PLAY_SECONDS = 60;
/** At the files' rate, so that the output can be compared with them sample by sample. */
const START = `<script type="module">player.audioContext = new AudioContext({ sampleRate: ${SAMPLE_RATE} }); player.play();</script>`;

async function takeRecording() {
  const [start, { at, samples }] = await Promise.all([window.ear.firstSound, window.ear.recording]);
  const reader = new FileReader();
  reader.readAsDataURL(new Blob([samples]));
  await new Promise((resolve) => { reader.onload = resolve; });
  return { base64: reader.result.split(',')[1], ms: at - start.at };
}

export const title = '64 stereo tracks for a minute';

export async function run() {
  const [rows, targets] = [[], []];
  for (const [name, file, html] of [['stems', 'song.mp3', stems('song.mp3', TRACKS, { attributes: '' })], ['MP4', 'wide.mp4', oneFile('wide.mp4', '')]]) {
    const { base64, ms } = await visit({ name, html: html + START }, ({ page }) => page.evaluate(takeRecording), { recordSeconds: PLAY_SECONDS });
    const heard = new Float32Array(new Uint8Array(Buffer.from(base64, 'base64')).buffer);
    const { exactFrames, silences, silentFrames } = judgeRecording(heard, decodeLeft(file, PLAY_SECONDS + 1).map((sample) => TRACKS * sample));
    rows.push([name, figure(exactFrames / SAMPLE_RATE, 's'), silences, figure((1000 * silentFrames) / SAMPLE_RATE, 'ms')]);
    targets.push(
      target(`Time from the first wrong sample on, ${name}`, (1000 * (heard.length - exactFrames)) / SAMPLE_RATE, 0, 'ms'),
      // An audio thread that misses its turn leaves no trace in the samples, but it falls behind the clock.
      target(`Audio thread behind the clock, ${name}`, Math.max(0, ms - (1000 * heard.length) / SAMPLE_RATE), 50, 'ms'),
    );
  }
  return { table: table([['', 'Exact until', 'Dropouts', 'Silent for'], ...rows]), targets };
}
