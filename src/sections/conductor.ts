import { followPlayback } from '../core/link/follow-playback.js';
import type { MixerClock } from '../core/link/mixer-clock.js';
import type { Passage } from '../core/link/passages.js';
import { addSteerer, type Draft } from '../core/link/steerers.js';
import type { Place } from '../core/playhead.js';
import type { PlayerModel } from '../core/player-model.js';
import { onCourse } from './course-route.js';
import { courseFrom, distance, endsIn, fits, lastLapOf, passIn, PASSES_AHEAD, passThrough, resumed, type Course } from './course.js';
import { Herald } from './herald.js';
import { loopsOf, noticeOf, RequestQueue, type Request, type Wish } from './request-queue.js';
import { scoreOf } from './score-of.js';
import type { Part, Score } from './score.js';
import { SectionEvent, type SectionEventDetails } from './section-event.js';
import { partAt, stepAfter, stepAt, stepAtTime, type Step } from './steps.js';

/** Keeps one player's course in line with its settings, its playhead and what the page asks for, and steers the plan along it. */
export class Conductor {
  /** Those who are told of events. */
  readonly audience: Set<EventTarget> = new Set();
  /** The first section of a song that is ready to be swapped in. */
  upNext: Part | undefined;
  readonly #model: PlayerModel;
  readonly #herald: Herald;
  readonly #requests: RequestQueue;
  /** It gets its grain in the commit, so that a page which is busy after asking cannot make the plan late. */
  #wish: Wish | undefined;
  #course: Course | undefined;
  /** How to go back if the last change of course reaches the mixer too late after all. */
  #fallback: { readonly course: Course; readonly request?: Request } | undefined;
  #score: Score | undefined;
  #loops: number = 1;
  #cue: { readonly epoch: number; readonly seconds: number; readonly wasSeeking: boolean } | undefined;
  #clock: MixerClock | undefined;
  #hasEnded: boolean = false;
  #stops: (() => void)[] = [];

  constructor(model: PlayerModel) {
    this.#model = model;
    this.#herald = new Herald(model, { tell: (type, details) => this.#tell(type, details), reached: (lap) => this.#requests.reach(lap) });
    this.#requests = new RequestQueue(model, (type, details) => queueMicrotask(() => this.#tell(type, details)));
  }

