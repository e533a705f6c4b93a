/** One effect of a chain, as a project stores it. */
export interface EffectOptions {
  /** A built-in type, such as `reverb`, or one that the page has registered. */
  readonly type: string;
  /** Unique in its chain; by default the type. */
  readonly name?: string;
  readonly bypass?: boolean;
  readonly params?: Readonly<Record<string, number | string>>;
}

/** Nodes of the page's own in a chain. Projects and exports cannot hold them. */
export interface NodeEffect {
  readonly input: AudioNode;
  readonly output: AudioNode;
  readonly name?: string;
  readonly bypass?: boolean;
  /** Seconds by which the nodes delay their sound. */
  readonly latency?: number;
}

/** A chain in order, or its text as the `effects` attribute takes it. */
export type Effects = string | readonly (EffectOptions | NodeEffect | AudioNode)[];

/** A bus that tracks play into through `group`, or send to through `sends`. */
export interface GroupOptions {
  readonly name: string;
  readonly gain?: number;
  readonly pan?: number;
  readonly muted?: boolean;
  readonly solo?: boolean;
  readonly effects?: Effects;
  readonly automation?: string | readonly Automation[];
}

/** A share of a track's sound, after its gain and pan, that also goes to a group. */
export interface Send {
  /** A group's name. */
  readonly to: string;
  readonly gain?: number;
}

/** What a scene does to one track or group. Its gain multiplies, its pan adds, and its mute and solo stand in for the settings. */
export interface SceneChange {
  /** A track's label, or its place counted from 1. A name that no track has may be a group's. */
  readonly track?: string | number;
  readonly group?: string;
  readonly gain?: number;
  readonly pan?: number;
  readonly muted?: boolean;
  readonly solo?: boolean;
}

/** A named variant of the mix. */
export interface Scene {
  readonly name: string;
  readonly changes: readonly SceneChange[];
}

/** One point of a curve. */
export interface AutomationPoint {
  /** Seconds on the player's timeline. */
  readonly time: number;
  readonly value: number;
  /** How the value gets from here to the next point; `linear` by default. */
  readonly curve?: 'linear' | 'exponential' | 'step';
}

/** The curve of one gain, pan or effect parameter. */
export interface Automation {
  /** `gain`, `pan`, or an effect's name and parameter, as in `filter.frequency`. */
  readonly target: string;
  readonly points: readonly AutomationPoint[];
}
