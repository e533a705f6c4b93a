import { modelOf, type AnyPlayer } from '../core/model-of.js';
import { JSONG_URL } from '../core/module-settings.js';
import type { PlayerModel } from '../core/player-model.js';
import { conductorOf, type Conductor } from './conductor.js';
import { songsOf } from './jsong/songs.js';
import { scoreOf } from './score-of.js';
import { partNamed } from './score.js';
import { sectionOf, type SectionEventMap } from './section-event.js';
import type { Section } from './section-settings.js';
import { stepTo } from './steps.js';

/** How `continue` goes on. */
export interface ContinueOptions {
  /** Groups do not go round again, however many rounds they have left. */
  readonly breakOut?: boolean;
}

/** A change that waits for its grain. */
export interface QueuedChange {
  /** What was asked for. */
  readonly action: 'continue' | 'jump' | 'stop';
  /** The section that follows, or `null` for the end. */
  readonly to: Section | null;
  /** The time on the timeline at which the section is left. */
  readonly at: number;
  /** Real seconds of playing until it is heard. */
  readonly secondsLeft: number;
}

type Listener<Type extends keyof SectionEventMap> = (event: SectionEventMap[Type]) => void;

/** Steers a player through its `sections`. All instances for one player, and its own controls, share one state. */
export class Sections extends EventTarget {
  readonly #model: PlayerModel;
  readonly #conductor: Conductor;

  constructor(player: AnyPlayer) {
    super();
    this.#model = modelOf(player, 'Sections');
    this.#conductor = conductorOf(this.#model);
  }

  /** The player's sections, with their times in seconds. */
  get list(): readonly Section[] { return scoreOf(this.#model)?.parts.flatMap((part) => sectionOf(part) ?? []) ?? []; }
  /** The section that is being heard, or `null` outside all and after the end. */
  get current(): Section | null { return sectionOf(this.#conductor.current); }
  /** The section that the flow has next, or `null` if it ends. */
  get next(): Section | null { return sectionOf(this.#conductor.next); }

  /** The change that waits for its grain, from the `queue` event on, or `null`. */
  get queued(): QueuedChange | null {
    const { queued } = this.#conductor;
    return queued ? { action: queued.wish.action, to: sectionOf(queued.to?.part), at: queued.exit.seconds, secondsLeft: queued.secondsLeft } : null;
  }

  /** Goes on in the flow at the next grain. The promise gives `true` when that is heard, and `false` if it is cancelled. */
  continue(options?: ContinueOptions): Promise<boolean> {
    return this.#ask({ action: 'continue', breakOut: options?.breakOut });
  }

  /** Goes to a section at the next grain, or at once while paused. The promise is as that of `continue`. */
  jump(name: string): Promise<boolean> {
    return this.#ask({
      action: 'jump',
      targetFrom(step) {
        const part = partNamed(step.score.parts, String(name));
        if (!part) throw new RangeError(`jump takes the name of a section, and there is none called "${name}".`);
        return stepTo(step.score, part, step);
      },
    });
  }

  /** Ends the music at the next grain. The promise is as that of `continue`. */
  stop(): Promise<boolean> {
    return this.#ask({ action: 'stop' });
  }

  /** Takes back what is queued, and tells whether there was something that was not too near for that. */
  cancel(): boolean {
    return this.#conductor.cancel();
  }

  /** Loads another JSONg song behind the one in `src`, and resolves once its tracks are open. */
  preload(url: string | URL): Promise<void> {
    return songsOf(this.#model).preload(String(url));
  }

  /** Goes to the preloaded song at the next grain, and makes it the player's `src`. The promise is as that of `continue`. */
  swap(): Promise<boolean> {
    return songsOf(this.#model).swap();
  }

  override addEventListener<Type extends keyof SectionEventMap>(type: Type, listener: Listener<Type>, options?: boolean | AddEventListenerOptions): void;
  override addEventListener(type: string, listener: EventListenerOrEventListenerObject | null, options?: boolean | AddEventListenerOptions): void;
  override addEventListener(...details: Parameters<EventTarget['addEventListener']>): void {
    this.#conductor.audience.add(this);
    super.addEventListener(...details);
  }

  override removeEventListener<Type extends keyof SectionEventMap>(type: Type, listener: Listener<Type>, options?: boolean | EventListenerOptions): void;
  override removeEventListener(type: string, listener: EventListenerOrEventListenerObject | null, options?: boolean | EventListenerOptions): void;
  override removeEventListener(...details: Parameters<EventTarget['removeEventListener']>): void { super.removeEventListener(...details); }

  #ask(details: Parameters<Conductor['ask']>[0]): Promise<boolean> {
    const { sections, src } = this.#model.settings;
    return sections || JSONG_URL.test(src) ? this.#conductor.ask(details) : Promise.resolve(false);
  }
}
