import type { PlayerModel } from '../core/player-model.js';
import type { Track } from '../core/track.js';

export interface MixMemory {
  readonly latencySeconds: number;
  readonly tailSeconds: number;
  readonly skipped: string[];
}

export interface OfflineMix {
  inputOf(track: Track): AudioNode;
  readonly output: AudioNode;
}

export function needsOfflineMix({ settings, tracks }: PlayerModel): boolean {
  return Boolean(settings.effects || settings.automation || settings.groups || tracks.all.some((track) => track.effects || track.automation || track.group || track.sends));
}

export async function mixMemoryOf(_model: PlayerModel, _sampleRate: number): Promise<MixMemory> {
  return { latencySeconds: 0, tailSeconds: 0, skipped: [] };
}

export async function buildOfflineMix(_model: PlayerModel, context: OfflineAudioContext, _tracks: readonly Track[], _startSeconds: number, { stem = false }: { stem?: boolean } = {}): Promise<OfflineMix> {
  const output = new GainNode(context);
  const inputOf = (track: Track): AudioNode => {
    const input = new GainNode(context, { gain: stem || track.audible ? track.gain : 0 });
    input.connect(new StereoPannerNode(context, { pan: track.pan })).connect(output);
    return input;
  };
  return { inputOf, output };
}
