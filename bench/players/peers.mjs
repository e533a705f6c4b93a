// Pages with the other players, each set up as its documentation shows.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { BENCH, PEER_SCRIPTS, ROOT } from '../folders.mjs';
import { need } from '../media/library.mjs';
import { needPeerPeaks } from '../media/peaks.mjs';

/** Bundles and minifies a package's file, as a site would, and gives its URL. */
function bundle(entry, name) {
  execFileSync(process.execPath, [join(ROOT, 'scripts/install-dependencies.mjs')], { cwd: BENCH, stdio: ['ignore', process.stderr, process.stderr] });
  buildSync({ entryPoints: [entry], absWorkingDir: BENCH, outfile: join(PEER_SCRIPTS, name), bundle: true, minify: true, format: 'esm', legalComments: 'none' });
  return `/peers/${name}`;
}

const urlsOf = (file, count) => Array.from({ length: count }, (_, index) => `/media/${index + 1}/${file}`);

export function stemplayer(count) {
  const peaks = urlsOf(needPeerPeaks(), count);
  const stems = urlsOf(need('song.m3u8'), count).map((src, index) => `<stemplayer-js-stem label="Stem ${index + 1}" src="${src}" waveform="${peaks[index]}"></stemplayer-js-stem>`);
  return `<script type="module" src="${bundle('@stemplayer-js/stemplayer-js/element.js', 'stemplayer.js')}"></script>
<stemplayer-js id="player" autoplay><stemplayer-js-controls label="Song"></stemplayer-js-controls>${stems.join('')}</stemplayer-js>
<script>window.seekTo = (seconds) => { player.currentTime = seconds; };</script>`;
}

export function wavesurfer(count) {
  return `<div id="container"></div>
<script type="module">
  import Multitrack from '${bundle('wavesurfer-multitrack', 'wavesurfer.js')}';
  const peaks = await Promise.all(${JSON.stringify(urlsOf(needPeerPeaks(), count))}.map(async (url) => (await fetch(url)).json()));
  const tracks = ${JSON.stringify(urlsOf(need('song.mp3'), count))}.map((url, id) => ({
    id, url, startPosition: 0, peaks: [peaks[id].data.map((value) => value / 128)], options: { height: 70 },
  }));
  const player = Multitrack.create(tracks, { container });
  player.once('canplay', () => player.play());
  window.seekTo = (seconds) => player.setTime(seconds);
</script>`;
}

export function waveformPlaylist(count) {
  return `<link rel="stylesheet" href="${bundle('waveform-playlist/styles/playlist.css', 'playlist.css')}"><div id="container"></div>
<script type="module">
  import playlist from '${bundle('waveform-playlist', 'playlist.js')}';
  const player = playlist.init({ container, samplesPerPixel: 16384, zoomLevels: [16384], waveHeight: 70, timescale: true, controls: { show: true, width: 200 } });
  const events = player.getEventEmitter();
  window.seekTo = (seconds) => events.emit('select', seconds, seconds);
  await player.load(${JSON.stringify(urlsOf(need('song.mp3'), count))}.map((src, index) => ({ src, name: 'Stem ' + (index + 1) })));
  events.emit('play');
</script>`;
}

/** Its `work()` loads the stems, and gives their mix as a WAV. */
export function waveformPlaylistExport(count) {
  return `<div id="container"></div>
<script type="module">
  import playlist from '${bundle('waveform-playlist', 'playlist.js')}';
  window.work = async () => {
    const player = playlist.init({ container, samplesPerPixel: 16384, zoomLevels: [16384] });
    const events = player.getEventEmitter();
    await player.load(${JSON.stringify(urlsOf(need('song.mp3'), count))}.map((src) => ({ src })));
    player.initExporter();
    return new Promise((resolve) => {
      events.on('audiorenderingfinished', (_, blob) => resolve(blob));
      events.emit('startaudiorendering', 'wav');
    });
  };
</script>`;
}
