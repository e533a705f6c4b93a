import { resolve } from 'node:path';
import { describeThrown } from '../errors/player-error.js';
import { datBytes } from '../peaks/dat-file.js';
import type { PeaksRequest } from './arguments.js';
import { FfmpegMissingError } from './ffmpeg-process.js';
import { markupFor } from './markup.js';
import { checkFree, peaksPaths, writeTogether } from './peaks-files.js';
import { probeFile, type ProbedFile } from './probe-file.js';
import { ProgressLine } from './progress-line.js';
import { scanFile } from './scan-file.js';

/** `owners` tells, by full path, the input that each file of this run is or was made from. */
async function makePeaksOf(file: string, { maxPoints, force }: PeaksRequest, owners: Map<string, string>): Promise<ProbedFile> {
  const probed = await probeFile(file);
  const paths = peaksPaths(probed);
  for (const path of paths) {
    const owner = owners.get(resolve(path));
    if (owner) throw new Error(`The peaks of ${file} would replace ${path}, which belongs to ${owner}. Rename ${file}.`);
    checkFree(path, force);
  }

  const progress = new ProgressLine(file, probed.seconds);
  const { tracks, complaint } = await scanFile(probed, maxPoints, (seconds) => progress.update(seconds)).finally(() => progress.clear());
  if (complaint) console.error(`Warning: ${file} may be damaged or cut off (ffmpeg: ${complaint}).`);
  writeTogether(paths, tracks.map((track) => datBytes(track, 16)));
  for (const path of paths) owners.set(resolve(path), file);
  console.error(`${file}: wrote ${paths.join(', ')}`);
  return probed;
}

/** Goes on past a file that fails, and tells whether all succeeded. Only the markup goes to the standard output. */
export async function makePeaks(request: PeaksRequest): Promise<boolean> {
  const inputs = new Map(request.files.map((file) => [resolve(file), file]));
  const owners = new Map(inputs);
  const done: ProbedFile[] = [];
  for (const file of inputs.values()) {
    try {
      done.push(await makePeaksOf(file, request, owners));
    } catch (error) {
      if (error instanceof FfmpegMissingError) throw error;
      console.error(describeThrown(error));
    }
  }
  if (done.length > 0) {
    console.error('\nPaste this into your page:\n');
    console.log(markupFor(done));
  }
  return done.length === inputs.size;
}
