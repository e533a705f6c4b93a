import { html, nothing, type TemplateResult } from 'lit';
import { setStyle } from '../../drawing/set-style.js';
import type { ElementFeature } from '../../features/element-features.js';
import { hasLoopPoints } from '../../loop-region/loop-points.js';
import type { MultitrackPlayer } from '../../multitrack-player/multitrack-player.js';
import type { PlayerPlace } from '../../multitrack-player/player-features.js';
import { SPEEDS } from '../actions.js';
import { Controls } from './controls.js';
import { keyList } from './key-list.js';
import { loopPanel, roundOf } from './loop-panel.js';
import { speedPanel, stopFor } from './speed-panel.js';
import type { BarString } from './strings.js';
import { toolsBarStyles } from './tools-bar.styles.js';
import { viewPanel } from './view-panel.js';

/**
 * @featureOf multitrack-player
 * @csspart tools - The bar with the speed, loop and view tools.
 */

interface Tab {
  readonly name: BarString;
  render(controls: Controls): TemplateResult;
  /** Whether its panel holds something that changes the sound. */
  isInUse?(host: MultitrackPlayer): boolean;
}

const TABS: readonly Tab[] = [
  { name: 'toolsSpeed', render: speedPanel, isInUse: ({ core }) => core.playbackRate !== 1 || core.transpose !== 0 },
  { name: 'toolsLoop', render: loopPanel, isInUse: ({ core }) => core.loop && hasLoopPoints(core) },
  { name: 'toolsView', render: viewPanel },
  { name: 'toolsKeys', render: keyList },
];

/** Kept while the bar is closed. */
const chosenTabs = new WeakMap<MultitrackPlayer, Tab>();

export function open(host: MultitrackPlayer): ElementFeature<PlayerPlace> {
  const { core, renderRoot } = host;
  const controls = new Controls(host);
  let shownRound = 0;

  const onTime = (): void => {
    if (chosenTabs.get(host)?.render === loopPanel && roundOf(core) !== shownRound) host.requestUpdate();
  };
  core.addEventListener('timeupdate', onTime);

  const choose = (tab: Tab): void => {
    chosenTabs.set(host, tab);
    host.requestUpdate();
  };

  const onTabKey = (event: KeyboardEvent, index: number): void => {
    const next = (event.target as Element).matches(':dir(rtl)') ? -1 : 1;
    const wanted = { ArrowRight: index + next, ArrowLeft: index - next, Home: 0, End: -1 }[event.key];
    if (wanted === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const tab = TABS[(wanted + TABS.length) % TABS.length];
    choose(tab);
    renderRoot.querySelector<HTMLElement>(`#${tab.name}`)?.focus();
  };

  return {
    styles: toolsBarStyles,
    render(place) {
      if (place !== 'toolbar') return nothing;
      const chosen = chosenTabs.get(host) ?? TABS[0];
      shownRound = roundOf(core);
      return html`<div class="toolbar" part="tools">
        <div class="tabs" role="tablist" aria-label=${controls.say('toolsBar')}>${TABS.map((tab, index) => html`
          <button id=${tab.name} class=${tab.isInUse?.(host) ? 'in-use' : ''} role="tab" aria-selected=${tab === chosen} aria-controls="tools-panel" tabindex=${tab === chosen ? 0 : -1}
            @click=${() => choose(tab)} @keydown=${(event: KeyboardEvent) => onTabKey(event, index)}>${controls.say(tab.name)}</button>`)}
        </div>
        <div class="panel" id="tools-panel" role="tabpanel" aria-labelledby=${chosen.name}>${chosen.render(controls)}</div>
      </div>`;
    },
    update() {
      // The slider is filled from normal speed, in its middle, to the thumb.
      const slider = renderRoot.querySelector<HTMLElement>('.speed input');
      const percent = (stopFor(core.playbackRate) / (SPEEDS.length - 1)) * 100;
      setStyle(slider, '--_from', `${Math.min(50, percent)}%`);
      setStyle(slider, '--_to', `${Math.max(50, percent)}%`);
    },
    close() {
      controls.letGo();
      core.removeEventListener('timeupdate', onTime);
    },
  };
}
