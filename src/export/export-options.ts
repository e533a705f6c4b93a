import type { Track } from '../core/track.js';

/** `wav` has 16 bits, `opus` is in Ogg, and `mp4` has an Opus track for each of the player's. */
export type ExportFormat = 'wav' | 'wav24' | 'wav-float' | 'opus' | 'mp3' | 'mp4';

/** What was found in the sound, before it was encoded. */
export interface ExportReport {
  /** The length in seconds, with what rings out. */
  readonly duration: number;
  /** The rate of the result, in hertz. */
  readonly sampleRate: number;
  /** The largest sample; full scale is 1. */
  readonly peak: number;
  /** How many samples lie beyond full scale. */
  readonly clippedSamples: number;
  /** The time on the player's timeline of the first such sample, or `null`. */
  readonly firstClipTime: number | null;
  /** The names of effects that the page made as nodes of its own, and that were left out. */
  readonly skippedEffects: readonly string[];
}

/** What to render. */
export interface RenderOptions {
  /** Seconds on the player's timeline; 0 by default. */
  start?: number;
  /** Seconds on the player's timeline; by default its end, and then effects ring out. */
  end?: number;
  /** Only these of `player.tracks`; by default all that are heard. */
  tracks?: readonly Track[];
  /** In hertz; by default the highest among the tracks, or the nearest that the format has. */
  sampleRate?: number;
  /** Cancels the export, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Is told how much is done, from 0 to 1. */
  onProgress?(fraction: number): void;
  /** Is told the peak and any clipping at the end; without it, warnings go to the console. */
  onReport?(report: ExportReport): void;
}

/** What to render, and into what kind of file. */
export interface ExportOptions extends RenderOptions {
  /** `wav` by default. */
  format?: ExportFormat;
  /** Bits a second of an MP3, or of each Opus track; 192,000 by default. */
  bitrate?: number;
  /** Gives a ZIP with a file for each track, in place of their mix. */
  stems?: boolean;
}

/** @internal */
export const SAMPLE_RATES = { least: 8000, most: 192_000 } as const;

function checkNumber(name: string, value: unknown, least: number, most: number): void {
  if (value == null) return;
  if (typeof value !== 'number' || !Number.isFinite(value)) throw new TypeError(`The export's ${name} must be a finite number.`);
  if (value < least || value > most) throw new RangeError(`The export's ${name} must be ${most === Infinity ? `at least ${least}` : `from ${least} to ${most}`}, not ${value}.`);
}

/** @internal */
export function checkRenderOptions(options: RenderOptions): void {
  if (typeof options !== 'object' || !options) throw new TypeError("The export's options must be an object, such as { format: 'mp3' }.");
  const { start, end, tracks, sampleRate, signal, onProgress, onReport } = options;
  checkNumber('start', start, 0, Infinity);
  checkNumber('end', end, 0, Infinity);
  checkNumber('sampleRate', sampleRate, SAMPLE_RATES.least, SAMPLE_RATES.most);
  if (sampleRate && !Number.isInteger(sampleRate)) throw new RangeError(`The export's sampleRate must be a whole number, not ${sampleRate}.`);
  if (end != null && end <= (start ?? 0)) throw new RangeError(`The export's end (${end}) must lie after its start (${start ?? 0}).`);
  if (tracks != null && !(Array.isArray(tracks) && tracks.length)) throw new TypeError("The export's tracks must be an array with at least one of player.tracks.");
  if (signal != null && typeof signal.throwIfAborted !== 'function') throw new TypeError("The export's signal must be an AbortSignal.");
  for (const [name, listener] of Object.entries({ onProgress, onReport })) {
    if (listener != null && typeof listener !== 'function') throw new TypeError(`The export's ${name} must be a function.`);
  }
}
