import { editLoop, formatLoopPoint, hasLoopPoints, loopOf, moveEdge, shifted, SHORTEST_LOOP_SECONDS, type LoopEdge } from '../loop-region/loop-points.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import type { Shortcuts } from '../timeline/shortcuts.js';
import { clamp } from '../timeline/time-range.js';
import { announce } from './announce.js';
import { STRINGS } from './strings.js';

/** Fine where people practise, and with 1 in the middle. */
export const SPEEDS: readonly number[] = [
  0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 1,
  1.05, 1.1, 1.15, 1.2, 1.25, 1.3, 1.4, 1.5, 1.6, 1.75, 2, 2.5, 3, 3.5, 4,
];
export const MOST_SEMITONES = 24;
const EDGE_NUDGE_SECONDS = 0.01;
const LOOP_NUDGE_SECONDS = 0.1;
const BAR_WIDTH_PIXELS = 3;

export const TOOL_KEYS: Shortcuts = {
  '<': 'slower',
  '>': 'faster',
  '1': 'normalSpeed',
  'r': 'reverse',
  'shift+r': 'keepPitch',
  ',': 'transposeDown',
  '.': 'transposeUp',
  'i': 'setLoopStart',
  'o': 'setLoopEnd',
  '[': 'nudgeLoopBack',
  ']': 'nudgeLoopForward',
  'shift+o': 'playOnce',
  'x': 'clearLoop',
  't': 'tools',
};

export type Action =
  | 'slower' | 'faster' | 'normalSpeed' | 'reverse' | 'keepPitch' | 'transposeDown' | 'transposeUp'
  | 'setLoopStart' | 'setLoopEnd' | 'nudgeStartBack' | 'nudgeStartForward' | 'nudgeEndBack' | 'nudgeEndForward' | 'nudgeLoopBack' | 'nudgeLoopForward'
  | 'fewerRounds' | 'moreRounds' | 'playOnce' | 'clearLoop' | 'splitChannels' | 'bars' | 'meters' | 'tools';

/** What the bar's buttons and the keys do. Each tells screen readers its result. */
export function actionsFor(host: MultitrackPlayer): Record<Action, () => void> {
  const { core } = host;
  const say = host.speaker(STRINGS);

  const setRate = (rate: number): void => {
    core.playbackRate = rate;
    announce(host, say(rate > 0 ? 'toolsRateSpoken' : 'toolsBackwardsSpoken', Math.abs(rate)));
  };
  const speed = (): number => Math.abs(core.playbackRate);
  const setSpeed = (value: number = speed()): void => setRate(value * Math.sign(core.playbackRate));

  const transposeBy = (semitones: number) => () => {
    core.transpose = clamp(Number((core.transpose + semitones).toFixed(2)), -MOST_SEMITONES, MOST_SEMITONES);
    announce(host, say('toolsTransposeSpoken', core.transpose));
  };

  const setRounds = (count: number): void => {
    core.loopCount = count > 1 ? count : Infinity;
    announce(host, say(count > 1 ? 'toolsCountSpoken' : 'toolsEndlessSpoken', count));
  };
  /** Endless comes before two. */
  const rounds = (): number => (core.loopCount === Infinity ? 1 : core.loopCount);

  const onLoop = (edit: () => void) => () => {
    if (!(core.duration > 0)) return;
    edit();
    const { from, to } = loopOf(core);
    announce(host, hasLoopPoints(core) ? say('toolsLoopSpoken', formatLoopPoint(host, from), formatLoopPoint(host, to)) : say('toolsNoLoopSpoken'));
  };
  const nudgeEdge = (edge: LoopEdge, direction: number): (() => void) => onLoop(() => moveEdge(core, edge, direction * EDGE_NUDGE_SECONDS));
  const nudgeLoop = (direction: number): (() => void) => onLoop(() => {
    if (hasLoopPoints(core)) editLoop(core, shifted(loopOf(core), direction * LOOP_NUDGE_SECONDS, core.duration));
  });
  /** An end that is set beyond the other one begins a new loop. */
  const setEdge = (edge: LoopEdge): (() => void) => onLoop(() => {
    const { currentTime: now, duration } = core;
    const { from, to } = loopOf(core);
    const region = edge === 'from'
      ? { from: now, to: to - now < SHORTEST_LOOP_SECONDS ? duration : to }
      : { from: now - from < SHORTEST_LOOP_SECONDS ? 0 : from, to: now };
    if (region.to - region.from < SHORTEST_LOOP_SECONDS) return;
    core.loop = true;
    editLoop(core, region);
  });

  return {
    slower: () => setSpeed(SPEEDS.findLast((stop) => stop < speed())),
    faster: () => setSpeed(SPEEDS.find((stop) => stop > speed())),
    normalSpeed: () => setSpeed(1),
    reverse: () => setRate(-core.playbackRate),
    keepPitch() {
      core.preservesPitch = !core.preservesPitch;
      announce(host, say(core.preservesPitch ? 'toolsPitchKeptSpoken' : 'toolsPitchFollowsSpoken'));
    },
    transposeDown: transposeBy(-1),
    transposeUp: transposeBy(1),
    setLoopStart: setEdge('from'),
    setLoopEnd: setEdge('to'),
    nudgeStartBack: nudgeEdge('from', -1),
    nudgeStartForward: nudgeEdge('from', 1),
    nudgeEndBack: nudgeEdge('to', -1),
    nudgeEndForward: nudgeEdge('to', 1),
    nudgeLoopBack: nudgeLoop(-1),
    nudgeLoopForward: nudgeLoop(1),
    fewerRounds: () => setRounds(rounds() - 1),
    moreRounds: () => setRounds(rounds() + 1),
    playOnce() {
      const { from, to } = loopOf(core);
      // A refusal is also in the player's state, which is what the element shows.
      if (to > from) core.playRange(from, to).catch(() => undefined);
    },
    clearLoop: onLoop(() => Object.assign(core, { loop: false, loopStart: 0, loopEnd: 0 })),
    splitChannels: () => { host.splitChannels = !host.splitChannels; },
    bars: () => { host.barWidth = host.barWidth ? 0 : BAR_WIDTH_PIXELS; },
    meters: () => { host.meters = !host.meters; },
    tools() {
      // The focus must not vanish with the bar.
      if (host.renderRoot.querySelector('.toolbar:focus-within')) host.renderRoot.querySelector<HTMLElement>('[part~=tools-button], .seek')?.focus();
      host.tools = !host.tools;
    },
  };
}
