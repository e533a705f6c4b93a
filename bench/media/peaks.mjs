// Peaks files. Ours are what `multitrack-player peaks` writes; the peers' are what audiowaveform would write.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUILD, MEDIA } from '../folders.mjs';
import { need } from './library.mjs';
import { SAMPLE_RATE, SONG_SECONDS, songSamples } from './signal.mjs';

const FRAMES_PER_POINT_OFFSET = 12;
/** What stemplayer-js's documentation asks for. */
const PEER_POINTS_PER_SECOND = 20;

/** The command's output for the song. The name changes with the command, so that no stale file is measured. */
export function needSongPeaks(...options) {
  const command = join(BUILD, 'cli.js');
  const version = createHash('sha1').update(readFileSync(command)).update(options.join()).digest('hex').slice(0, 8);
  return need(`song-${version}.dat`, (out) => {
    execFileSync(process.execPath, [command, 'peaks', '--force', ...options, need('song.wav')], { cwd: MEDIA, stdio: 'pipe' });
    renameSync(join(MEDIA, 'song.dat'), join(MEDIA, out));
  });
}

/** The command writes about as many points at any length, so the song's are stretched to `seconds`. */
export function needPeaks(seconds) {
  const song = needSongPeaks();
  return need(`${Math.round(seconds)}-${song}`, (out) => {
    const file = readFileSync(join(MEDIA, song));
    file.writeInt32LE(Math.round((file.readInt32LE(FRAMES_PER_POINT_OFFSET) * seconds) / SONG_SECONDS), FRAMES_PER_POINT_OFFSET);
    writeFileSync(join(MEDIA, out), file);
  });
}

/** 8-bit mono JSON. */
export function needPeerPeaks() {
  return need('peer-peaks.json', (out) => {
    const framesPerPoint = SAMPLE_RATE / PEER_POINTS_PER_SECOND;
    const length = SONG_SECONDS * PEER_POINTS_PER_SECOND;
    const data = new Int8Array(length * 2);
    songSamples().forEach((sample, index) => {
      const at = Math.floor(index / 2 / framesPerPoint) * 2;
      data[at] = Math.min(data[at], sample >> 8);
      data[at + 1] = Math.max(data[at + 1], sample >> 8);
    });
    writeFileSync(join(MEDIA, out), JSON.stringify({ version: 2, channels: 1, sample_rate: SAMPLE_RATE, samples_per_pixel: framesPerPoint, bits: 8, length, data: [...data] }));
  });
}
