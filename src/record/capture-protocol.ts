export const CAPTURE_PROCESSOR = 'multitrack-player-capture';

/** One quantum of input: the context frame at which it starts, and its channels, of which there are none while nothing sounds. */
export type Quantum = readonly [contextFrame: number, channels: readonly Float32Array[]];
