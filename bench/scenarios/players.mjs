import { comparePlayback } from '../harness/playback.mjs';
import { chosen } from '../options.mjs';
import { oneFile, stems } from '../players/ours.mjs';
import { stemplayer, waveformPlaylist, wavesurfer } from '../players/peers.mjs';
import { playbackTable, target } from '../report/markdown.mjs';

const TRACKS = 8;
/** One whole segment of stemplayer-js, which works in bursts. */
const PLAY_SECONDS = 10;
const LIMITS = [['First sound', 'firstSoundMs', 0.6], ['Seek', 'seekMs', 0.35], ['Memory', 'megabytes', 0.7], ['CPU', 'cpuPercent', 1.25]];

const PLAYERS = chosen('players', {
  stems: () => ({ name: 'multitrack-player, stems', kind: 'stems', html: stems('song.mp3', TRACKS) }),
  mp4: () => ({ name: 'multitrack-player, MP4', kind: 'MP4', html: oneFile('song.mp4') }),
  stemplayer: () => ({ name: 'stemplayer-js', isRival: true, html: stemplayer(TRACKS) }),
  wavesurfer: () => ({ name: 'wavesurfer-multitrack', isSlow: true, html: wavesurfer(TRACKS) }),
  playlist: () => ({ name: 'waveform-playlist', isSlow: true, html: waveformPlaylist(TRACKS) }),
});

export const title = 'Eight five-minute stems';

export async function run() {
  const subjects = PLAYERS.map(([, make]) => make());
  const results = await comparePlayback(subjects, PLAY_SECONDS);
  const rival = results[subjects.findIndex(({ isRival }) => isRival)];
  const targets = subjects.flatMap(({ kind }, index) => (kind ? [
    ...(rival ? LIMITS : []).map(([name, key, limit]) => target(`${name} against stemplayer-js, ${kind}`, results[index][key] / rival[key], limit, '×')),
    target(`Script by first sound, ${kind}`, results[index].scriptKilobytes, 120, 'KB'),
  ] : []));
  return { table: playbackTable(subjects, results), targets };
}
