import type { CSSResult, ReactiveController } from 'lit';
import { Features, type Feature, type FeatureEntry } from '../../core/features.js';
import type { SettingsElement } from '../attributes/settings-element.js';

/** A feature of an element. `update` comes after each of its host's renders. */
export interface ElementFeature<Place extends string> extends Feature {
  /** Added to the host's shadow root. */
  readonly styles?: CSSResult;
  /** What it shows at one of the places in its host's template. */
  render?(place: Place): unknown;
}

export type ElementFeatureEntries<Host, Place extends string> = Record<string, FeatureEntry<Host, ElementFeature<Place>>>;

export function adoptStyles({ renderRoot }: SettingsElement, styles: CSSResult | undefined): void {
  const [root, sheet] = [renderRoot as ShadowRoot, styles?.styleSheet];
  if (sheet && !root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}

/** Runs an element's features along with its updates. */
export class ElementFeatures<Host extends SettingsElement, Place extends string> extends Features<Host, ElementFeature<Place>> implements ReactiveController {
  readonly #host: Host;
  readonly #names: readonly string[];

  constructor(host: Host, entries: ElementFeatureEntries<Host, Place>) {
    super(host, {
      // Every element has this one. The symbol is where `addStrings` keeps the page's own strings.
      language: { isWanted: () => /^(?!en\b)./i.test(host.languageTag ?? '') || Symbol.for('multitrack-player') in globalThis, load: () => import('../../languages/translator.js') },
      ...entries,
    }, () => host.requestUpdate());
    this.#host = host;
    this.#names = Object.keys(entries);
    host.addController(this);
  }

  /** In the order of the entries, whichever loaded first. */
  render(place: Place): unknown[] {
    return this.#names.map((name) => this.open.get(name)?.render?.(place));
  }

  hostUpdate(): void {
    this.sync(this.#host.isConnected);
    for (const { styles } of this.open.values()) adoptStyles(this.#host, styles);
  }

  hostUpdated(): void {
    this.update();
  }

  /** The update closes them, unless this was only a move. */
  hostDisconnected(): void {
    this.#host.requestUpdate();
  }
}
