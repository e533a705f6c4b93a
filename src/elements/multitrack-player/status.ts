import { html, nothing, type TemplateResult } from 'lit';
import type { Player } from '../../core/player.js';
import { icon } from '../theme/icons.js';
import { togglePlayback } from '../timeline/toggle-playback.js';
import type { MultitrackPlayer } from './multitrack-player.js';
import { isEmpty } from './transport.js';

export type Status = 'failed' | 'empty' | 'blocked' | 'waiting' | 'loading' | 'ready';

export function statusOf(player: Player): Status {
  if (player.error) {
    // Tracks that failed for different reasons each say their own.
    return new Set(player.tracks.map(({ error }) => error?.message)).size > 1 ? 'ready' : 'failed';
  }
  if (isEmpty(player)) return 'empty';
  if (player.autoplayBlocked) return 'blocked';
  if (player.waiting) return player.readyState > 0 ? 'waiting' : 'loading';
  return player.readyState === 0 && !(player.duration > 0) && player.preload !== 'none' ? 'loading' : 'ready';
}

/** Lies over the timeline, so that no state moves the page. */
export function renderStatus({ core: player, say, language }: MultitrackPlayer, status: Status, onDismiss: () => void): TemplateResult | typeof nothing {
  const message = player.error && language.explain(player.error);
  switch (status) {
    case 'failed':
      return html`<div class="cover" part="error">${icon('warning')}
        <div class="message" title=${message}><b>${say('failed')}</b><br><bdi>${message}</bdi></div>
        <button class="retry" part="retry" @click=${() => { onDismiss(); player.load(); }}>${say('retry')}</button>
      </div>`;
    case 'empty':
      return html`<div class="cover" part="empty"><slot name="empty">${say('empty')}</slot></div>`;
    case 'blocked':
      return html`<button class="notice" part="blocked" @click=${() => { onDismiss(); togglePlayback(player); }}>${icon('play')}${say('blocked')}</button>`;
    case 'ready':
      return nothing;
    default:
      return html`<div class="notice busy" part="busy"><bdi>${say(status)}</bdi></div>`;
  }
}

/** What a screen reader is told unasked: only what needs the listener to act. */
export function announcement({ core: player, say, language }: MultitrackPlayer, status: Status): string {
  if (status === 'blocked') return say('blockedSpoken');
  return [...new Set([player, ...player.tracks].map(({ error }) => error && language.explain(error)))].join(' ').trim();
}
