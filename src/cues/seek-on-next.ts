import { addSteerer } from '../core/link/steerers.js';
import { modelOf, type AnyPlayer } from '../core/model-of.js';
import { advance, type Jump, type Position, type Route } from '../timeline/route.js';
import { checkTime, fixedPosition, mapOf, type Time } from './timing.js';
import { waitingChange, type WaitingChange } from './waiting-change.js';

/** A nearer line leaves too little time to fetch and decode the target, and to tell cues of it. */
const MARGIN_SECONDS = 0.3;
const FADE_SECONDS = 0.004;

/** @internal `route` with one more jump, which is taken in the lap of `position`: at `line`, or where that lap ends if that is sooner. */
export function withJump(route: Route, { frame, laps }: Position, line: number, to: number, fadeFrames: number): Route {
  const [before, after]: Jump[][] = [[], []];
  let taken = Math.max(0, laps - route.firstLap);
  for (const jump of route.jumps) {
    const times = Math.min(taken, jump.times);
    if (times) before.push({ ...jump, times });
    if (times < jump.times) after.push({ ...jump, times: jump.times - times });
    taken -= times;
  }
  const distance = Math.min(...[line, after[0]?.at ?? route.end, route.end].map((edge) => (edge - frame) * route.direction).filter((frames) => frames > 0));
  const jump = { at: Number.isFinite(distance) ? frame + distance * route.direction : route.end, to, times: 1, fadeFrames };
  return { ...route, firstLap: route.firstLap + taken, jumps: [...before, jump, ...after] };
}

/** Seeks to `time` on the next line of a grid such as `beat` or `bar`, without a gap. Another seek meanwhile cancels it. */
export function seekOnNext(player: AnyPlayer, grid: Time, time: Time): WaitingChange {
  const model = modelOf(player, 'seekOnNext');
  const { transport } = model;
  const map = mapOf(model);
  const target = Math.max(transport.start, Math.min(transport.duration || Infinity, map.toSeconds(fixedPosition(model, 'time', time))));
  map.next(checkTime(model, 'grid', grid), 0);
  let from: Position | undefined;
  const hasJumped = (): boolean => from !== undefined && transport.playhead.rendered.laps > from.laps;

  return waitingChange(model, () => hasJumped() || model.seek(target), (finish) => {
    const unsteer = addSteerer(model, (draft, graph) => {
      const { route, sampleRate, pace } = draft.arrangement;
      if (!graph || transport.phase !== 'loaded') return draft;
      const { seconds, laps } = transport.playhead.rendered;
      from ??= advance(route, { frame: Math.round(seconds * sampleRate), laps }, Math.round(MARGIN_SECONDS * pace.speed * sampleRate));
      const line = route.direction > 0 ? map.next(grid, from.frame / sampleRate) : map.previous(grid, (from.frame - 1) / sampleRate);
      const [lineFrame, targetFrame, fadeFrames] = [line, target, FADE_SECONDS].map((value) => Math.round(value * sampleRate));
      return { ...draft, arrangement: { ...draft.arrangement, route: withJump(route, from, lineFrame, targetFrame, fadeFrames) } };
    });
    const listening = new AbortController();
    model.player.addEventListener('seeking', () => finish(false), { signal: listening.signal });
    model.player.addEventListener('timeupdate', () => {
      if (!hasJumped() || transport.playhead.heard.laps <= (from?.laps ?? 0)) return;
      finish(true);
      for (const type of ['seeking', 'seeked']) model.emit(new Event(type));
    }, { signal: listening.signal });
    return () => {
      // As after any seek, the loop's rounds are counted anew.
      if (hasJumped()) transport.countLapsAnew();
      listening.abort();
      unsteer();
    };
  });
}
