/** A parameter that is a number. */
export interface NumberParam {
  readonly min: number;
  readonly max: number;
  readonly default: number;
  /** A `share` runs from 0 to 1 and is shown in per cent; a `gain` is linear and is shown in decibels. */
  readonly unit?: 'dB' | 'Hz' | 's' | 'ratio' | 'share' | 'gain';
  /** How a control and a ramp should move through the range; `linear` by default. */
  readonly scale?: 'linear' | 'log';
  /** It cannot be ramped or automated: a change crossfades to new nodes. */
  readonly fixed?: boolean;
}

/** A parameter that is one of a few words. A change crossfades to new nodes. */
export interface ChoiceParam {
  readonly choices: readonly string[];
  readonly default: string;
}

/** What a parameter may be, for checking it and for building its control. */
export type EffectParam = NumberParam | ChoiceParam;

/** Values by parameter name. */
export type EffectValues = Readonly<Record<string, number | string>>;

/** The `AudioParam` behind a parameter, with a conversion if its unit is another. */
export type EffectControl = AudioParam | { readonly param: AudioParam; convert(value: number): number };

/** The nodes of one effect in one context. */
export interface EffectNodes {
  readonly input: AudioNode;
  readonly output: AudioNode;
  /** By parameter name. The player sets, ramps and automates these; a change of any other parameter makes new nodes. */
  readonly controls?: Readonly<Record<string, EffectControl>>;
  /** Stops whatever would run on, such as oscillators. */
  close?(): void;
}

/** What an effect is made from. */
export interface EffectSetup {
  /** Every parameter's value. */
  readonly values: EffectValues;
  /** The cycles that a parameter in hertz has gone through before the context's time 0, so that the pieces of an export join. */
  cyclesOf(param: string): number;
}

/** A type of effect, as `registerEffect` takes it. */
export interface EffectDefinition {
  /** In the order in which text gives them without names. */
  readonly params?: Readonly<Record<string, EffectParam>>;
  /** Runs once for each context before `create`, to load a worklet or a file. */
  prepare?(context: BaseAudioContext): Promise<unknown>;
  /** Makes the nodes, for playback and for each piece of an export. */
  create(context: BaseAudioContext, setup: EffectSetup): EffectNodes;
  /** Seconds by which the nodes delay their sound. */
  latency?(context: BaseAudioContext): number;
  /** Seconds for which the nodes ring or remember. */
  tail?(values: EffectValues): number;
}
