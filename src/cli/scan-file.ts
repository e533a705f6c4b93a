import { pipeNumber, runFfmpeg } from './ffmpeg-process.js';
import { PeakCollector } from './peak-collector.js';
import type { ProbedFile } from './probe-file.js';

/** Silence before a delayed track and in gaps, and nothing before time 0, as the player has it. */
const FOLLOW_TIMESTAMPS = 'aresample=async=1:first_pts=0:min_hard_comp=0.015';

export interface Scan {
  readonly tracks: readonly PeakCollector[];
  /** What ffmpeg said of damage that it went past. */
  readonly complaint: string | undefined;
}

/** Decodes all the audio tracks in one pass over the file, each into a pipe of its own. */
export async function scanFile(probed: ProbedFile, maxPoints: number, onProgress: (seconds: number) => void): Promise<Scan> {
  const tracks = probed.tracks.map((track) => new PeakCollector(track, maxPoints));
  const complaint = await runFfmpeg({
    program: 'ffmpeg',
    file: probed.file,
    inputOptions: ['-nostdin', ...(probed.keepsTimestamps ? ['-copyts'] : [])],
    outputOptions: tracks.flatMap(({ sampleRate, channels }, index) => [
      '-map', `0:a:${index}`, '-af', FOLLOW_TIMESTAMPS, '-ar', `${sampleRate}`, '-ac', `${channels}`,
      '-f', 's16le', '-flush_packets', '0', `pipe:${pipeNumber(index)}`,
    ]),
    readers: tracks.map((track) => (bytes) => {
      track.add(bytes);
      onProgress(track.frameCount / track.sampleRate);
    }),
  });
  if (tracks.every((track) => track.frameCount === 0)) throw new Error(`${probed.file} holds no sound that ffmpeg can decode${complaint ? ` (${complaint})` : ''}.`);
  return { tracks, complaint };
}
