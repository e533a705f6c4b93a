import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { Readable } from 'node:stream';

const KEPT_LOG_CHARACTERS = 2000;

export class FfmpegMissingError extends Error {
  constructor(program: string) {
    super(`${program} was not found on the PATH. This command needs ffmpeg and the ffprobe that comes with it. Install them with one of:
  sudo apt-get install ffmpeg     (Debian, Ubuntu)
  brew install ffmpeg             (macOS)
  winget install Gyan.FFmpeg      (Windows)`);
  }
}

export interface FfmpegRun {
  readonly program: 'ffmpeg' | 'ffprobe';
  readonly file: string;
  readonly inputOptions?: readonly string[];
  readonly outputOptions: readonly string[];
  /** Takes what is written to the pipe that `pipeNumber` gives for the same index. */
  readonly readers: readonly ((bytes: Buffer) => void)[];
}

/** The first reader has the standard output, and the others follow the standard error. */
export const pipeNumber = (index: number): number => (index === 0 ? 1 : index + 2);

/** Runs the program on one file. Resolves to the last thing that it complained of while still succeeding, if any. */
export function runFfmpeg({ program, file, inputOptions = [], outputOptions, readers }: FfmpegRun): Promise<string | undefined> {
  // With its protocol stated, no name can be taken for an option or a URL.
  const input = `file:${resolve(file)}`;
  const args = ['-v', 'repeat+error', ...inputOptions, '-i', input, ...outputOptions];
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', ...readers.map(() => 'pipe' as const)], windowsHide: true });

  return new Promise((succeed, fail) => {
    let log = '';
    child.on('error', (error: NodeJS.ErrnoException) => fail(error.code === 'ENOENT' ? new FfmpegMissingError(program) : error));
    child.stderr?.setEncoding('utf8').on('data', (text: string) => (log = (log + text).slice(-KEPT_LOG_CHARACTERS)));
    readers.forEach((reader, index) => {
      const pipe = child.stdio[pipeNumber(index)];
      if (pipe instanceof Readable) pipe.on('data', reader);
    });
    child.on('close', (status, signal) => {
      const complaint = log.replaceAll(`${input}: `, '').trim().split(/\r?\n/).at(-1)?.replace(/^(\[[^\]]*\] *)+/, '') || undefined;
      if (status === 0) succeed(complaint);
      else fail(new Error(`${file} could not be read as audio or video (${program}: ${complaint ?? `ended with ${signal ?? status}`}).`));
    });
  });
}
