import { nothing } from 'lit';
import { Features } from '../../core/features.js';
import type { SettingsElement } from '../attributes/settings-element.js';
import { adoptStyles, type ElementFeature, type ElementFeatureEntries } from '../features/element-features.js';

/** Features inside a feature, whose table a page that only plays need not load. */
export class NestedFeatures<Host extends SettingsElement, Place extends string> extends Features<Host, ElementFeature<Place>> {
  readonly #host: Host;
  readonly #names: readonly string[];

  constructor(host: Host, entries: ElementFeatureEntries<Host, Place>) {
    super(host, entries, () => host.requestUpdate());
    this.#host = host;
    this.#names = Object.keys(entries);
  }

  /** In the order of the entries, whichever loaded first. */
  render(place: Place): unknown[] {
    this.sync(true);
    for (const { styles } of this.open.values()) adoptStyles(this.#host, styles);
    return this.#names.map((name) => this.open.get(name)?.render?.(place) ?? nothing);
  }
}
