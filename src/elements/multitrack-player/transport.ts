import { html, type TemplateResult } from 'lit';
import type { Player } from '../../core/player.js';
import { icon } from '../theme/icons.js';
import { togglePlayback } from '../timeline/toggle-playback.js';
import type { MultitrackPlayer } from './multitrack-player.js';

export function isEmpty(player: Player): boolean {
  return !player.src && !player.srcObject && player.tracks.length === 0;
}

export function shownVolume(player: Player): number {
  return player.muted ? 0 : player.volume;
}

/** The bar above the tracks. The playhead writes the text of `.now`. */
export function renderTransport(host: MultitrackPlayer): TemplateResult {
  const { core: player, say } = host;
  const action = player.paused ? 'play' : 'pause';
  const percent = Math.round(shownVolume(player) * 100);
  const onVolume = (event: Event): void => {
    player.volume = (event.target as HTMLInputElement).valueAsNumber / 100;
    player.muted = false;
  };
  return html`<div class="transport" part="transport">
    <button class="play" part="play" aria-label=${say(action)} ?disabled=${isEmpty(player)} @click=${() => togglePlayback(player)}>${icon(action)}</button>
    <div class="time" part="time" dir="ltr"><span class="now" part="current-time"></span> / <span part="duration">${host.formatTime(player.duration)}</span></div>
    <div class="heading" part="heading"><slot name="heading"></slot></div>
    <slot name="controls"></slot>${host.features.render('transport')}
    <button class="tool" part="tools-button${host.tools ? ' pressed' : ''}" title=${say('tools')} aria-label=${say('tools')} aria-expanded=${host.tools}
      @click=${() => { host.tools = !host.tools; }}>${icon('tools')}</button>
    <button class="tool" part="loop${player.loop ? ' pressed' : ''}" title=${say('loop')} aria-label=${say('loop')} aria-pressed=${player.loop}
      @click=${() => { player.loop = !player.loop; }}>${icon('loop')}</button>
    <button class="tool" part="mute-all${player.muted ? ' pressed' : ''}" title=${say('muteAll')} aria-label=${say('muteAll')} aria-pressed=${player.muted}
      @click=${() => { player.muted = !player.muted; }}>${icon(percent ? 'sound' : 'silent')}</button>
    <input class="volume" part="volume" type="range" step="2" aria-label=${say('volume')} aria-valuetext=${say('percent', percent)} @input=${onVolume}>
  </div>`;
}
