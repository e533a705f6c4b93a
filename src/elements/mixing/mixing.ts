import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { groupsOf } from '../../effects/groups.js';
import type { ElementFeature } from '../features/element-features.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import { isPanelOpen, panelButton } from '../workbench/controls.js';
import { NestedFeatures } from '../workbench/nested-features.js';
import type { WorkbenchPlace } from '../workbench/workbench.js';
import { renderGroup } from './group-faders.js';
import { fillSliders } from './mix-fields.js';
import { mixViewOf } from './mix-view.js';
import { mixingStyles } from './mixing.styles.js';
import { SceneChooser } from './scene-chooser.js';

/**
 * @featureOf multitrack-player
 * @csspart scenes - The list of scenes, and the switch that makes a change wait for the next bar.
 * @csspart scene-queued - The scene that waits for the next bar.
 * @csspart mix-button - The button that opens the mix panel.
 * @csspart mix-panel - The panel of groups, effects, sends and automation.
 * @csspart group - One group's gain, mute and solo in the mix panel.
 * @csspart effect - One effect in the mix panel.
 */

/** What an editable player adds: `channel` above the groups, and `groups` after the last. */
export type MixPlace = 'channel' | 'groups';

/** The scene chooser and the mix panel. */
export function open(host: MultitrackPlayer): ElementFeature<WorkbenchPlace> {
  const view = mixViewOf(host);
  const scenes = new SceneChooser(view);
  const editing = new NestedFeatures<MultitrackPlayer, MixPlace>(host, { channel: { isWanted: () => host.editable, load: () => import('./channel-panel.js') } });

  function renderPanel(): TemplateResult {
    return html`<div class="panel mixing" part="mix-panel" role="group" aria-label=${view.say('mixPanel')}>
      ${editing.render('channel')}
      <div class="mix-groups" role="group" aria-label=${view.say('mixGroups')}>
        ${repeat(groupsOf(host.core), ({ name }) => name, (group) => renderGroup(view, group))}${editing.render('groups')}
      </div>
      ${view.fault ? html`<p class="mix-fault" role="alert">${view.fault}</p>` : nothing}
    </div>`;
  }

  return {
    styles: mixingStyles,
    render(place) {
      if (place !== 'bar' && place !== 'panel') return nothing;
      const hasPanel = !host.noControls && (host.editable || groupsOf(host.core).length > 0);
      if (place === 'panel') return hasPanel && isPanelOpen(host, 'mix') ? renderPanel() : nothing;
      const chooser = scenes.render();
      return hasPanel ? html`${chooser}<div class="group">${panelButton(host, 'mix', view.say('mixPanel'))}</div>` : chooser;
    },
    update() {
      editing.sync(true);
      editing.update();
      fillSliders(host.renderRoot);
    },
    close() {
      scenes.cancel();
      editing.sync(false);
    },
  };
}
