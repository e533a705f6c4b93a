import { statSync } from 'node:fs';
import { runFfmpeg } from './ffmpeg-process.js';

export interface ProbedTrack {
  readonly sampleRate: number;
  readonly channels: number;
}

export interface ProbedFile {
  readonly file: string;
  readonly tracks: readonly ProbedTrack[];
  /** Browsers' recordings state none. */
  readonly seconds: number | undefined;
  /** Time 0 of the file is time 0 of the player, even if no track starts there. */
  readonly keepsTimestamps: boolean;
}

interface ProbeReport {
  streams?: { sample_rate?: string; channels?: number; nb_frames?: string }[];
  format?: { format_name?: string; duration?: string; start_time?: string };
}

export async function probeFile(file: string): Promise<ProbedFile> {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) throw new Error(`${file} does not exist.`);
  if (!stats.isFile()) throw new Error(`${file} is not a file.`);
  if (stats.size === 0) throw new Error(`${file} is empty.`);

  const output: Buffer[] = [];
  const entries = 'stream=sample_rate,channels,nb_frames:format=format_name,duration,start_time';
  await runFfmpeg({ program: 'ffprobe', file, outputOptions: ['-select_streams', 'a', '-show_entries', entries, '-of', 'json'], readers: [(bytes) => output.push(bytes)] });
  const { streams = [], format = {} } = JSON.parse(Buffer.concat(output).toString()) as ProbeReport;

  const tracks = streams.map((stream) => ({ sampleRate: Number(stream.sample_rate), channels: Number(stream.channels) }));
  if (tracks.length === 0) throw new Error(`${file} has no audio track.`);
  if (!tracks.every(({ sampleRate, channels }) => sampleRate > 0 && channels > 0)) throw new Error(`${file} could not be read as audio or video (a track has no sample rate or no channels).`);
  // Only a plain MP4 counts its packets. A fragmented one may carry the clock of the broadcast that it was cut from.
  const isPlainMp4 = Boolean(format.format_name?.includes('mp4')) && streams.every((stream) => stream.nb_frames);
  const startsWithPriming = Number(format.start_time) < 0;
  return { file, tracks, seconds: Number(format.duration) || undefined, keepsTimestamps: isPlainMp4 || startsWithPriming };
}
