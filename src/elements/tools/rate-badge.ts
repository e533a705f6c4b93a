import { css, html, nothing } from 'lit';
import type { ElementFeature } from '../features/element-features.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import type { PlayerPlace } from '../multitrack-player/player-features.js';
import { signed } from './signed.js';
import { STRINGS } from './strings.js';

/**
 * @featureOf multitrack-player
 * @csspart rate-badge - The note of a changed speed or pitch, shown while the tools are closed.
 */

const styles = css`
  /* Next to the button that opens the tools, whatever else has joined the transport. */
  .rate-anchor, [part~='tools-button'], [part~='tools-button'] ~ * { order: 1; }
  .rate-anchor { flex: none; display: flex; justify-content: center; }
  .rate-badge { flex: none; display: flex; gap: 6px; padding: 2px 8px; border: 1px solid transparent; border-radius: 11px; background: var(--_accent); color: var(--_on-accent); font-size: 0.86em; font-weight: 600; white-space: nowrap; }
  /* A narrow transport has no room to spare, so there the badge hangs under that button. */
  @container (width < 640px) {
    .rate-anchor { position: relative; top: 22px; inset-inline-start: 22px; width: 0; pointer-events: none; }
    .rate-badge { padding: 0 5px; font-size: 0.76em; }
  }
`;

export function open(host: MultitrackPlayer): ElementFeature<PlayerPlace> {
  const say = host.speaker(STRINGS);
  return {
    styles,
    render(place) {
      if (place !== 'transport' || host.tools) return nothing;
      const { playbackRate: rate, transpose } = host.core;
      const note = (text: string, spoken: string): unknown => html`<span role="img" aria-label=${spoken} title=${spoken} dir="ltr">${text}</span>`;
      return html`<div class="rate-anchor"><div class="rate-badge" part="rate-badge">
        ${rate === 1 ? nothing : note(say('toolsRate', host.language.numerals(signed(rate).replace('+', ''))), say(rate > 0 ? 'toolsRateSpoken' : 'toolsBackwardsSpoken', Math.abs(rate)))}
        ${transpose ? note(say('toolsSemitones', host.language.numerals(signed(transpose))), say('toolsTransposeSpoken', transpose)) : nothing}
      </div></div>`;
    },
  };
}
