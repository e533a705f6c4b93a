import { html, nothing, type TemplateResult } from 'lit';
import { countInBarsOf, metronomeGainOf } from '../../music/read-clicks.js';
import type { TempoMap } from '../../music/tempo-map.js';
import { tempoMapOf } from '../../music/tempo-of.js';
import { setStyle } from '../drawing/set-style.js';
import type { ElementFeature } from '../features/element-features.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import { outlineIcon } from '../theme/icons.js';
import type { WorkbenchPlace } from '../workbench/workbench.js';
import { barMarks, type BarMark } from './bar-marks.js';
import { musicStyles } from './music.styles.js';
import { shownTempoOf } from './shown-grid.js';
import { STRINGS } from './strings.js';

/**
 * @featureOf multitrack-player
 * @csspart metronome - The button that turns the metronome on and off.
 * @csspart count-in - The button that turns the count-in on and off.
 * @csspart tempo - The tempo and the meter at the playhead.
 * @csspart count - The number that shows while a count-in runs.
 * @csspart bars - The ruler in bars and beats, with its lines across the lanes.
 * @cssprop --multitrack-bar-line - The colour of the bar lines.
 */

const SWITCHES = {
  metronome: { part: 'metronome', label: 'musicMetronome', icon: 'M9.5 4h5L19 20H5zM12 16l6-9M6.2 16h11.6', read: metronomeGainOf },
  countIn: { part: 'count-in', label: 'musicCountIn', icon: 'M3 10v4M7 10v4M11 10v4M15 7l7 5-7 5z', read: countInBarsOf },
} as const;

export function open(host: MultitrackPlayer): ElementFeature<WorkbenchPlace> {
  const { core, core: { model } } = host;
  const say = host.speaker(STRINGS);
  const numerals = (value: number): string => host.language.numerals(String(value));
  /** What each switch was when it was last on, so that a gain or a number of bars comes back. */
  const lastOn: Record<keyof typeof SWITCHES, boolean | number | string | null> = { metronome: true, countIn: true };
  let marks: readonly BarMark[] = [];
  let shownTempo = '';
  let timer: ReturnType<typeof setTimeout> | undefined;

  const toggle = (name: keyof typeof SWITCHES): TemplateResult => {
    const { part, label, icon, read } = SWITCHES[name];
    const isOn = read(model) > 0;
    if (isOn) lastOn[name] = core[name];
    return html`<button class="chip" part="${part}${isOn ? ' pressed' : ''}" aria-pressed=${isOn}
      @click=${() => { core[name] = !isOn && lastOn[name]; }}>${outlineIcon(icon)}${say(label)}</button>`;
  };

  const tempoText = (map: TempoMap): string => {
    const seconds = core.currentTime + 1e-4;
    // In a ramp, a tenth would only flicker.
    const digits = map.curve.runs.some(({ acceleration }) => acceleration) ? 0 : 2;
    return `${say('musicTempo', Number(map.bpmAt(seconds).toFixed(digits)))} · ${host.language.numerals(map.meterAt(seconds))}`;
  };

  const surface = (): TemplateResult => {
    const [map, count] = [shownTempoOf(host), core.music?.count];
    marks = map ? barMarks(map, host.visibleRange, host.timeline.size.cssWidth) : [];
    clearTimeout(timer);
    if (count) timer = setTimeout(() => host.requestUpdate(), count.forSeconds * 1000 + 1);
    return html`<div class="music-grid" part="bars" aria-hidden="true">${marks.map(({ kind, label }) => (
      html`<span class=${kind === 'bar' ? 'downbeat' : label.length ? 'named' : ''}>${label.map(numerals).join('.')}</span>`))}</div>
      ${count ? html`<div class="music-count" part="count" aria-hidden="true">${numerals(count.number)}</div>` : nothing}`;
  };

  /** The default format, which leaves no trace of having been asked for. */
  const showByDefault = (format: MultitrackPlayer['timeFormat']): void => {
    if (host.written.timeFormat || host.timeFormat === format) return;
    host.timeFormat = format;
    host.written.timeFormat = undefined;
  };

  const onTime = (): void => {
    const map = tempoMapOf(model);
    if (map && shownTempo && tempoText(map) !== shownTempo) host.requestUpdate();
  };
  core.addEventListener('timeupdate', onTime);

  return {
    styles: musicStyles,
    render(place) {
      const map = tempoMapOf(model);
      if (map && place === 'surface') return surface();
      if (!map || place !== 'bar') return nothing;
      shownTempo = tempoText(map);
      return html`<div class="group music">${toggle('metronome')}${toggle('countIn')}<bdi class="caption" part="tempo">${shownTempo}</bdi></div>`;
    },
    update() {
      showByDefault(tempoMapOf(model) ? 'bars' : 'minutes');
      host.renderRoot.querySelectorAll<HTMLElement>('.music-grid span').forEach((span, index) => setStyle(span, 'left', `${marks[index].pixels}px`));
    },
    close() {
      clearTimeout(timer);
      core.removeEventListener('timeupdate', onTime);
      queueMicrotask(() => host.bpm || showByDefault('minutes'));
    },
  };
}
