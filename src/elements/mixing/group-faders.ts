import { html, nothing, type TemplateResult } from 'lit';
import { removeGroup, setGroup } from '../../effects/groups.js';
import type { GroupOptions } from '../../effects/mix-settings.js';
import { GAIN } from '../../effects/read/quantities.js';
import { announce } from '../tools/announce.js';
import { benchButton } from '../workbench/controls.js';
import { BIN_ICON, renderSlider } from './mix-fields.js';
import type { MixView } from './mix-view.js';

/** A group's mute, solo and gain. */
export function renderGroup(view: MixView, group: GroupOptions): TemplateResult {
  const { host, host: { core, say } } = view;
  const { name, gain = 1 } = group;
  const renderSwitch = (word: 'mute' | 'solo', field: 'muted' | 'solo'): TemplateResult => html`<button class="chip mix-${word}" title=${say(word)} aria-label=${say('ofTrack', say(word), name)}
    aria-pressed=${Boolean(group[field])} @click=${() => view.attempt(() => setGroup(core, name, { [field]: !group[field] || undefined }))}>${say(`${word}Letter`)}</button>`;
  const remove = (): void => view.attempt(() => {
    // A pass that ended later would bring the group back.
    view.moves?.finish();
    removeGroup(core, name);
    announce(host, view.say('mixRemovedSpoken', name));
    view.focusSoon('.mix-new-group button');
  });
  return html`<div class="mix-group" part="group">
    ${renderSlider(view, { caption: name, owner: say('gain'), param: GAIN, value: gain, curve: { group: name, target: 'gain' }, apply: (value) => setGroup(core, name, { gain: value }) })}
    ${renderSwitch('mute', 'muted')}${renderSwitch('solo', 'solo')}
    ${host.editable ? benchButton({ label: say('ofTrack', view.say('mixRemove'), name), icon: BIN_ICON, run: remove }) : nothing}
  </div>`;
}
