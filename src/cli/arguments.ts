import { existsSync } from 'node:fs';

const DEFAULT_POINTS = 4096;
const MIN_POINTS = 100;
const MAX_POINTS = 1_000_000;

export const USAGE = `Usage: multitrack-player peaks [OPTIONS] [--] FILE...

Writes one .dat file of waveform peaks for each audio track, beside its FILE, and prints
the markup to paste. Needs ffmpeg.

  --points N   The most points that a waveform may have (default ${DEFAULT_POINTS}).
  --force      Replace .dat files that exist.
  --help       Show this text.`;

export class UsageError extends Error {}

export interface PeaksRequest {
  readonly files: readonly string[];
  readonly maxPoints: number;
  readonly force: boolean;
}

function readPoints(text = ''): number {
  const points = Number(text);
  if (Number.isInteger(points) && points >= MIN_POINTS && points <= MAX_POINTS) return points;
  throw new UsageError(`--points takes a whole number from ${MIN_POINTS} to ${MAX_POINTS}.`);
}

/** Node's own parser would take a file such as `-drums.mp3`, which a wildcard can bring in, for options. */
export function parseArguments([command, ...rest]: readonly string[]): PeaksRequest | 'help' {
  if (command === '--help' || command === '-h' || command === 'help') return 'help';
  if (command !== 'peaks') throw new UsageError(command ? `There is no command "${command}".` : 'Name a command.');

  const files: string[] = [];
  let maxPoints = DEFAULT_POINTS;
  let force = false;
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === '--') files.push(...rest.splice(0));
    else if (word === '--help' || word === '-h') return 'help';
    else if (word === '--force') force = true;
    else if (word === '--points') maxPoints = readPoints(rest.shift());
    else if (word.startsWith('--points=')) maxPoints = readPoints(word.slice('--points='.length));
    else if (word.startsWith('-') && !existsSync(word)) throw new UsageError(`There is no option or file "${word}".`);
    else files.push(word);
  }
  if (files.length === 0) throw new UsageError('Name at least one audio or video file.');
  return { files, maxPoints, force };
}
