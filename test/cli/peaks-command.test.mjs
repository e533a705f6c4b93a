import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, beforeEach, describe, it } from 'node:test';
import { expect } from 'chai';
import WaveformData from 'waveform-data';

const COMMAND = resolve(process.env.OUT_DIR || 'dist', 'cli.js');
const needsFfmpeg = { skip: spawnSync('ffmpeg', ['-version']).status !== 0 && 'ffmpeg is not installed' };

const scratch = mkdtempSync(join(tmpdir(), 'peaks-command-'));
let folder;

const peaks = (args, options) => spawnSync(process.execPath, [COMMAND, 'peaks', ...args], { cwd: folder, encoding: 'utf8', ...options });
const ffmpeg = (...args) => execFileSync('ffmpeg', ['-v', 'error', ...args], { cwd: folder });
const read = (name) => WaveformData.create(new Uint8Array(readFileSync(join(folder, name))).buffer);
const listing = () => readdirSync(folder).sort();

/** ffmpeg's options for an input that is silent until a tone of amplitude 0.5 starts at `onset`. */
const toneAt = (onset, { seconds = 2, rate = 48000 } = {}) => ['-f', 'lavfi', '-i', `aevalsrc='0.5*sin(2*PI*1000*t)*gte(t,${onset})':s=${rate}:d=${seconds}`];

function expectOnset(name, seconds) {
  const waveform = read(name);
  const point = waveform.channel(0).max_array().findIndex((value) => value > 0.25 * 32768);
  expect(point, name).to.equal(Math.floor(seconds * waveform.sample_rate / waveform.scale));
}

