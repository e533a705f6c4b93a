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

/** Tells listeners ahead of time what one player's mixer renders when. */
class Follower {
  readonly listeners: Set<PlaybackListener> = new Set();
  readonly #model: PlayerModel;
  readonly #stops: (() => void)[];
  #timer: ReturnType<typeof setInterval> | undefined;
  #clock: MixerClock | undefined;
  #report: MixerReport | undefined;
  /** The last passage told, while nothing has interrupted it. */
  #last: Passage | undefined;
  /** The context time up to which passages have been told. */
  #toldUntil: number = 0;

  constructor(model: PlayerModel) {
    this.#model = model;
    this.#stops = [
      addSteerer(model, (draft) => ({ ...draft, lead: { ...draft.lead, noticeFrames: Math.round(NOTICE_SECONDS * draft.arrangement.sampleRate) } })),
      model.observers.add(() => this.#tick()),
    ];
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
    if (!before && report.contextFrame < (now - LOOKAHEAD_SECONDS) * sampleRate) this.#toldUntil = now;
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
      // By the frame where it can, since times are rounded.
      const told = goesOn ? (last.to - whole.from) * direction : last ? 0 : Math.round((this.#toldUntil - whole.contextTime) * sampleRate * Math.abs(rate));
      const from = whole.from + Math.max(0, told) * direction;
      if ((to - from) * direction <= 0) continue;
      const passage = (this.#last = { ...whole, from, contextTime: timeOfFrame(whole, from), isFresh: !goesOn });
      this.#toldUntil = timeOfFrame(whole, to);
      this.#tellAll((listener) => listener.passage(passage));
    }
  }

  #revoke(contextTime: number): void {
    if (contextTime === Infinity) return;
    const hadTold = this.#last;
    this.#last = undefined;
    this.#toldUntil = Math.min(this.#toldUntil, contextTime);
    if (hadTold) this.#tellAll((listener) => listener.revoke?.(contextTime));
  }

  #tellAll(tell: (listener: PlaybackListener) => void): void {
    for (const listener of [...this.listeners]) {
      try {
        if (this.listeners.has(listener)) tell(listener);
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
  follower.listeners.add(listener);
  return () => {
    if (!follower.listeners.delete(listener) || follower.listeners.size) return;
    follower.close();
    followers.delete(model);
  };
}
