import { css, html, nothing } from 'lit';
import type { ElementFeature } from '../features/element-features.js';
import { dragStyles, RegionDrag } from '../loop-region/region-drag.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import type { PlayerPlace } from '../multitrack-player/player-features.js';
import { pointerStyles } from '../timeline/pointer-styles.js';
import { handleShortcut } from '../timeline/shortcuts.js';
import { actionsFor, TOOL_KEYS } from './actions.js';
import { announceSwitches } from './announce-switches.js';

const styles = css`
  ${dragStyles}
  ${pointerStyles}
  @media (hover: hover) {
    .tool:hover { color: var(--_text); }
    .play:enabled:hover { opacity: 0.86; }
  }
  .tools-spoken { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
`;

/** What works whether or not the bar is open: the tools' keys, what is said of keys, hovering, and dragging on the ruler. */
export function open(host: MultitrackPlayer): ElementFeature<PlayerPlace> {
  const { renderRoot } = host;
  const closing = new AbortController();
  const actions = actionsFor(host);
  let drag: RegionDrag | undefined;
  renderRoot.addEventListener('keydown', (event) => handleShortcut(event as KeyboardEvent, actions, TOOL_KEYS), { signal: closing.signal });
  announceSwitches(host, closing.signal);
  return {
    styles,
    render: (place) => (place === 'below' ? html`<div class="tools-spoken" aria-live="polite"></div>` : nothing),
    update() {
      drag ??= new RegionDrag(host, closing.signal);
    },
    close: () => closing.abort(),
  };
}
