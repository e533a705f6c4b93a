import type { Arrangement, Plan } from '../timeline/arrangement.js';
import type { Position, Route } from '../timeline/route.js';
import { readAheadFrames } from './voices/voice.js';

/** Small, so that a seek decodes little before it sounds. Blocks travel several to a message. */
export const BLOCK_FRAMES = 4096;

/** Outputs of one worklet node. A node's outputs are fixed, so more tracks get more nodes. */
export const BANK_SIZE = 8;
export const CLOCK_PROCESSOR = 'multitrack-player-clock';
export const BANK_PROCESSOR = 'multitrack-player-bank';

/** `BLOCK_FRAMES` of left and then of right, or of mono alone, or nothing at all for silence. */
export type Block = Float32Array<ArrayBuffer>;

export type MixerState = 'paused' | 'waiting' | 'playing' | 'ended';

/** Where the mixer is, for the main thread and the worker alike. */
export interface MixerReport {
  readonly revision: number;
  readonly epoch: number;
  readonly state: MixerState;
  /** The place that is rendered at `contextFrame`, and how it moves on from there. */
  readonly position: Position;
  readonly fraction: number;
  /** During a lead, it is still to come. */
  readonly contextFrame: number;
  readonly route: Route;
  readonly speed: number;
  /** Changes of speed that it has given notice of, soonest first. */
  readonly changes: readonly { readonly contextFrame: number; readonly speed: number }[];
  /** Whether a lane still plays clips of an earlier plan, whose blocks must therefore stay. */
  readonly changing: boolean;
}

export interface ProcessorOptions {
  readonly mixerId: string;
  /** The slot of a bank's first output. */
  readonly firstSlot: number;
}

/** From the main thread to the clock node, which answers with reports. */
export type ClockMessage =
  | { readonly type: 'link'; readonly workerPort: MessagePort }
  | { readonly type: 'plan'; readonly plan: Plan }
  | { readonly type: 'close' };

/** From the worker to the mixer. */
export type BlockMessage =
  /** With `partFrames`, there is one block, of which only so many frames have arrived. It is sent again. */
  | { readonly type: 'blocks'; readonly stream: number; readonly firstIndex: number; readonly blocks: Block[]; readonly partFrames?: number }
  | { readonly type: 'drop'; readonly stream: number; readonly indexes: number[] };

/** From the mixer to the worker. Dropped blocks go back to be filled again, which spares the audio thread their collection. */
export interface MixerNews {
  readonly report: MixerReport;
  readonly spentBlocks: Block[];
}

/** Frames that must be at hand before playback starts. The more lanes, the longer the worker takes to come round again. */
export function startFrames({ lanes, pace, sampleRate, growing }: Arrangement): number {
  return Math.ceil(((growing ? BLOCK_FRAMES / 2 : BLOCK_FRAMES) + 256 * lanes.length) * Math.max(1, pace.speed)) + readAheadFrames(pace, sampleRate);
}
