import { monoTrimAt } from '../../core/graph/channel-strip.js';
import type { Track } from '../../core/track.js';
import type { Range } from '../../timeline/ranges.js';
import type { Stereo } from '../worker/lane-reader.js';
import type { Matrix } from '../worker/mixdown.js';
import type { DryTracks } from './dry-tracks.js';

/** One way to mix tracks. */
export interface MixRenderer {
  /** For at most how many frames sound goes on after the tracks have ended. */
  readonly tailFrames: number;
  readonly skippedEffects: readonly string[];
  /** Consecutive pieces that make up `range`. */
  render(tracks: readonly Track[], range: Range): AsyncGenerator<Stereo>;
}

/** What a `ChannelStrip` does: its gain, and the law of a `StereoPannerNode` for stereo input. */
function matrixOf({ gain, pan, channel, channels }: Track): Matrix {
  const angle = (Math.abs(pan) * Math.PI) / 2;
  const level = gain * (channel || channels === 1 ? monoTrimAt(pan) : 1);
  const [moved, kept] = [level * Math.sin(angle), Math.abs(pan) === 1 ? 0 : level * Math.cos(angle)];
  return pan < 0 ? [level, moved, 0, kept] : [kept, 0, moved, level];
}

/** A mix of only gains and pans, which the worker makes by itself. */
export function plainMix(dry: DryTracks, sampleRate: number): MixRenderer {
  return {
    tailFrames: 0,
    skippedEffects: [],
    async *render(tracks, range) {
      for await (const [sum] of dry.read(tracks.map((track) => dry.clipsOf(track, sampleRate)), range, sampleRate, tracks.map(matrixOf))) yield sum;
    },
  };
}
