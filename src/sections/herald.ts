import type { MixerClock } from '../core/link/mixer-clock.js';
import { contextTimeIn, type Passage } from '../core/link/passages.js';
import type { PlayerModel } from '../core/player-model.js';
import type { MixerReport } from '../mixer/protocol.js';
import type { TempoMap } from '../music/tempo-map.js';
import { tempoMapOf } from '../music/tempo-of.js';
import { endsIn, passIn, type Course, type Pass } from './course.js';
import type { Part } from './score.js';
import { sectionOf, type SectionEventDetails, type SectionEventMap } from './section-event.js';
import { SAMPLE_SECONDS } from './steps.js';

/** A page that was frozen for longer than this is not told of the beats that it missed. */
const MAX_BEAT_DELAY_SECONDS = 1;
const MAX_BEATS = 100_000;

export interface HeraldOwner {
  tell(type: keyof SectionEventMap, details: SectionEventDetails): void;
  /** That lap is being heard; the end is `Infinity`. */
  reached(lap: number): void;
}

interface News {
  readonly contextTime: number;
  /** It happens as the sound stops, so a halt at that very time does not undo it. */
  readonly isEnd?: boolean;
  tell(): void;
}

const beatLists = new WeakMap<Part, { readonly map: TempoMap; readonly beats: readonly number[] }>();

function beatsOf(part: Part, map: TempoMap): readonly number[] {
  const known = beatLists.get(part);
  if (known?.map === map) return known.beats;
  const beats: number[] = [];
  for (let time = part.start - SAMPLE_SECONDS; beats.length < MAX_BEATS && (time = map.next('beat', time)) < part.end - SAMPLE_SECONDS;) beats.push(Math.max(part.start, time));
  beatLists.set(part, { map, beats });
  return beats;
}

/** Learns what is about to be rendered, and tells of it when it is heard. */
export class Herald {
  readonly #model: PlayerModel;
  readonly #owner: HeraldOwner;
  #news: News[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;
  #heard: { readonly pass: Pass; readonly startCount: number } | undefined;
  /** Laps count anew with each start, so those of an earlier one mean nothing. */
  #startCount: number = 0;

  constructor(model: PlayerModel, owner: HeraldOwner) {
    this.#model = model;
    this.#owner = owner;
  }

  /** The course starts afresh, as after a seek. */
  startAnew(): void {
    this.#startCount++;
  }

  foresee(course: Course, passage: Passage): void {
    const { laps, contextTime, from, to, sampleRate, rate } = passage;
    const [pass, startCount, map] = [passIn(course, laps), this.#startCount, tempoMapOf(this.#model)];
    const { part } = pass.step;
    const section = sectionOf(part);
    if (passage.isFresh || this.#heard?.startCount !== startCount) this.#news.push({ contextTime, tell: () => this.#enter(pass, laps, startCount, contextTime) });
    const beats = map && section ? beatsOf(part, map) : [];
    for (let index = beats.findIndex((beat) => Math.round(beat * sampleRate) >= from), time; (time = contextTimeIn(passage, beats[index])) !== undefined; index++) {
      const details = { from: section, to: section, contextTime: time, count: index + 1, total: beats.length };
      this.#news.push({ contextTime: time, tell: () => this.#delayOf(details.contextTime + MAX_BEAT_DELAY_SECONDS) > 0 && this.#owner.tell('beat', details) });
    }
    const endFrame = Math.round((pass.to < Infinity ? pass.to : this.#model.transport.duration) * sampleRate);
    if (endsIn(course, laps) && to >= endFrame) {
      const endTime = contextTime + (to - from) / sampleRate / rate;
      this.#news.push({ contextTime: endTime, isEnd: true, tell: () => this.#end(pass, startCount, endTime) });
    }
    this.#deliver();
  }

  revoke(contextTime: number): void {
    this.#news = this.#news.filter((news) => news.contextTime < contextTime + (news.isEnd ? SAMPLE_SECONDS : 0));
  }

  /** Tells all that is left, since it has been heard. */
  flush(): void {
    for (const news of this.#news.splice(0)) news.tell();
  }

  close(): void {
    clearTimeout(this.#timer);
    [this.#news, this.#heard] = [[], undefined];
  }

  #deliver(): void {
    clearTimeout(this.#timer);
    while (this.#news.length && this.#delayOf(this.#news[0].contextTime) <= 0) this.#news.shift()?.tell();
    if (this.#news.length) this.#timer = setTimeout(() => this.#deliver(), Math.ceil(this.#delayOf(this.#news[0].contextTime) * 1000));
  }

  #delayOf(contextTime: number): number {
    const { graph, transport: { playhead: { clock } } } = this.#model;
    if (!graph) return 0;
    const { sampleRate, currentTime, state } = graph.context;
    if (clock) return (clock as MixerClock).delayOf({ contextFrame: contextTime * sampleRate } as MixerReport);
    return state === 'running' ? contextTime - currentTime : 0;
  }

  #enter(pass: Pass, lap: number, startCount: number, contextTime: number): void {
    const before = this.#heard;
    const { step, round } = pass;
    const details = { from: sectionOf(before?.pass.step.part), to: sectionOf(step.part), contextTime };
    this.#heard = { pass, startCount };
    if (startCount === this.#startCount) this.#owner.reached(lap);
    if (before?.startCount !== startCount) {
      if (details.from?.name !== details.to?.name) this.#owner.tell('change', details);
    } else if (before.pass.step !== step) {
      if (step.repeated) this.#owner.tell('grouprepeat', { ...details, count: step.repeated.round, total: step.repeated.times });
      this.#owner.tell('change', details);
    } else if (before.pass.round !== round) {
      this.#owner.tell('repeat', { ...details, count: round, total: Infinity });
    }
  }

  #end(pass: Pass, startCount: number, contextTime: number): void {
    this.#heard = undefined;
    if (startCount === this.#startCount) this.#owner.reached(Infinity);
    this.#owner.tell('end', { from: sectionOf(pass.step.part), contextTime });
  }
}
