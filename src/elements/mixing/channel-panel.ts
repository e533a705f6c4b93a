import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Track } from '../../core/track.js';
import { workspaceOf } from '../../edit/workspace.js';
import { groupsOf, sendsOf, setGroup, setSend } from '../../effects/groups.js';
import type { GroupOptions } from '../../effects/mix-settings.js';
import { folded, GAIN, PAN } from '../../effects/read/quantities.js';
import type { ElementFeature } from '../features/element-features.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import { announce } from '../tools/announce.js';
import { benchButton, benchField, isPanelOpen } from '../workbench/controls.js';
import { renderAutomation } from './automation-fields.js';
import { renderChain, renderEffectList } from './effect-cards.js';
import { renderChoice, renderSlider } from './mix-fields.js';
import { mixViewOf, type Channel, type MixView } from './mix-view.js';
import type { MixPlace } from './mixing.js';
import { SliderMoves } from './slider-moves.js';

const SEND = { ...GAIN, default: 0 };
const MAX_NAME_LENGTH = 60;

function renderChannelChoice(view: MixView, channels: readonly Channel[], chosen: Channel): TemplateResult {
  const { say } = view;
  const option = (channel: Channel): TemplateResult => html`<option .selected=${live(channel === chosen)}>${channel.track?.label ?? channel.group ?? say('mixOutput')}</option>`;
  const section = (label: string, listed: Channel[]): unknown => (listed.length ? html`<optgroup label=${label}>${listed.map(option)}</optgroup>` : nothing);
  const choose = ({ target }: Event): void => view.attempt(() => { view.channel = channels[(target as HTMLSelectElement).selectedIndex]; });
  return benchField(say('mixChannel'), html`<select aria-label=${say('mixChannel')} @change=${choose}>
    ${section(say('mixTracks'), channels.filter(({ track }) => track))}${section(say('mixGroups'), channels.filter(({ group }) => group))}${option(channels[channels.length - 1])}
  </select>`);
}

function renderRouting(view: MixView, track: Track, groups: readonly GroupOptions[]): unknown {
  const { say } = view;
  if (!groups.length) return nothing;
  const own = groups.find(({ name }) => track.group && folded(name) === folded(track.group));
  const choices = [[null, say('mixNoGroup')] as const, ...groups.map(({ name }) => [name, name] as const)];
  const join = (name: string | null): void => {
    // A group that only its tracks name would go with the last of them.
    if (own) setGroup(view.host.core, own.name);
    track.group = name;
  };
  const sends = groups.map((group) => {
    const send = sendsOf(track).find(({ to }) => folded(to) === folded(group.name));
    const apply = (gain: number): void => setSend(track, group.name, gain || null);
    return group === own && !send ? nothing : renderSlider(view, { caption: say('mixSend', group.name), owner: track.label, param: SEND, value: send ? send.gain ?? 1 : 0, apply });
  });
  return html`${benchField(say('mixGroup'), renderChoice<string | null>(view, say('mixGroup'), choices, own?.name ?? null, join))}${sends}`;
}

function renderGroupPan(view: MixView, { name, pan = 0 }: GroupOptions): TemplateResult {
  const { core, say } = view.host;
  return renderSlider(view, { caption: say('pan'), owner: name, param: PAN, value: pan, curve: { group: name, target: 'pan' }, apply: (value) => setGroup(core, name, { pan: value }) });
}

function renderNewGroup(view: MixView): TemplateResult {
  const { host, say } = view;
  const isTaken = (name: string): boolean => groupsOf(host.core).some((group) => folded(group.name) === folded(name));
  const add = (): void => view.attempt(() => {
    const input = host.renderRoot.querySelector('.mix-new-group input') as HTMLInputElement;
    let name = input.value.trim();
    if (isTaken(name)) throw new RangeError(say('mixGroupTaken', name));
    for (let number = 1; !name || isTaken(name); number++) name = say('mixGroupNumber', number);
    setGroup(host.core, name);
    input.value = '';
    announce(host, say('mixAddedSpoken', name));
  });
  return html`<div class="mix-new-group">
    <input type="text" dir="auto" autocomplete="off" maxlength=${MAX_NAME_LENGTH} placeholder=${say('mixNewGroup')} aria-label=${say('mixNewGroup')}
      @keydown=${({ key, isComposing }: KeyboardEvent) => key === 'Enter' && !isComposing && add()}>
    ${benchButton({ label: say('mixAddGroup'), run: add })}
  </div>`;
}

/** What the mix panel of an editable player has: one channel's chain, routing and automation. */
export function open(host: MultitrackPlayer): ElementFeature<MixPlace> {
  const { core } = host;
  const view = mixViewOf(host);
  const moves = (view.moves = new SliderMoves(host));
  let selected: Track | undefined;

  const onTime = (): void => {
    if (isPanelOpen(host, 'mix') && host.renderRoot.querySelector('.mix-dot')) host.requestUpdate();
  };
  core.addEventListener('timeupdate', onTime);

  function renderChannel(): TemplateResult {
    const [track] = workspaceOf(core.model).selection.current.tracks;
    if (track && track !== selected) view.channel = { track };
    selected = track;
    const groups = groupsOf(core);
    const channels: Channel[] = [...core.tracks.map((listed) => ({ track: listed })), ...groups.map(({ name }) => ({ group: name })), {}];
    const channel = channels.find((listed) => view.channel && listed.track === view.channel.track && listed.group === view.channel.group) ?? channels[0];
    const group = groups.find(({ name }) => name === channel.group);
    return html`<div class="mix-row">
      ${renderChannelChoice(view, channels, channel)}${renderEffectList(view, channel)}
      ${channel.track ? renderRouting(view, channel.track, groups) : group ? renderGroupPan(view, group) : nothing}
    </div>${renderChain(view, channel)}${renderAutomation(view, moves, channel)}`;
  }

  return {
    render: (place) => (place === 'channel' ? renderChannel() : renderNewGroup(view)),
    close() {
      core.removeEventListener('timeupdate', onTime);
      moves.finish();
      view.moves = undefined;
    },
  };
}
