import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { MultitrackPlayer } from '../../multitrack-player/multitrack-player.js';
import { icon } from '../../theme/icons.js';
import type { Controls } from './controls.js';
import type { BarString } from './strings.js';

type TimeFormat = MultitrackPlayer['timeFormat'];

const TIME_FORMATS: Record<TimeFormat, BarString> = { minutes: 'toolsMinutes', milliseconds: 'toolsMilliseconds', seconds: 'toolsSeconds', samples: 'toolsSamples', bars: 'toolsBarsAndBeats' };

export function viewPanel(controls: Controls): TemplateResult {
  const { host, say, actions } = controls;
  const isWhole = host.zoom <= 1;
  const onFormat = ({ target }: Event): void => {
    host.timeFormat = (target as HTMLSelectElement).value as TimeFormat;
  };
  return html`
    ${controls.field('toolsZoom', html`${controls.stepper(
      { name: 'toolsZoomOut', run: () => { host.zoom = Math.max(1, host.zoom / 2); }, isIdle: isWhole },
      controls.button({ name: 'toolsZoomFit', run: () => { host.zoom = 1; }, isIdle: isWhole }, say('toolsZoomFit')),
      { name: 'toolsZoomIn', run: () => { host.zoom *= 2; }, isIdle: !(host.core.duration > 0) },
    )}`)}
    <label class="field"><span class="caption">${say('toolsTimeFormat')}</span>
      <span class="choice"><select @change=${onFormat}>
        ${Object.entries(TIME_FORMATS).filter(([format]) => format !== 'bars' || host.bpm || host.timeFormat === format).map(([format, name]) => html`<option value=${format} .selected=${live(format === host.timeFormat)}>${say(name)}</option>`)}
      </select>${icon('chevron')}</span>
    </label>
    <div class="field switches">
      ${controls.toggle('toolsSplitChannels', host.splitChannels, actions.splitChannels)}
      ${controls.toggle('toolsBars', host.barWidth > 0, actions.bars)}
      ${controls.toggle('toolsMeters', host.meters, actions.meters)}
    </div>`;
}
