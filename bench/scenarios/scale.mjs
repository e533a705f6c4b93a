import { comparePlayback } from '../harness/playback.mjs';
import { oneFile, stems } from '../players/ours.mjs';
import { playbackTable, target } from '../report/markdown.mjs';

const FIGURES = { firstSoundMs: 'First sound', seekMs: 'Seek', megabytes: 'Memory' };

export const title = 'Ten times the length, eight times the tracks';

export async function run() {
  const subjects = [
    { name: '8 stems', html: stems('song.mp3', 8) },
    { name: '8 stems, 50 minutes', base: 0, growth: 10, html: stems('long.mp3', 8) },
    { name: '64 stems', base: 0, growth: 8, html: stems('song.mp3', 64) },
    { name: 'MP4 of 8 tracks', html: oneFile('song.mp4') },
    { name: 'MP4 of 8 tracks, 50 minutes', base: 3, growth: 10, html: oneFile('long.mp4') },
    { name: 'MP4 of 64 tracks', base: 3, growth: 8, html: oneFile('wide.mp4') },
  ];
  const results = await comparePlayback(subjects, 2);
  const targets = subjects.flatMap(({ name, base, growth }, index) => (
    Object.entries(growth ? FIGURES : {}).map(([key, label]) => target(`${label}, ${name}`, results[index][key] / results[base][key], growth, '×'))
  ));
  return { table: playbackTable(subjects, results), targets };
}