  /** The section that is being heard. */
  get current(): Part | undefined {
    const [score, { heard }] = [scoreOf(this.#model), this.#model.transport.playhead];
    if (this.#course && this.#cue?.epoch === this.#model.transport.playhead.epoch) return passIn(this.#course, heard.laps).step.part;
    return score && !this.#model.transport.ended ? partAt(score, heard.seconds) : undefined;
  }

  /** Where `continue` would lead. */
  get next(): Part | undefined {
    return this.#course && stepAfter(passIn(this.#course, this.#model.transport.playhead.heard.laps).step, this.#loops)?.part;
  }

  get queued(): (Request & { readonly secondsLeft: number }) | undefined {
    const request = this.#requests.all.at(-1);
    const { transport, settings } = this.#model;
    return request && this.#course && { ...request, secondsLeft: Math.max(0, distance(this.#course, transport.playhead.heard, request.exit) / settings.playbackRate) };
  }

  /** Tells whether it came about. */
  ask(details: Pick<Wish, 'action' | 'breakOut' | 'targetFrom'>): Promise<boolean> {
    const standing = this.#wish ?? this.#requests.all.at(-1)?.wish;
    if (standing?.action === details.action && !details.targetFrom && !standing.breakOut === !details.breakOut) return standing.done;
    let outcomes!: Pick<Wish, 'settle' | 'fail'>;
    const done = new Promise<boolean>((settle, fail) => { outcomes = { settle, fail }; });
    this.#wish?.settle(false);
    this.#wish = { ...details, ...outcomes, done, wasPaused: this.#model.transport.paused };
    this.#model.changed();
    return done;
  }

  cancel(): boolean {
    const wish = this.#takeWish();
    const course = this.#course && this.#requests.withdraw(this.#course);
    wish?.settle(false);
    if (course && this.#course) [this.#fallback, this.#course] = [{ course: this.#course }, course];
    this.#model.changed();
    return Boolean(wish ?? course);
  }

  open(): void {
    this.#stops = [
      addSteerer(this.#model, (draft) => this.#steer(draft)),
      followPlayback(this.#model, { passage: (passage) => this.#hear(passage), revoke: (contextTime) => this.#herald.revoke(contextTime) }),
    ];
  }

  close(): void {
    for (const stop of this.#stops.splice(0)) stop();
    this.#takeWish()?.settle(false);
    this.#begin(undefined);
    this.#herald.close();
    this.#cue = this.#clock = this.#score = undefined;
  }

  /** For each commit. While `isLoading`, a wish waits for the sections to come. */
  prepare(isLoading: boolean): void {
    const { transport, settings: { playbackRate, loopStart, loopEnd } } = this.#model;
    const score = scoreOf(this.#model);
    const standsAside = playbackRate < 0 || transport.range || (transport.isLoopOn && (loopStart || loopEnd));
    if (score && !standsAside) this.#follow(score);
    else if (this.#course) this.#begin(undefined);
    this.#score = score;
    if (score || !isLoading) this.#grant(score);
    this.#cue = { epoch: transport.playhead.epoch, seconds: transport.playhead.cue.seconds, wasSeeking: transport.seeking };
    this.#clock = transport.playhead.clock as MixerClock | undefined;
  }

  #follow(score: Score): void {
    const { transport } = this.#model;
    const { epoch, cue, rendered } = transport.playhead;
    const [course, isNewCue] = [this.#course, epoch !== this.#cue?.epoch];
    if (course && isNewCue && this.#clock?.lastReport?.state === 'ended' && (!transport.seeking || (transport.isLoopOn && !cue.seconds))) return this.#finish();
    if (this.#hasEnded && transport.paused && cue.seconds > 0 && (!transport.seeking || cue.seconds >= transport.duration)) return;
    const isSeek = isNewCue && transport.seeking && (!this.#cue?.wasSeeking || cue.seconds !== this.#cue.seconds);
    const isRewound = !rendered.seconds && !rendered.laps && (this.#hasEnded || (!isSeek && (!course || (isNewCue && this.#clock && transport.phase === 'idle'))));
    const step = course && passIn(course, rendered.laps).step;
    if (isRewound || (score.key !== this.#score?.key && !rendered.seconds && transport.paused)) {
      const first = stepAt(score, 0);
      if (first.part.start) transport.recue(first.part.start);
      this.#begin(first);
    } else if (!course || isSeek || (isNewCue && !fits(course, cue)) || (score !== this.#score && score.key !== step?.score.key)) {
      this.#begin(stepAtTime(step?.score.key === score.key ? step.score : score, rendered.seconds, isSeek ? this.#stepBeforeSeek : step));
    } else {
      this.#extend(course, rendered);
    }
  }

  get #stepBeforeSeek(): Step | undefined {
    return this.#course && passIn(this.#course, this.#clock?.heard.laps ?? this.#course.firstLap).step;
  }

  /** The music has run out or was stopped. `loop` would have the player start again. */
  #finish(): void {
    const { transport } = this.#model;
    this.#herald.flush();
    this.#requests.reach(Infinity);
    this.#begin(undefined);
    this.#hasEnded = true;
    if (!transport.seeking) return;
    transport.pause();
    transport.recue(transport.duration);
  }

  #begin(step: Step | undefined): void {
    this.#requests.clear();
    this.#herald.startAnew();
    [this.#loops, this.#fallback, this.#hasEnded] = [loopsOf(this.#model), undefined, false];
    this.#course = step && courseFrom(this.#model.transport.playhead.rendered.laps, passThrough(step), this.#loops);
  }

  /** Lays out more of a long run of sections that play once, and takes in a change of `loop`. */
  #extend(course: Course, now: Place): void {
    const loops = loopsOf(this.#model);
    const request = this.#requests.all.at(-1);
    let lap = Math.max(now.laps, lastLapOf(course));
    if (loops !== this.#loops) {
      for (lap = Math.max(now.laps, (request?.exit.laps ?? -1) + 1); !endsIn(course, lap) && distance(course, now, { laps: lap, seconds: passIn(course, lap).to }) < noticeOf(this.#model);) lap++;
      this.#loops = loops;
      if (request && !request.to) return;
    } else if (!runsShort(course, now.laps)) {
      return;
    }
    this.#course = resumed(course, lap, loops, now.laps);
  }

  #grant(score: Score | undefined): void {
    const wish = this.#takeWish();
    const { transport, settings } = this.#model;
    const course = this.#course;
    if (!wish) return;
    try {
      if (score && wish.targetFrom && (!course || (wish.wasPaused && !transport.playhead.clock))) {
        const step = wish.targetFrom(course ? passIn(course, transport.playhead.rendered.laps).step : stepAt(score, 0));
        this.#model.seek(settings.playbackRate < 0 ? step.part.end : step.part.start);
        if (course || this.#hasEnded) this.#begin(step);
        wish.settle(true);
      } else if (course) {
        this.#queue(course, wish, true);
      } else {
        wish.settle(false);
      }
    } catch (thrown) {
      wish.fail(thrown);
    }
  }

  #queue(course: Course, wish: Wish, isNews: boolean): void {
    this.#course = this.#requests.add(course, wish, isNews);
    this.#fallback = { course, request: this.#requests.all.find((request) => request.wish === wish) };
  }

  #takeWish(): Wish | undefined {
    const wish = this.#wish;
    this.#wish = undefined;
    return wish;
  }

  #steer(draft: Draft): Draft {
    const { tracks, transport } = this.#model;
    if (!this.#course) return draft;
    const labels = new Map(tracks.all.map((track, index) => [draft.arrangement.lanes[index].slot, track.label]));
    const { step } = passIn(this.#course, transport.playhead.rendered.laps);
    const likely = [this.upNext, stepAfter(step, this.#loops)?.part, ...step.score.parts].filter((part) => part !== undefined);
    const distinct = [...new Map(likely.map((part) => [part.start, part])).values()];
    return { ...draft, arrangement: onCourse(draft.arrangement, this.#course, { labels, likely: distinct }) };
  }

  /** Passages come with the mixer's reports too, which a hidden page gets on time. */
  #hear(passage: Passage): void {
    const { clock, epoch } = this.#model.transport.playhead;
    const position = (clock as MixerClock | undefined)?.lastReport?.position;
    if (!this.#course || !position || epoch !== this.#cue?.epoch) return;
    const place = { seconds: position.frame / passage.sampleRate, laps: position.laps };
    if (place.laps >= this.#course.firstLap && !fits(this.#course, place)) this.#recover(this.#course, place);
    if (runsShort(this.#course, passage.laps)) this.#model.changed();
    // Until the mixer has answered a plan, passages follow the route before it.
    if (fits(this.#course, { seconds: passage.from / passage.sampleRate, laps: passage.laps })) this.#herald.foresee(this.#course, passage);
  }

  /** The mixer had passed the grain when it learnt of it. */
  #recover(course: Course, place: Place): void {
    const fallback = this.#fallback;
    this.#fallback = undefined;
    this.#model.changed();
    if (!fallback || !fits(fallback.course, place)) {
      const { step } = passIn(course, place.laps);
      return this.#begin(stepAtTime(step.score, this.#model.transport.playhead.rendered.seconds, step));
    }
    const wish = fallback.request && fallback.request === this.#requests.all.at(-1) ? this.#requests.takeBack() : undefined;
    if (wish) this.#queue(fallback.course, wish, false);
    else this.#course = fallback.course;
  }

  #tell(type: string, details: SectionEventDetails): void {
    // What is likely to come next has changed, and the display with it.
    if (type !== 'beat' && type !== 'repeat') this.#model.changed();
    for (const target of [...this.audience]) target.dispatchEvent(new SectionEvent(type, details));
  }
}

function runsShort(course: Course, lap: number): boolean {
  return !course.ends && passIn(course, lastLapOf(course)).step.part.once && lastLapOf(course) - lap < PASSES_AHEAD / 2;
}

const conductors = new WeakMap<PlayerModel, Conductor>();

export function conductorOf(model: PlayerModel): Conductor {
  const conductor = conductors.get(model) ?? new Conductor(model);
  conductors.set(model, conductor);
  return conductor;
}
