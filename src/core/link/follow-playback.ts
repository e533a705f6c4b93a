import type { MixerReport } from '../../mixer/protocol.js';
import type { PlayerModel } from '../player-model.js';
import type { MixerClock } from './mixer-clock.js';
import { passagesOf, type Passage } from './passages.js';
import { addSteerer } from './steerers.js';

/** Passages are told this long before they are rendered, which is how busy the page may be without making them late. */
export const LOOKAHEAD_SECONDS = 0.1;
/** The mixer waits this long before it starts or changes speed, so that what was told stays true. */
const NOTICE_SECONDS = 0.14;
const TICK_MS = 20;

export interface PlaybackListener {
  /** Every frame that is played is in exactly one passage, unless that is revoked. */
  passage(passage: Passage): void;
  /** What was told of from `contextTime` on will not happen, because of a pause, a seek, a wait or a new route. */
  revoke?(contextTime: number): void;
}

const followers = new WeakMap<PlayerModel, Follower>();

const timeOfFrame = ({ from, sampleRate, rate, contextTime }: Omit<Passage, 'isFresh'>, frame: number): number => contextTime + (frame - from) / sampleRate / rate;

/** The part of a passage from `contextTime` on. */
function restOf<Whole extends Omit<Passage, 'isFresh'>>(whole: Whole, contextTime: number): Whole | undefined {
  const { to, rate, sampleRate } = whole;
  const from = whole.from + Math.max(0, Math.round((contextTime - whole.contextTime) * sampleRate * Math.abs(rate))) * Math.sign(rate);
  return (to - from) * rate > 0 ? { ...whole, from, contextTime: timeOfFrame(whole, from) } : undefined;
}

/** Tells listeners ahead of time what one player's mixer renders when. */
class Follower {
  /** Each with whether it has caught up with what was told before it joined. */
  readonly listeners: Map<PlaybackListener, boolean> = new Map();
  readonly #model: PlayerModel;
  readonly #stops: (() => void)[];
  /** That of playback which was under way already. */
  readonly #firstClock: unknown;
  #timer: ReturnType<typeof setInterval> | undefined;
  #clock: MixerClock | undefined;
  #report: MixerReport | undefined;
  /** The last passage told, while nothing has interrupted it. */
  #last: Passage | undefined;
  /** Those that may not have been rendered yet. */
  #ahead: Passage[] = [];
  /** The context time up to which passages have been told. */
  #toldUntil: number = 0;

  constructor(model: PlayerModel) {
    this.#model = model;
    this.#firstClock = model.transport.playhead.clock;
    this.#stops = [
      addSteerer(model, (draft) => ({ ...draft, lead: { ...draft.lead, noticeFrames: Math.round(NOTICE_SECONDS * draft.arrangement.sampleRate) } })),
      model.observers.add(() => this.#tick()),
    ];
  }

  add(listener: PlaybackListener): void {
    this.listeners.set(listener, false);
    queueMicrotask(() => {
      const now = this.#model.graph?.context.currentTime ?? 0;
      if (this.listeners.has(listener)) this.listeners.set(listener, true);
      this.#ahead.flatMap((passage) => restOf(passage, now) ?? []).forEach((rest, index) => this.#tellTo([listener], () => listener.passage({ ...rest, isFresh: rest.isFresh || !index })));
    });
  }