describe('multitrack-player peaks', () => {
  beforeEach(() => (folder = mkdtempSync(join(scratch, 'case-'))));
  after(() => rmSync(scratch, { recursive: true }));

  it('writes the exact extremes of each channel, more coarsely when the points run out', needsFfmpeg, () => {
    const [frames, channels] = [100_003, 3];
    const samples = Int16Array.from({ length: frames * channels }, (_, i) => 30000 * Math.sin(i * i) * Math.sin(i / 9000 + i % channels) + 900);
    writeFileSync(join(folder, 'raw'), samples);
    ffmpeg('-f', 's16le', '-ar', '44100', '-ac', `${channels}`, '-i', 'raw', 'noise.wav');

    for (const [options, scale] of [[[], 256], [['--force', '--points', '101'], 1024]]) {
      expect(peaks([...options, 'noise.wav']).status).to.equal(0);
      const waveform = read('noise.dat');
      expect([waveform.sample_rate, waveform.channels, waveform.scale]).to.eql([44100, channels, scale]);
      for (let channel = 0; channel < channels; channel++) {
        const own = samples.filter((_, i) => i % channels === channel);
        const points = Array.from({ length: Math.ceil(frames / scale) }, (_, point) => own.subarray(point * scale, (point + 1) * scale));
        expect(waveform.channel(channel).min_array()).to.eql(points.map((point) => Math.min(...point)));
        expect(waveform.channel(channel).max_array()).to.eql(points.map((point) => Math.max(...point)));
      }
    }
  });

  it('trims the priming of AAC, MP3 and Opus, shows progress, and prints the files as stems', needsFfmpeg, () => {
    ffmpeg(...toneAt(1), 'aac.m4a', 'mp3.mp3', 'ogg.opus', 'webm.webm');
    const { stdout, stderr } = peaks(['aac.m4a', 'mp3.mp3', 'ogg.opus', 'webm.webm']);
    for (const name of ['aac', 'mp3', 'ogg', 'webm']) expectOnset(`${name}.dat`, 1);
    expect(stderr).to.match(/aac\.m4a: \d+%/);
    expect(stdout).to.match(/^<multitrack-player>\n {2}<track-strip src="aac.m4a" peaks="aac.dat" label="aac"><\/track-strip>\n(.*track-strip.*\n){3}<\/multitrack-player>\n$/);
  });

  for (const extension of ['mp4', 'mkv']) {
    it(`writes a file for each audio track of an .${extension} with video, and pads the delayed one`, needsFfmpeg, () => {
      const inputs = ['-f', 'lavfi', '-i', 'testsrc=d=2:s=32x32:r=5', ...toneAt(1), '-itsoffset', '0.4', ...toneAt(1, { rate: 44100 }), ...toneAt(0.2, { seconds: 1 })];
      ffmpeg(...inputs, '-map', '0', '-map', '1', '-map', '2', '-map', '3', '-c:v', 'mpeg4', '-c:a', 'alac', `show.${extension}`);
      expect(peaks([`show.${extension}`]).stdout).to.equal(`<multitrack-player src="show.${extension}" peaks="show.{track}.dat"></multitrack-player>\n`);
      expect(listing()).to.eql(['show.1.dat', 'show.2.dat', 'show.3.dat', `show.${extension}`]);
      [1, 1.4, 0.2].forEach((seconds, index) => expectOnset(`show.${index + 1}.dat`, seconds));
      expect(read('show.2.dat').duration).to.be.closeTo(2.4, 0.006);
    });
  }

  it('pads the only track of an MP4 when an empty edit delays it', needsFfmpeg, () => {
    ffmpeg('-itsoffset', '0.4', ...toneAt(1), '-c:a', 'alac', 'late.m4a');
    peaks(['late.m4a']);
    expectOnset('late.dat', 1.4);
  });

  it('keeps the peaks of a long recording small, also when it states no length', needsFfmpeg, () => {
    ffmpeg('-f', 'lavfi', '-i', 'sine=r=8000:d=1200', '-c:a', 'pcm_u8', '-live', '1', 'long.mka');
    expect(peaks(['long.mka']).status).to.equal(0);
    expect(read('long.dat').length).to.be.within(2048, 4096);
    expect(read('long.dat').duration).to.be.closeTo(1200, 0.3);
  });

  it('takes odd names as names, and escapes them in the markup', needsFfmpeg, () => {
    const names = ['-y', "a b's & #1 100%", '{track} é', ...(process.platform === 'win32' ? [] : ['concat:"<b>"'])];
    ffmpeg(...toneAt(1), 'tone.wav');
    for (const name of names) copyFileSync(join(folder, 'tone.wav'), join(folder, `${name}.wav`));
    const { stdout } = peaks(names.map((name) => `${name}.wav`));

    const strips = [...stdout.matchAll(/<track-strip src="([^"<&]*)" peaks="([^"<&{]*)" label="([^"<]*)"><\/track-strip>/g)];
    const served = (url) => decodeURIComponent(new URL(url, 'http://localhost/').pathname.slice(1));
    const unescaped = (text) => text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
    expect(strips.map(([, src, dat, label]) => [served(src), served(dat), unescaped(label)])).to.eql(names.map((name) => [`${name}.wav`, `${name}.dat`, name]));
    for (const name of names) expectOnset(`${name}.dat`, 1);
  });

  it('replaces peaks only with --force, and never with those of another file', needsFfmpeg, () => {
    ffmpeg(...toneAt(1), 'song.wav');
    ffmpeg(...toneAt(0.2), 'song.flac');
    writeFileSync(join(folder, 'song.dat'), 'earlier');
    expect(peaks(['song.wav'])).to.include({ status: 1, stdout: '', stderr: 'song.dat exists. Add --force to replace it.\n' });
    expect(readFileSync(join(folder, 'song.dat'), 'utf8')).to.equal('earlier');

    const { status, stderr } = peaks(['--force', 'song.wav', 'song.flac']);
    expect(status).to.equal(1);
    expect(stderr).to.include('The peaks of song.flac would replace song.dat, which belongs to song.wav.');
    expectOnset('song.dat', 1);
  });

  it('names each file that fails and why, leaves nothing of it behind, and does the others', needsFfmpeg, () => {
    ffmpeg(...toneAt(1), 'good.wav');
    ffmpeg('-f', 'lavfi', '-i', 'testsrc=d=1:s=32x32:r=5', '-c:v', 'mpeg4', 'mute.mp4');
    ffmpeg(...toneAt(1), '-map', '0', '-map', '0', 'two.mp4');
    mkdirSync(join(folder, 'two.2.dat'));
    for (const [name, text] of [['empty.mp3', ''], ['text.mp3', 'No sound here.'], ['text.dat', 'earlier']]) writeFileSync(join(folder, name), text);
    const before = listing();

    const { status, stdout, stderr } = peaks(['--force', 'missing.mp3', 'empty.mp3', 'text.mp3', 'mute.mp4', 'two.mp4', 'good.wav']);
    expect(status).to.equal(1);
    for (const message of ['missing.mp3 does not exist', 'empty.mp3 is empty', 'text.mp3 could not be read as audio', 'mute.mp4 has no audio track', 'two.2.dat is a folder']) expect(stderr).to.include(message);
    expect(stdout.match(/src="[^"]*"/g)).to.eql(['src="good.wav"']);
    expect(listing()).to.eql([...before, 'good.dat'].sort());
    expect(readFileSync(join(folder, 'text.dat'), 'utf8')).to.equal('earlier');
  });

  it('says how to install ffmpeg when it is missing', () => {
    writeFileSync(join(folder, 'song.mp3'), 'any');
    const { status, stderr } = peaks(['song.mp3'], { env: { SystemRoot: process.env.SystemRoot, PATH: folder } });
    expect(status).to.equal(1);
    expect(stderr).to.include('This command needs ffmpeg').and.include('brew install ffmpeg');
  });

  it('shows its usage when asked, and when the arguments are wrong', () => {
    expect(peaks(['--help']).stdout).to.include('Usage:');
    for (const [args, message] of [[[], 'Name at least one'], [['--loud', 'a.mp3'], 'no option or file "--loud"'], [['--points=lots', 'a.mp3'], '--points takes a whole number']]) {
      const { status, stderr } = peaks(args);
      expect(status).to.equal(2);
      expect(stderr).to.include(message).and.include('Usage:');
    }
  });
});
