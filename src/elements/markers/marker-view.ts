import { MarkerIndex } from '../../markers/marker-index.js';
import type { Marker } from '../../markers/marker.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import type { Translate } from '../strings.js';
import { announce } from '../tools/announce.js';
import { STRINGS } from './strings.js';

/** A seek lands on a sample, which may be just before the marker. */
const SAMPLE_SECONDS = 1e-4;
/** While playing, "previous" skips a marker that began this recently, so that it can be pressed again and again. */
const JUST_BEGUN_SECONDS = 1;

/** What the marks, the list and the editor of one player share. Markers go by their place in the list. */
export class MarkerView {
  readonly host: MultitrackPlayer;
  /** The one that the listener chose last, or -1. */
  selected: number = -1;
  /** The one at the playhead, or -1. */
  current: number = -1;
  /** Shown in place of the player's list during a drag. */
  draft: readonly Marker[] | undefined;

  constructor(host: MultitrackPlayer) {
    this.host = host;
  }

  get markers(): readonly Marker[] {
    return this.draft ?? this.host.core.markers;
  }

  get index(): MarkerIndex {
    return MarkerIndex.of(this.markers);
  }

  get say(): Translate<keyof typeof STRINGS> {
    return this.host.speaker(STRINGS);
  }

  find<Found extends HTMLElement>(selector: string): Found | null {
    return this.host.renderRoot.querySelector<Found>(selector);
  }

  nameOf(at: number): string {
    return this.markers[at].label || this.say('markerUnnamed', at + 1);
  }

  /** The latest to have started of those that last. A point lasts until the next marker starts. */
  findCurrent(): number {
    const { index, markers } = this;
    const seconds = this.host.core.currentTime + SAMPLE_SECONDS;
    const last = index.countBefore(seconds) - 1;
    return last >= 0 && markers[last].start === markers[last].end ? last : index.touching(seconds, seconds).at(-1) ?? -1;
  }

  /** A point stands for the stretch up to the next marker. */
  stretchOf(at: number): [start: number, end: number] {
    const { start, end } = this.markers[at];
    const next = this.markers[this.index.countBefore(start + SAMPLE_SECONDS)]?.start ?? this.host.core.duration;
    // The duration may not be known yet.
    return [start, end > start ? end : next > start ? next : Number.MAX_SAFE_INTEGER];
  }

  select(at: number): void {
    this.selected = at;
    this.host.requestUpdate();
  }

  jumpTo(at: number): void {
    this.select(at);
    this.host.core.currentTime = this.markers[at].start;
  }

  step(direction: number): void {
    const { currentTime, paused } = this.host.core;
    const at = direction > 0
      ? this.index.countBefore(currentTime + SAMPLE_SECONDS)
      : this.index.countBefore(currentTime - (paused ? SAMPLE_SECONDS : JUST_BEGUN_SECONDS)) - 1;
    if (!this.markers[at]) return;
    announce(this.host, this.nameOf(at));
    this.jumpTo(at);
  }

  playOnly(at: number): void {
    this.select(at);
    // The player shows why it cannot play.
    this.host.core.playRange(...this.stretchOf(at)).catch(() => undefined);
  }

  isLooped(at: number): boolean {
    const { loop, loopStart, loopEnd } = this.host.core;
    const [start, end] = this.stretchOf(at);
    return loop && loopStart === start && (loopEnd || Number.MAX_SAFE_INTEGER) === end;
  }

  toggleLoop(at: number): void {
    const { core } = this.host;
    const [start, end] = this.stretchOf(at);
    this.select(at);
    if (this.isLooped(at)) return void Object.assign(core, { loop: false, loopStart: 0, loopEnd: 0 });
    Object.assign(core, { loop: true, loopStart: start, loopEnd: end < Number.MAX_SAFE_INTEGER ? end : 0 });
    // A seek also ends the limit of a stretch that is being played once.
    const isInside = core.currentTime >= start && core.currentTime < end && !core.model.transport.range;
    if (!isInside) core.currentTime = core.playbackRate > 0 ? start : end;
    core.play().catch(() => undefined);
  }
}
