import { describeThrown, type PlayerError } from '../errors/player-error.js';

/** Something that a player or an element does only on demand, and whose code is loaded then. */
export interface Feature {
  /** Called once it is open, and after every change of its host. */
  update?(): void;
  close?(): void;
}

/** A feature that has a say in what a player loads and plays. */
export interface CoreFeature extends Feature {
  /** While true, the player counts as loading and does not start. */
  readonly busy?: boolean;
  /** The player's error, if nothing else can play. */
  readonly error?: PlayerError;
  /** Called in each commit before the loader looks at the tracks, and again before the engine is steered. */
  prepare?(): void;
}

export interface FeatureEntry<Host, Opened extends Feature = Feature> {
  /** The feature is open for as long as this holds. */
  isWanted(host: Host): unknown;
  load(): Promise<{ open(host: Host): Opened }>;
}

/** The features of one host. */
export class Features<Host, Opened extends Feature = Feature> {
  /** By name. */
  readonly open: Map<string, Opened> = new Map();
  readonly #host: Host;
  readonly #entries: Record<string, FeatureEntry<Host, Opened>>;
  readonly #changed: () => void;
  /** `null` while loading, and `false` for good if that failed. */
  readonly #modules: Map<string, { open(host: Host): Opened } | null | false> = new Map();

  constructor(host: Host, entries: Record<string, FeatureEntry<Host, Opened>>, changed: () => void) {
    this.#host = host;
    this.#entries = entries;
    this.#changed = changed;
  }

  /** Opens those that are wanted and closes the others. A host that is not `alive` has none. */
  sync(alive: boolean): void {
    for (const [name, { isWanted, load }] of Object.entries(this.#entries)) {
      const module = this.#modules.get(name);
      if (!alive || !isWanted(this.#host)) {
        this.open.get(name)?.close?.();
        this.open.delete(name);
      } else if (module) {
        if (!this.open.has(name)) this.open.set(name, module.open(this.#host));
      } else if (!this.#modules.has(name)) {
        this.#modules.set(name, null);
        void load().catch((thrown: unknown) => console.warn(`multitrack-player: the code for ${name} could not be loaded (${describeThrown(thrown)}).`)).then((loaded) => {
          this.#modules.set(name, loaded ?? false);
          this.#changed();
        });
      }
    }
  }

  /** Whether a feature's code is on its way, or the feature says so itself. */
  isBusy(name: string): boolean {
    return this.#modules.get(name) === null || Boolean((this.open.get(name) as CoreFeature | undefined)?.busy);
  }

  update(): void {
    for (const feature of this.open.values()) feature.update?.();
  }
}
