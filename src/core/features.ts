import { describeThrown } from '../errors/player-error.js';

/** Something that a player or an element does only on demand, and whose code is loaded then. */
export interface Feature {
  /** Called once it is open, and after every change of its host. */
  update?(): void;
  close?(): void;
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
  /** `undefined` while loading, and for good if that failed. */
  readonly #modules: Map<string, { open(host: Host): Opened } | undefined> = new Map();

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
        this.#modules.set(name, undefined);
        load().then((loaded) => {
          this.#modules.set(name, loaded);
          this.#changed();
        }, (thrown: unknown) => console.warn(`multitrack-player: the code for ${name} could not be loaded (${describeThrown(thrown)}).`));
      }
    }
  }

  update(): void {
    for (const feature of this.open.values()) feature.update?.();
  }
}