  close(): void {
    for (const stop of this.#stops) stop();
    clearInterval(this.#timer);
    if (this.#clock) this.#clock.onReport = undefined;
  }

  #tick(): void {
    const { graph, transport } = this.#model;
    const clock = transport.playhead.clock as MixerClock | undefined;
    if (clock !== this.#clock) this.#changeClock(clock, graph?.context.currentTime ?? 0);
    const report = clock?.lastReport;
    if (!graph || !report) return;
    const { currentTime, sampleRate } = graph.context;
    if (report !== this.#report) this.#takeReport(report, sampleRate, currentTime);
    if (report.state === 'playing') this.#tell(report, Math.round((currentTime + LOOKAHEAD_SECONDS) * sampleRate), sampleRate);
  }

  #changeClock(clock: MixerClock | undefined, now: number): void {
    this.#revoke(now);
    [this.#clock, this.#report, this.#toldUntil] = [clock, undefined, 0];
    clearInterval(this.#timer);
    if (!clock) return;
    clock.onReport = () => this.#tick();
    this.#timer = setInterval(() => this.#tick(), TICK_MS);
  }

  #takeReport(report: MixerReport, sampleRate: number, now: number): void {
    const before = this.#report;
    // A listener that joins while the player plays is told of nothing that is past.
    if (!before && this.#clock === this.#firstClock) this.#toldUntil = now;
    // A busy page may not have got as far as the mixer.
    if (before?.state === 'playing') this.#tell(before, report.contextFrame, sampleRate);
    this.#report = report;
    const reportTime = report.contextFrame / sampleRate;
    if (report.state !== 'playing') return this.#revoke(reportTime);
    if (before && this.#last) this.#revoke(Math.max(reportTime, firstDifference(before, report, this.#toldUntil, sampleRate)));
  }

  #tell(report: MixerReport, endFrame: number, sampleRate: number): void {
    for (const whole of passagesOf(report, endFrame, sampleRate)) {
      const { to, rate, laps } = whole;
      const direction = Math.sign(rate);
      const last = this.#last;
      const goesOn = last?.laps === laps && Math.sign(last.rate) === direction;
      if (last && laps < last.laps) continue;
      // By the frame where it can, since the times of two reports differ by their rounding.
      const rest = restOf(whole, goesOn ? timeOfFrame(whole, last.to) : last ? 0 : this.#toldUntil);
      if (!rest) continue;
      const passage = (this.#last = { ...rest, isFresh: !goesOn });
      this.#toldUntil = timeOfFrame(whole, to);
      this.#ahead = [...this.#ahead.filter(({ contextTime }) => contextTime > passage.contextTime - 2 * NOTICE_SECONDS), passage];
      this.#tellTo([...this.listeners.keys()], (listener) => listener.passage(passage));
    }
  }

  #revoke(contextTime: number): void {
    if (contextTime === Infinity) return;
    const hadTold = this.#last;
    this.#last = undefined;
    this.#ahead = [];
    this.#toldUntil = Math.min(this.#toldUntil, contextTime);
    if (hadTold) this.#tellTo([...this.listeners.keys()], (listener) => listener.revoke?.(contextTime));
  }

  #tellTo(listeners: readonly PlaybackListener[], tell: (listener: PlaybackListener) => void): void {
    for (const listener of listeners) {
      try {
        if (this.listeners.get(listener)) tell(listener);
      } catch (thrown) {
        reportError(thrown);
      }
    }
  }
}

/** The context time from which two forecasts are at different places, before `endTime`; `Infinity` if they are not. */
function firstDifference(before: MixerReport, after: MixerReport, endTime: number, sampleRate: number): number {
  const [old, fresh] = [before, after].map((report) => [...passagesOf(report, Math.floor(endTime * sampleRate), sampleRate)]);
  const startTime = after.contextFrame / sampleRate;
  const borders = [startTime, ...[...old, ...fresh].flatMap((passage) => [passage.contextTime, timeOfFrame(passage, passage.to)])].filter((time) => time >= startTime).sort((a, b) => a - b);
  const placeAt = (passages: typeof old, time: number): string => {
    const passage = passages.find((candidate) => candidate.contextTime <= time && time < timeOfFrame(candidate, candidate.to));
    return passage ? `${passage.laps} ${Math.sign(passage.rate)}` : '';
  };
  // Borders that should be one differ by the rounding of a frame at the slowest speed.
  const margin = 8 / sampleRate;
  return borders.find((time) => time + 2 * margin < endTime && placeAt(old, time + margin) !== placeAt(fresh, time + margin)) ?? Infinity;
}

/** Tells `listener` of playback ahead of time, until the result is called. Meanwhile starts and changes of speed come a moment later. */
export function followPlayback(model: PlayerModel, listener: PlaybackListener): () => void {
  const follower = followers.get(model) ?? new Follower(model);
  followers.set(model, follower);
  follower.add(listener);
  return () => {
    if (!follower.listeners.delete(listener) || follower.listeners.size) return;
    follower.close();
    followers.delete(model);
  };
}
