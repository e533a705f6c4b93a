import type { Place } from '../core/playhead.js';
import type { PlayerModel } from '../core/player-model.js';
import { readAheadFrames } from '../mixer/voices/voice.js';
import { tempoMapOf } from '../music/tempo-of.js';
import { distance, diverted, endsIn, passIn, resumed, type Course } from './course.js';
import { findExit, longestFadeOf } from './exits.js';
import { sectionOf, type SectionEventDetails } from './section-event.js';
import { stepAfter, type Step } from './steps.js';

/** Real seconds for a plan to reach the mixer and for its target to be decoded, and to be fetched first if it must be. */
const NOTICE_SECONDS = 0.3;
const FETCH_NOTICE_SECONDS = 1.5;
/** How much of a target must be at hand for the short notice. */
const AT_HAND_SECONDS = 0.5;
/** Any rate serves to turn what a voice reads ahead into seconds. */
const NOMINAL_RATE = 44_100;

/** What the page has asked for. */
export interface Wish {
  readonly action: 'continue' | 'jump' | 'stop';
  readonly breakOut?: boolean;
  /** Where a jump leads. It throws if there is no such place. */
  readonly targetFrom?: (step: Step) => Step;
  /** Whether the player was paused when it was made. */
  readonly wasPaused: boolean;
  readonly done: Promise<boolean>;
  settle(hasHappened: boolean): void;
  fail(error: unknown): void;
}

/** A wish that has its grain. */
export interface Request {
  readonly wish: Wish;
  readonly exit: Place;
  readonly from: Step;
  readonly to: Step | undefined;
}

/** How often the flow is played. */
export const loopsOf = ({ settings: { loop, loopCount } }: PlayerModel): number => (loop ? loopCount : 1);

/** In seconds of the timeline. */
export function noticeOf({ settings: { playbackRate, preservesPitch, transpose } }: PlayerModel, isAtHand: boolean = true): number {
  const speed = Math.abs(playbackRate);
  const pitch = (preservesPitch ? 1 : speed) * 2 ** (transpose / 12);
  return (isAtHand ? NOTICE_SECONDS : FETCH_NOTICE_SECONDS) * speed + readAheadFrames({ speed, pitch }, NOMINAL_RATE) / NOMINAL_RATE;
}

/** The changes that are on the course and have not been heard. All but the last are too near to be taken back. */
export class RequestQueue {
  all: readonly Request[] = [];
  readonly #model: PlayerModel;
  readonly #tell: (type: 'queue' | 'cancel', details: SectionEventDetails) => void;

  constructor(model: PlayerModel, tell: (type: 'queue' | 'cancel', details: SectionEventDetails) => void) {
    this.#model = model;
    this.#tell = tell;
  }

  /** Puts a wish on the course, in place of the last if there is time. */
  add(given: Course, wish: Wish, isNews: boolean): Course {
    const model = this.#model;
    const now = model.transport.playhead.rendered;
    wish.targetFrom?.(passIn(given, now.laps).step);
    const course = this.withdraw(given) ?? given;
    const plan = (isAtHand: boolean): { request: Request; course: Course } | undefined => {
      // Nothing is put before a change that stands.
      const standing = this.all.at(-1)?.exit;
      const isAhead = standing && standing.laps >= now.laps;
      if (isAhead && endsIn(course, standing.laps)) return undefined;
      const start = isAhead ? { laps: standing.laps + 1, seconds: passIn(course, standing.laps + 1).from } : now;
      const notice = noticeOf(model, isAtHand) - distance(course, now, start);
      const exit = findExit(course, start, notice, tempoMapOf(model), wish.action === 'continue' && !wish.breakOut) ?? this.#endFor(wish, course);
      if (!exit) return undefined;
      const { step: from, to: passEnd } = passIn(course, exit.laps);
      if (wish.action === 'continue' && !wish.breakOut && from.part.once && exit.seconds === passEnd) {
        return { request: { wish, exit, from, to: endsIn(course, exit.laps) ? undefined : passIn(course, exit.laps + 1).step }, course };
      }
      const to = wish.action === 'continue' ? stepAfter(from, loopsOf(model), wish.breakOut) : wish.targetFrom?.(from);
      return { request: { wish, exit, from, to }, course: diverted(course, exit, to, loopsOf(model), now.laps) };
    };
    const soon = plan(true);
    const chosen = soon && (this.#isAtHand(soon.course, soon.request) ? soon : plan(false) ?? soon);
    if (!chosen) wish.settle(false);
    if (!chosen) return course;
    this.all = [...this.all, chosen.request];
    if (isNews) this.#announce('queue', chosen.request);
    return chosen.course;
  }

  /** The course without the last request, unless there is none or it is too near. */
  withdraw(course: Course): Course | undefined {
    const request = this.all.at(-1);
    const now = this.#model.transport.playhead.rendered;
    if (!request) return undefined;
    const notice = this.#model.transport.paused ? 0 : noticeOf(this.#model) + longestFadeOf(request.from.part);
    if (distance(course, now, request.exit) < notice) return undefined;
    this.#cancelFrom(this.all.length - 1);
    return resumed(course, request.exit.laps, loopsOf(this.#model), now.laps);
  }

  /** Forgets the last request without a word, and gives its wish. */
  takeBack(): Wish | undefined {
    const wish = this.all.at(-1)?.wish;
    this.all = this.all.slice(0, -1);
    return wish;
  }

  /** `lap` is being heard. */
  reach(lap: number): void {
    const heard = this.all.filter(({ exit }) => exit.laps < lap);
    this.all = this.all.slice(heard.length);
    for (const { wish } of heard) wish.settle(true);
  }

  clear(): void {
    this.#cancelFrom(0);
  }

  #cancelFrom(index: number): void {
    const cancelled = this.all.slice(index);
    this.all = this.all.slice(0, index);
    for (const request of cancelled) {
      request.wish.settle(false);
      this.#announce('cancel', request);
    }
  }

  /** A stop that comes too late for any grain is met by the end itself. */
  #endFor({ action }: Wish, { firstLap, passes }: Course): Place | undefined {
    return action === 'stop' ? { laps: firstLap + passes.length - 1, seconds: passes[passes.length - 1].to } : undefined;
  }

  #isAtHand(course: Course, { exit, from, to }: Request): boolean {
    if (!to) return true;
    const { buffered, transport: { duration } } = this.#model;
    const entry = passIn(course, exit.laps + 1).from;
    const [first, last] = [Math.max(0, entry - longestFadeOf(from.part)), Math.min(entry + AT_HAND_SECONDS, to.part.end, duration)];
    return buffered.some((range) => range.from <= first + 1e-3 && range.to >= last - 1e-3);
  }

  #announce(type: 'queue' | 'cancel', { from, to }: Request): void {
    this.#tell(type, { from: sectionOf(from.part), to: sectionOf(to?.part) });
  }
}
