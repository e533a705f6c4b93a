import type { TimelineOwner } from '../timeline/timeline-owner.js';
import { TrackStrip } from '../track-strip/track-strip.js';

const lists = new WeakMap<TimelineOwner, LightChildren>();

/** Watches a player's light DOM: hands its strips' tracks to the core, and chooses the children that are shown. */
export class LightChildren {
  strips: readonly TrackStrip[] = [];

  readonly #host: HTMLElement & TimelineOwner;
  readonly #onChange: () => void;
  readonly #observer = new MutationObserver(() => this.invalidate());
  #stale = true;

  constructor(host: HTMLElement & TimelineOwner, onChange: () => void) {
    this.#host = host;
    this.#onChange = onChange;
    lists.set(host, this);
    this.#observer.observe(host, { childList: true, subtree: true, attributeFilter: ['slot'] });
  }

  invalidate(): void {
    this.#stale = true;
    queueMicrotask(() => this.flush());
  }

  /** Takes in changes now, so that a script sees the strips that it has just inserted. */
  flush(): void {
    if (this.#observer.takeRecords().length === 0 && !this.#stale) return;
    const host = this.#host;
    const found = [...host.querySelectorAll('track-strip')].filter((strip) => strip.closest(host.localName) === host);
    for (const strip of found) customElements.upgrade(strip);
    this.#stale = false;

    const before = this.strips;
    const strips = found.filter((strip) => strip instanceof TrackStrip);
    this.strips = strips;
    for (const strip of before) {
      if (strips.includes(strip)) continue;
      strip.owner = undefined;
      strip.requestUpdate();
    }
    for (const strip of strips) {
      // A strip that comes from another player leaves that one first.
      if (strip.owner && strip.owner !== host) lists.get(strip.owner)?.flush();
      strip.owner = host;
    }
    if (strips.length !== before.length || strips.some((strip, index) => strip !== before[index])) {
      host.core.declareTracks(strips.map((strip) => strip.model));
    }
    this.#onChange();
  }

  /** The default slot gets the strips and what wraps them. Other children are fallback content, and stay hidden. */
  assignSlots(root: ParentNode): void {
    for (const slot of root.querySelectorAll('slot')) {
      const children = [...this.#host.children].filter((child) => (
        slot.name ? child.slot === slot.name : !child.slot && this.strips.some((strip) => child.contains(strip))));
      const assigned = slot.assignedElements();
      if (children.length !== assigned.length || children.some((child, index) => child !== assigned[index])) slot.assign(...children);
    }
  }
}
