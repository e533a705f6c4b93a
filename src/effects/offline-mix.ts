import { ChannelStrip } from '../core/graph/channel-strip.js';
import type { PlayerModel } from '../core/player-model.js';
import type { Track } from '../core/track.js';
import { levelAt } from '../mixer/signals/curve-source.js';
import { areaUpTo, curveSignalOf } from './automation/curve-signal.js';
import { STEREO } from './built-in/parts.js';
import { definitionOf } from './effect-types.js';
import { MixGraph, type TrackEnds } from './graph/mix-graph.js';
import type { MixHost } from './graph/mix-host.js';
import { latenciesOf, prepareEffects } from './graph/preparation.js';
import { channelsOf, planMix, type ChannelPlan } from './mix-plan.js';
import { valuesOf } from './read/read-effects.js';

/** Echoes that ring for longer are cut off where the pieces of an export meet. */
const MAX_TAIL_SECONDS = 60;

export interface MixMemory {
  readonly latencySeconds: number;
  readonly tailSeconds: number;
  /** The names of the page's own nodes, which belong to another context. */
  readonly skipped: string[];
}

export interface OfflineMix {
  inputOf(track: Track): AudioNode;
  readonly output: AudioNode;
}

export function needsOfflineMix({ settings, tracks }: PlayerModel): boolean {
  return Boolean(settings.effects || settings.automation || settings.groups || (settings.scenes && settings.scene)
    || tracks.all.some((track) => track.effects || track.automation || track.group || track.sends));
}

/** With every automated parameter at its lowest, or at its highest, whichever rings longer. */
function tailOf({ effects, curves }: ChannelPlan): number {
  return effects.reduce((sum, effect) => {
    if (!('type' in effect) || effect.bypass) return sum;
    const tails = [Math.min, Math.max].map((pick) => definitionOf(effect.type)?.tail?.(Object.fromEntries(Object.entries(valuesOf(effect)).map(([name, value]) => (
      [name, curves.get(`${effect.name}.${name}`)?.map((point) => point.value).reduce((a, b) => pick(a, b)) ?? value])))) || 0);
    return sum + Math.max(...tails);
  }, 0);
}

export async function mixMemoryOf(model: PlayerModel, sampleRate: number): Promise<MixMemory> {
  const [plan, context] = [planMix(model), new OfflineAudioContext(2, 1, sampleRate)];
  await Promise.all(prepareEffects(context, plan));
  const tail = [plan.tracks, plan.groups, [plan.output]].reduce((sum, channels) => sum + Math.max(0, ...channels.map(tailOf)), 0);
  return {
    latencySeconds: latenciesOf(context, plan).total / sampleRate,
    tailSeconds: Math.min(MAX_TAIL_SECONDS, tail),
    skipped: channelsOf(plan).flatMap(({ effects }) => effects.filter((effect) => !('type' in effect) && !effect.bypass).map(({ name }) => name)),
  };
}

function hostAt(context: OfflineAudioContext, startSeconds: number): MixHost {
  const { sampleRate, length } = context;
  const startFrame = Math.round(startSeconds * sampleRate);
  return {
    openCurve() {
      const node = new AudioBufferSourceNode(context);
      return {
        node,
        follow(curve) {
          const buffer = new AudioBuffer({ length, sampleRate });
          const levels = buffer.getChannelData(0);
          for (let i = 0; i < length; i++) levels[i] = levelAt(curve, startFrame + i);
          node.buffer = buffer;
          node.start();
        },
        close: () => node.disconnect(),
      };
    },
    // An oscillator runs at the nearest 32-bit rate.
    cyclesOf: (hertz, points) => (points ? areaUpTo(curveSignalOf(points, sampleRate), startFrame) : Math.fround(hertz) * startFrame) / sampleRate,
    changed: () => undefined,
  };
}

/** The mix as it is heard, in a context whose time 0 is `startSeconds` of the timeline. Any choice of tracks has the whole mix's delay. */
export async function buildOfflineMix(model: PlayerModel, context: OfflineAudioContext, tracks: readonly Track[], startSeconds: number, { stem = false }: { stem?: boolean } = {}): Promise<OfflineMix> {
  const plan = planMix(model, stem);
  await Promise.all(prepareEffects(context, plan));
  const output = new GainNode(context, STEREO);
  const ends = new Map<Track, TrackEnds>(tracks.map((track) => [track, { inlet: new GainNode(context, STEREO), strip: new ChannelStrip(context, 0) }]));
  for (const { track, audible } of plan.tracks) {
    const { gain, pan, channel, channels } = track;
    ends.get(track)?.strip.follow({ audible, gain, pan, channel, channels } as Track, false);
  }
  new MixGraph(output, hostAt(context, startSeconds)).follow(plan, false, (track) => ends.get(track));
  return {
    inputOf(track) {
      const inlet = ends.get(track)?.inlet;
      if (!inlet) throw new RangeError(`${track.label} is not one of the tracks of this mix.`);
      return inlet;
    },
    output,
  };
}
