import { html, nothing, type TemplateResult } from 'lit';
import type { Track } from '../../core/track.js';
import { automationOf } from '../../effects/automation/automation-curves.js';
import { effectsOf } from '../../effects/effect-chain.js';
import { announce } from '../tools/announce.js';
import { benchButton, benchField } from '../workbench/controls.js';
import { BIN_ICON, renderChoice, renderSlider } from './mix-fields.js';
import type { Channel, MixView } from './mix-view.js';
import { shownCurveOf, type ShownCurve } from './point-edits.js';
import type { SliderMoves } from './slider-moves.js';
import { targetText } from './wording.js';

const PLUS_ICON = 'M12 6v12M6 12h12';

/** All that a drag does to a point can be done here without one. */
function renderPoint(view: MixView, curve: ShownCurve): unknown {
  const { say } = view;
  const { point, param, title } = curve;
  if (!point) return nothing;
  const shapes = [['linear', say('mixShapeLinear')], ['exponential', say('mixShapeExponential')], ['step', say('mixShapeStep')]] as const;
  const onTime = ({ target }: Event): void => {
    const time = (target as HTMLInputElement).valueAsNumber;
    curve.change(Number.isFinite(time) ? { time } : {});
    void view.host.updateComplete.then(() => { (target as HTMLInputElement).value = (target as HTMLInputElement).defaultValue; });
  };
  return html`${benchField(say('mixPointTime'), html`<input type="number" min="0" step="any" value=${point.time} .value=${String(point.time)} @change=${onTime}>`)}
    ${renderSlider(view, { caption: say('mixPointValue'), owner: title, param, value: point.value, apply: (value) => curve.change({ value }) })}
    ${benchField(say('mixPointShape'), renderChoice(view, say('mixPointShape'), shapes, point.curve ?? 'linear', (shape) => curve.change({ curve: shape })))}`;
}

function renderCurveChoice(view: MixView, track: Track): TemplateResult {
  const { host, say } = view;
  const [curves, effects, curve] = [automationOf(track), effectsOf(track).list, shownCurveOf(view, track)];
  const textOf = (target: string): string => `${targetText(host, target, effects)}${curves.list.some((drawn) => drawn.target === target) ? ` (${say('mixAutomated')})` : ''}`;
  const choices = [['', say('mixNoCurve')] as const, ...curves.targets.map(({ target }) => [target, textOf(target)] as const)];
  const show = (target: string): unknown => (target ? view.shown.set(track, { target, index: 0 }) : view.shown.delete(track));
  return html`${benchField(say('mixCurve'), renderChoice(view, say('mixCurve'), choices, curve?.target ?? '', show))}
    ${curve ? html`<div class="group">
      ${benchButton({ label: say('mixAddPoint'), icon: PLUS_ICON, run: () => curve.add() })}
      ${benchButton({ label: say('mixRemovePoint'), icon: BIN_ICON, isIdle: !curve.point, run: curve.remove })}
      ${benchButton({ label: say('mixClearCurve'), isIdle: !curve.point, run: () => view.attempt(() => curves.setPoints(curve.target, [])) })}
    </div>${renderPoint(view, curve)}` : nothing}`;
}

/** Groups and the output have no lane, so their curves can only be written and cleared. */
function renderClearers(view: MixView, group: string | undefined): unknown {
  const { host, say } = view;
  const [curves, effects] = [automationOf(host.core, group), effectsOf(host.core, group).list];
  return curves.targets.filter(({ target }) => curves.pointsOf(target).length).map(({ target }) => {
    const title = targetText(host, target, effects);
    const run = (): void => view.attempt(() => {
      curves.setPoints(target, []);
      announce(host, say('mixRemovedSpoken', say('mixCurveOf', title)));
      view.focusSoon('.mix-automation select');
    });
    return benchButton({ label: host.say('ofTrack', say('mixClearCurve'), title), run });
  });
}

/** The mode in which sliders write, and the channel's curves. */
export function renderAutomation(view: MixView, moves: SliderMoves, { track, group }: Channel): TemplateResult {
  const { say } = view;
  const modes = [['read', say('mixModeRead')], ['touch', say('mixModeTouch')], ['latch', say('mixModeLatch')]] as const;
  return html`<div class="mix-row mix-automation">
    ${benchField(say('mixAutomation'), renderChoice(view, say('mixAutomation'), modes, moves.mode, (mode) => { moves.mode = mode; }))}
    ${track ? renderCurveChoice(view, track) : renderClearers(view, group)}
  </div>`;
}
