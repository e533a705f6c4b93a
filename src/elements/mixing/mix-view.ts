import type { Track } from '../../core/track.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import type { Translate } from '../strings.js';
import type { SliderMoves } from './slider-moves.js';
import { STRINGS } from './strings.js';

/** A track or a group, or with neither the output. */
export interface Channel {
  readonly track?: Track;
  readonly group?: string;
}

/** What a player's panel and strips share of the mixing controls. None of it is saved or undone. */
export class MixView {
  readonly host: MultitrackPlayer;
  readonly say: Translate<keyof typeof STRINGS>;
  /** Whose chain the panel shows. */
  channel: Channel | undefined;
  /** The curve that each strip shows, and the index of its chosen point. */
  readonly shown: WeakMap<Track, { readonly target: string; index: number }> = new WeakMap();
  /** There while the player is editable. */
  moves: SliderMoves | undefined;
  /** Why the last change was refused. */
  fault: string = '';

  constructor(host: MultitrackPlayer) {
    this.host = host;
    this.say = host.speaker(STRINGS);
  }

  /** Makes a change, and shows why if it is refused. */
  attempt(change: () => unknown): void {
    this.fault = '';
    try {
      change();
    } catch (thrown) {
      if (!(thrown instanceof RangeError)) throw thrown;
      this.fault = thrown.message;
    }
    this.host.requestUpdate();
  }

  /** For a control that is about to go or to move, which would drop the focus. */
  focusSoon(selector: string): void {
    void this.host.updateComplete.then(() => this.host.renderRoot.querySelector<HTMLElement>(selector)?.focus());
  }
}

const views = new WeakMap<MultitrackPlayer, MixView>();

export function mixViewOf(host: MultitrackPlayer): MixView {
  const view = views.get(host) ?? new MixView(host);
  views.set(host, view);
  return view;
}
