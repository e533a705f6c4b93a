// Makes each media file once, when it is first needed. Long files loop the song's packets, without encoding again.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { MEDIA } from '../folders.mjs';
import { SAMPLE_RATE, SONG_SECONDS, songSamples } from './signal.mjs';

/** The default of stemplayer-js's own segmenting tool. */
const SEGMENT_SECONDS = 10;
/** A multiple of 49, the period of MP3's padding at this rate, so that the loop is still a true constant-rate stream. */
const MP3_LOOP_PACKETS = 49 * 234;
const VIDEO_SECONDS = 60;

const MP3 = '-c:a libmp3lame -b:a 128k';
const run = (command, args, options) => execFileSync(command, args, { cwd: MEDIA, maxBuffer: Infinity, ...options });
const ffmpeg = (line, options) => run('ffmpeg', `-v error -y ${line}`.split(/\s+/), options);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const write = (name, content) => writeFileSync(join(MEDIA, name), content);

const mp4 = (tracks, loops, flags = '') => (out) => ffmpeg(`-stream_loop ${loops - 1} -i ${need('song.m4a')} ${'-map 0:a '.repeat(tracks)} -c copy ${flags} ${out}`);
const video = (flags) => (out) => ffmpeg(`-stream_loop -1 -i ${need('picture.mp4')} -i ${need('song.m4a')} -map 0:v -map 1:a -map 1:a -c copy -t ${VIDEO_SECONDS} -movflags +faststart ${flags} ${out}`);

/** Each segment is cut from PCM and encoded alone, as stemplayer-js's tool does. */
function playlist(out) {
  const names = times(SONG_SECONDS / SEGMENT_SECONDS, (index) => `segment-${index}.mp3`);
  ffmpeg(`-i ${need('song.wav')} ${names.map((name, index) => `-ss ${index * SEGMENT_SECONDS} -t ${SEGMENT_SECONDS} ${MP3} ${name}`).join(' ')}`);
  const entries = names.map((name) => `#EXTINF:${SEGMENT_SECONDS.toFixed(6)},\n${name}\n`).join('');
  write(out, `#EXTM3U\n#EXT-X-VERSION:3\n#EXT-X-MEDIA-SEQUENCE:0\n#EXT-X-TARGETDURATION:${SEGMENT_SECONDS}\n${entries}#EXT-X-ENDLIST\n`);
}

const RECIPES = {
  'song.wav': (out) => ffmpeg(`-f s16le -ar ${SAMPLE_RATE} -ac 2 -i - ${out}`, { input: songSamples() }),
  'song.mp3': (out) => ffmpeg(`-i ${need('song.wav')} ${MP3} ${out}`),
  // Without noise substitution, which no two decoders need render alike.
  'song.m4a': (out) => ffmpeg(`-i ${need('song.wav')} -c:a aac -aac_coder fast -aac_pns 0 -b:a 128k ${out}`),
  'song.m3u8': playlist,
  'song.mp4': mp4(8, 1, '-movflags +faststart'),
  'loop.mp3': (out) => ffmpeg(`-i ${need('song.mp3')} -c copy -frames:a ${MP3_LOOP_PACKETS} -write_xing 0 -id3v2_version 0 ${out}`),
  'long.mp3': (out) => ffmpeg(`-i concat:${times(10, () => need('loop.mp3')).join('|')} -c copy ${out}`),
  'long.mp4': mp4(8, 10, '-movflags +faststart'),
  'wide.mp4': mp4(64, 1, '-movflags +faststart'),
  'three-hours.mp4': mp4(6, 36),
  'fragmented.mp4': mp4(2, 10, '-movflags +empty_moov+default_base_moof -frag_duration 2000000'),
  'picture.mp4': (out) => ffmpeg(`-f lavfi -i testsrc2=s=640x360:r=30:d=2,noise=alls=60:allf=t -c:v libx264 -preset ultrafast -b:v 8M -maxrate 8M -bufsize 2M ${out}`),
  'video-chunks.mp4': video('-chunk_duration 1000000'),
  'video-frames.mp4': video(''),
};

/** Returns `name` once that file is in the media folder. It gets its name only when whole. */
export function need(name, recipe = RECIPES[name]) {
  if (existsSync(join(MEDIA, name))) return name;
  console.error(`Making ${name}`);
  mkdirSync(MEDIA, { recursive: true });
  const draft = `draft-${process.pid}-${name}`;
  recipe(draft);
  renameSync(join(MEDIA, draft), join(MEDIA, name));
  return name;
}

/** The [start, end) in bytes of each video packet of a file. */
export function videoSpans(name) {
  const list = need(`${name}.json`, (out) => write(out, run('ffprobe', ['-v', 'error', '-select_streams', 'v', '-show_entries', 'packet=pos,size', '-of', 'json', need(name)])));
  return JSON.parse(readFileSync(join(MEDIA, list), 'utf8')).packets.map(({ pos, size }) => [Number(pos), Number(pos) + Number(size)]);
}

export function secondsOf(name) {
  const file = need(`${name}.seconds`, (out) => write(out, run('ffprobe', ['-v', 'error', '-show_entries', 'format=duration', '-of', 'csv=p=0', need(name)])));
  return Number(readFileSync(join(MEDIA, file), 'utf8'));
}

/** The left channel of a file's first track, as ffmpeg decodes it. */
export function decodeLeft(name, seconds) {
  return new Float32Array(new Uint8Array(ffmpeg(`-i ${need(name)} -map 0:a:0 -t ${seconds} -af pan=mono|c0=c0 -f f32le -`)).buffer);
}
