// Encodes the test signal with ffmpeg, for the scripts in scripts/fixtures/.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { signalAt } from '../test/support/signal.js';

/** The path of `name` under test/fixtures/, with its folder made. */
export function fixturePath(name) {
  const path = fileURLToPath(new URL(`../test/fixtures/${name}`, import.meta.url));
  mkdirSync(dirname(path), { recursive: true });
  return path;
}

/**
 * Writes the fixture `name` with one audio track for each `{ seed, rate, channels, seconds }` and returns its path.
 * `options` are ffmpeg's output options, as an array or parted by spaces. `video` adds a small picture track.
 */
export function encodeSignal(name, tracks, options = '', { video = false } = {}) {
  const scratch = mkdtempSync(join(tmpdir(), 'fixture-'));
  const inputs = tracks.map(({ seed, rate = 48000, channels = 2, seconds = 2 }, index) => {
    const samples = Float32Array.from({ length: Math.round(rate * seconds) * channels }, (_, i) => signalAt(seed, i % channels, Math.floor(i / channels) / rate));
    const raw = join(scratch, `${index}.raw`);
    writeFileSync(raw, samples);
    return ['-f', 'f32le', '-ar', `${rate}`, '-ac', `${channels}`, '-i', raw];
  });
  if (video) inputs.push(['-f', 'lavfi', '-i', `testsrc=d=${tracks[0].seconds ?? 2}:s=64x36:r=10,format=yuv420p`]);
  const maps = inputs.flatMap((_, index) => ['-map', `${index}`]);
  const output = Array.isArray(options) ? options : options.split(' ').filter(Boolean);
  try {
    execFileSync('ffmpeg', ['-v', 'error', '-y', ...inputs.flat(), ...maps, '-fflags', '+bitexact', ...output, fixturePath(name)]);
  } finally {
    rmSync(scratch, { recursive: true });
  }
  return fixturePath(name);
}
