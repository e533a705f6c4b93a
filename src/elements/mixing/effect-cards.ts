import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import { automationOf } from '../../effects/automation/automation-curves.js';
import { effectsOf } from '../../effects/effect-chain.js';
import type { EffectParam } from '../../effects/effect-definition.js';
import { effectTypes, paramsOfEffect } from '../../effects/effect-types.js';
import type { NamedEffect } from '../../effects/read/read-effects.js';
import { announce } from '../tools/announce.js';
import { benchButton } from '../workbench/controls.js';
import { CROSS_ICON, renderChoice, renderSlider } from './mix-fields.js';
import type { Channel, MixView } from './mix-view.js';
import { addPointAt } from './point-edits.js';
import { choiceText, effectText, paramText, typeText } from './wording.js';

const EARLIER_ICON = 'm14 7-5 5 5 5';
const LATER_ICON = 'm10 7 5 5-5 5';

function renderParam(view: MixView, channel: Channel, effect: NamedEffect & { type: string }, name: string, param: EffectParam): TemplateResult {
  const { host, host: { core } } = view;
  const [chain, curves] = [effectsOf(channel.track ?? core, channel.group), automationOf(channel.track ?? core, channel.group)];
  const [caption, owner, value] = [paramText(host, effect.type, name), effectText(host, effect), chain.valuesOf(effect.name)[name]];
  const set = (to: number | string): void => chain.set(effect.name, { [name]: to });
  if ('choices' in param) {
    const choices = param.choices.map((choice) => [choice, choiceText(host, effect.type, choice)] as const);
    return html`<label class="mix-choice"><span class="mix-caption">${caption}</span>${renderChoice(view, host.say('ofTrack', caption, owner), choices, String(value), set)}</label>`;
  }
  const target = `${effect.name}.${name}`;
  const slider = { caption, owner, param, curve: param.fixed ? undefined : { ...channel, target } };
  if (param.fixed || !curves.pointsOf(target).length) return renderSlider(view, { ...slider, value: Number(value), apply: set });
  // The curve is heard in place of the setting, so the slider shows and changes the curve.
  return renderSlider(view, {
    ...slider,
    value: curves.valueAt(target, core.currentTime),
    isAutomated: true,
    isIdle: !core.paused && view.moves?.mode === 'read',
    apply: (to) => addPointAt(curves, target, core.currentTime, to),
  });
}

function renderEffect(view: MixView, channel: Channel, effect: NamedEffect, index: number): TemplateResult {
  const { host, say } = view;
  const chain = effectsOf(channel.track ?? host.core, channel.group);
  const [title, count] = [effectText(host, effect), chain.list.length];
  const named = (action: Parameters<typeof say>[0]): string => host.say('ofTrack', say(action), title);
  const moveTo = (place: number) => ({ currentTarget }: Event) => view.attempt(() => {
    chain.move(effect.name, place);
    announce(host, say('mixMovedSpoken', title, place + 1, count));
    void host.updateComplete.then(() => (currentTarget as HTMLElement).focus());
  });
  const remove = (): void => view.attempt(() => {
    chain.remove(effect.name);
    announce(host, say('mixRemovedSpoken', title));
    view.focusSoon('.mix-add');
  });
  return html`<div class="mix-effect ${effect.bypass ? 'bypassed' : ''}" part="effect" role="group" aria-label=${title}>
    <div class="mix-effect-head">
      <bdi title=${title}>${title}</bdi>
      <button class="chip mix-bypass" aria-label=${named('mixBypass')} aria-pressed=${Boolean(effect.bypass)}
        @click=${() => view.attempt(() => chain.bypass(effect.name, !effect.bypass))}>${say('mixBypass')}</button>
      <span class="mix-order">
        ${benchButton({ label: named('mixEarlier'), icon: EARLIER_ICON, isIdle: index === 0, run: moveTo(index - 1) })}
        ${benchButton({ label: named('mixLater'), icon: LATER_ICON, isIdle: index === count - 1, run: moveTo(index + 1) })}
      </span>
      ${benchButton({ label: named('mixRemove'), icon: CROSS_ICON, run: remove })}
    </div>
    ${'type' in effect ? Object.entries(paramsOfEffect(effect.type) ?? {}).map(([name, param]) => renderParam(view, channel, effect, name, param)) : []}
  </div>`;
}

/** A card for each effect of a chain. */
export function renderChain(view: MixView, channel: Channel): TemplateResult {
  const { list } = effectsOf(channel.track ?? view.host.core, channel.group);
  return html`<div class="mix-chain" role="group" aria-label=${view.say('mixEffects')} ?hidden=${!list.length}>
    ${repeat(list, ({ name }) => name, (effect, index) => renderEffect(view, channel, effect, index))}
  </div>`;
}

/** The list from which an effect is added. */
export function renderEffectList(view: MixView, channel: Channel): TemplateResult {
  const { host, say } = view;
  const add = ({ target }: Event): void => view.attempt(() => {
    const type = (target as HTMLSelectElement).value;
    effectsOf(channel.track ?? host.core, channel.group).add({ type });
    announce(host, say('mixAddedSpoken', typeText(host, type)));
  });
  // On a closed list, these keys would add an effect at each press.
  const onKey = (event: KeyboardEvent): void => {
    const select = event.target as HTMLSelectElement;
    if (event.altKey || !/^(Arrow|Page|Home|End)/.test(event.key) || !select.showPicker || !event.isTrusted || globalThis.top !== globalThis.self) return;
    event.preventDefault();
    select.showPicker();
  };
  return html`<select class="mix-add" aria-label=${say('mixAddEffect')} @change=${add} @keydown=${onKey}>
    <option value="" disabled .selected=${live(true)}>${say('mixAddEffect')}</option>${effectTypes().map((type) => html`<option value=${type}>${typeText(host, type)}</option>`)}
  </select>`;
}
