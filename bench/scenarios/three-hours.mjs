import { comparePlayback } from '../harness/playback.mjs';
import { oneFile } from '../players/ours.mjs';
import { playbackTable, target } from '../report/markdown.mjs';

export const title = 'A three-hour MP4';

export async function run() {
  const subjects = [{ name: '5 minutes, 8 tracks', html: oneFile('song.mp4') }, { name: '3 hours, 6 tracks, `moov` last', html: oneFile('three-hours.mp4') }];
  const [short, long] = await comparePlayback(subjects, 2);
  return {
    table: playbackTable(subjects, [short, long]),
    targets: [
      target('First sound against five minutes', long.firstSoundMs / short.firstSoundMs, 2, '×'),
      target('Memory against five minutes', long.megabytes / short.megabytes, 1.3, '×'),
    ],
  };
}
