import type { TimelineOwner } from '../timeline/timeline-owner.js';
import { declareClips } from '../track-clip/declare-clips.js';
import { TrackStrip } from '../track-strip/track-strip.js';

const lists = new WeakMap<TimelineOwner, LightChildren>();

/** Watches a player's light DOM, and hands its strips' tracks to the core. */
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
    const strips = (this.strips = found.filter((strip) => strip instanceof TrackStrip));
    for (const strip of before) {
      strip.owner = undefined;
      strip.requestUpdate();
    }
    for (const strip of strips) {
      // A strip that comes from another player leaves that one first.
      if (strip.owner) lists.get(strip.owner)?.flush();
      strip.owner = host;
      declareClips(strip);
    }
    if (strips.length !== before.length || strips.some((strip, index) => strip !== before[index])) {
      host.core.declareTracks(strips.map((strip) => strip.model));
    }
    this.#onChange();
  }
}
