import { html, type TemplateResult } from 'lit';
import type { Player } from '../../../core/player.js';
import { formatLoopPoint, hasLoopPoints, loopOf } from '../../loop-region/loop-points.js';
import { outlineIcon } from '../../theme/icons.js';
import { clamp } from '../../timeline/time-range.js';
import type { Controls } from './controls.js';

const PLAY_TO_LINE = 'M6.5 7v10l8-5zM18 7v10';
const CROSS = 'm7 7 10 10m0-10L7 17';

/** The round that is being heard, from 1, or 0 while the loop is not under way. */
export function roundOf(player: Player): number {
  const { playhead, firstLap, isLoopOn } = player.model.transport;
  const { from, to } = loopOf(player);
  const { seconds, laps } = playhead.heard;
  const isUnderWay = isLoopOn && seconds >= from && seconds <= to && (!player.paused || laps > firstLap);
  return isUnderWay ? clamp(laps - firstLap + 1, 1, player.loopCount) : 0;
}

export function loopPanel(controls: Controls): TemplateResult {
  const { host, host: { core }, say, actions } = controls;
  const { from, to } = loopOf(core);
  const isIdle = !(core.duration > 0);
  const round = roundOf(core);
  const count = core.loopCount === Infinity ? '∞' : core.loopCount;
  return html`
    <div class="field point">
      ${controls.button({ name: 'toolsSetStartHint', run: actions.setLoopStart, isIdle }, say('toolsSetStart'))}
      ${controls.stepper(
        { name: 'toolsStartEarlier', run: actions.nudgeStartBack, isIdle: isIdle || from <= 0 },
        formatLoopPoint(host, from),
        { name: 'toolsStartLater', run: actions.nudgeStartForward, isIdle },
      )}
    </div>
    <div class="field point">
      ${controls.button({ name: 'toolsSetEndHint', run: actions.setLoopEnd, isIdle }, say('toolsSetEnd'))}
      ${controls.stepper(
        { name: 'toolsEndEarlier', run: actions.nudgeEndBack, isIdle },
        formatLoopPoint(host, to),
        { name: 'toolsEndLater', run: actions.nudgeEndForward, isIdle: isIdle || to >= core.duration },
      )}
    </div>
    <div class="field rounds">
      ${controls.field('toolsRounds', controls.stepper(
        { name: 'toolsFewerRounds', run: actions.fewerRounds, isIdle: core.loopCount === Infinity },
        round ? say('toolsRoundOf', round, count) : count,
        { name: 'toolsMoreRounds', run: actions.moreRounds },
      ))}
      ${controls.button({ name: 'toolsPlayOnce', run: actions.playOnce, isIdle }, outlineIcon(PLAY_TO_LINE))}
      ${controls.button({ name: 'toolsClearLoop', run: actions.clearLoop, isIdle: !hasLoopPoints(core) }, outlineIcon(CROSS))}
    </div>`;
}
