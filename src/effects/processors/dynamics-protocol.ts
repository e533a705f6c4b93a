export const DYNAMICS_PROCESSOR = 'multitrack-dynamics';
export const DYNAMICS_PARAMS = ['threshold', 'ratio', 'knee', 'attack', 'release', 'hold', 'range'] as const;

export interface DynamicsOptions {
  /** Makes it a limiter that looks so far ahead. */
  readonly aheadFrames?: number;
  readonly isGate?: boolean;
}
