import { html, nothing } from 'lit';
import { JSONG_URL } from '../../core/module-settings.js';
import type { ElementFeature, ElementFeatureEntries } from '../features/element-features.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import type { PlayerPlace } from '../multitrack-player/player-features.js';
import { NestedFeatures } from './nested-features.js';
import { workbenchStyles } from './workbench.styles.js';

/**
 * @featureOf multitrack-player
 * @csspart workbench - The bar and the panels for editing, mixing, recording, musical time and export.
 */

/** `bar` is a row of buttons under the transport, which all modules share. `panel` lies under it. */
export type WorkbenchPlace = PlayerPlace | 'bar' | 'panel';

const FEATURES: ElementFeatureEntries<MultitrackPlayer, WorkbenchPlace> = {
  editing: { isWanted: (host) => host.editable, load: () => import('../editing/editing.js') },
  recording: { isWanted: (host) => host.recordable, load: () => import('../recording/recording.js') },
  music: { isWanted: (host) => host.bpm, load: () => import('../music/music.js') },
  sections: { isWanted: (host) => host.sections || JSONG_URL.test(host.src), load: () => import('../sections/sections.js') },
  mixing: { isWanted: (host) => host.editable || host.scenes || host.groups, load: () => import('../mixing/mixing.js') },
  project: { isWanted: (host) => host.editable || host.autosave || host.project, load: () => import('../project/project.js') },
  exporting: { isWanted: (host) => host.editable || host.exportable, load: () => import('../exporting/exporting.js') },
};

/** The controls of the opt-in modules. */
export function open(host: MultitrackPlayer): ElementFeature<PlayerPlace> {
  const features = new NestedFeatures(host, FEATURES);
  return {
    styles: workbenchStyles,
    render(place) {
      if (place !== 'toolbar') return features.render(place);
      const bar = host.noControls ? [] : features.render('bar');
      const panels = features.render('panel');
      const isEmpty = (shown: readonly unknown[]): boolean => shown.every((item) => item === nothing);
      return html`<div class="bench" part="workbench" ?hidden=${isEmpty(bar) && isEmpty(panels)}>
        <div class="bar" ?hidden=${isEmpty(bar)}>${bar}</div>${panels}
      </div>${features.render(place)}`;
    },
    update: () => features.update(),
    close: () => features.sync(false),
  };
}
