import { css, html, nothing } from 'lit';
import type { Player } from '../../core/player.js';
import type { ElementFeature } from '../features/element-features.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import type { PlayerPlace } from '../multitrack-player/player-features.js';
import { LIVE_KEYS } from '../timeline/feature-keys.js';
import { handleShortcut } from '../timeline/shortcuts.js';
import { STRINGS } from './strings.js';

/**
 * @featureOf multitrack-player
 * @csspart live - The badge of a live stream, which takes playback back to the live edge.
 * @csspart at-edge - Added to the live badge while playback is at the live edge.
 * @cssprop [--multitrack-live=#d42a32] - The colour of the live badge while playback is at the live edge.
 */

/** The edge moves in steps, as audio arrives. A step is at most as long as the stream's delay, or as this. */
const MIN_SLACK_SECONDS = 2;

const styles = css`
  .live { min-width: var(--_target); height: var(--_target); margin-inline-end: 4px; }
  .live span { display: flex; align-items: center; gap: 5px; padding: 0 8px; border: 1px solid var(--_soft); border-radius: 6px; color: var(--_soft); font-size: 0.8em; font-weight: 700; line-height: 20px; letter-spacing: 0.05em; text-transform: uppercase; white-space: nowrap; }
  .live span::before { content: ''; box-sizing: border-box; width: 7px; height: 7px; border: 1.5px solid; border-radius: 50%; }
  .live:hover span { border-color: var(--_text); color: var(--_text); }
  .live[part~='at-edge'] { cursor: default; }
  .live[part~='at-edge'] span { border-color: transparent; background: var(--multitrack-live, #d42a32); color: #fff; }
  .live[part~='at-edge'] span::before { border-width: 3.5px; }
  /* A narrow transport makes room by leaving out what a broadcast needs least. */
  @container (width < 440px) {
    .transport:has(.live) :is([part='duration'], [part='loop']) { display: none; }
    .transport:has(.live) .time { visibility: hidden; margin-inline-end: -8px; }
    .transport:has(.live) .now { visibility: visible; }
  }
`;

function isAtEdge({ paused, currentTime, liveEdge, duration }: Player): boolean {
  return !paused && liveEdge - currentTime <= Math.max(MIN_SLACK_SECONDS, duration - liveEdge);
}

export function open(host: MultitrackPlayer): ElementFeature<PlayerPlace> {
  const { core, renderRoot } = host;
  const say = host.speaker(STRINGS);
  const closing = new AbortController();
  const goLive = (): void => {
    if (isAtEdge(core) || !(core.liveEdge >= 0)) return;
    core.currentTime = core.liveEdge;
    // The player shows why it cannot play.
    core.play().catch(() => undefined);
  };
  renderRoot.addEventListener('keydown', (event) => handleShortcut(event as KeyboardEvent, { goLive }, LIVE_KEYS), { signal: closing.signal });
  return {
    styles,
    render(place) {
      if (place !== 'transport') return nothing;
      const atEdge = isAtEdge(core);
      const label = say(atEdge ? 'liveAtEdge' : 'liveBehind');
      return html`<button class="live" part="live${atEdge ? ' at-edge' : ''}" title=${label} aria-label=${label} aria-disabled=${atEdge} @click=${goLive}><span>${say('liveBadge')}</span></button>`;
    },
    close: () => closing.abort(),
  };
}
