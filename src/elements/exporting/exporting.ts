import { css, html, nothing, type TemplateResult } from 'lit';
import type { ExportFormat } from '../../export/export-options.js';
import type { ElementFeature } from '../features/element-features.js';
import { hasLoopPoints, loopOf } from '../loop-region/loop-points.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import { benchField, isPanelOpen, panelButton } from '../workbench/controls.js';
import type { WorkbenchPlace } from '../workbench/workbench.js';
import { ExportRun } from './export-run.js';
import { STRINGS } from './strings.js';

/**
 * @featureOf multitrack-player
 * @csspart export-button - The button that opens the export panel.
 * @csspart export-panel - The choice of format and range, with the progress and the result of an export.
 * @csspart export-start - The button that starts an export, and cancels it while it runs.
 * @csspart export-progress - The bar that shows how far an export has come.
 */

const PANEL = 'export';
const FORMAT_NAMES = { 'wav': 'exportWav', 'wav24': 'exportWav24', 'wav-float': 'exportWavFloat', 'mp3': 'exportMp3', 'opus': 'exportOpus', 'mp4': 'exportMp4' } as const satisfies Record<ExportFormat, string>;

const styles = css`
  .bench .exporting .stems { gap: 6px; min-height: var(--_cell); cursor: pointer; }
  .bench .exporting input { width: 16px; height: 16px; margin: 0; accent-color: var(--_accent); }
  .bench .exporting :is(select:disabled, .stems:has(:disabled)) { opacity: 0.55; cursor: default; }
  .bench .exporting .run { flex: 1 1 auto; flex-wrap: nowrap; justify-content: flex-end; gap: 12px; }
  .bench .exporting .run:has(progress) { flex-basis: 16em; }
  .bench .exporting .chip { min-width: 7em; }
  .bench .exporting .percent { min-width: 3em; color: var(--_soft); font-variant-numeric: tabular-nums; text-align: end; }
  .bench .exporting progress { flex: 1; width: 0; height: 6px; overflow: hidden; border: 0; border-radius: 3px; appearance: none; background: var(--_line); }
  .bench .exporting progress::-webkit-progress-bar { background: none; }
  .bench .exporting progress::-webkit-progress-value { background: var(--_accent); }
  .bench .exporting progress:not(:indeterminate)::-moz-progress-bar { background: var(--_accent); }
  .bench .exporting progress:indeterminate::-moz-progress-bar { background: none; }
  @media (forced-colors: active) {
    .bench .exporting progress { height: 1em; appearance: auto; }
  }
`;

export function open(host: MultitrackPlayer): ElementFeature<WorkbenchPlace> {
  const run = new ExportRun(host);
  const choice = { format: 'wav' as ExportFormat, isLoop: false, stems: false };
  const choose = (change: Partial<typeof choice>): void => {
    Object.assign(choice, change);
    host.requestUpdate();
  };
  const valueOf = ({ target }: Event): string => (target as HTMLSelectElement).value;
  const percentText = (): string => (run.percent === undefined ? '' : host.language.numerals(`${run.percent}%`));

  function panel(): TemplateResult {
    const say = host.speaker(STRINGS);
    const { isRunning, percent, notices } = run;
    const { format } = choice;
    const hasLoop = hasLoopPoints(host.core);
    const [isLoop, stems] = [choice.isLoop && hasLoop, choice.stems && format !== 'mp4'];
    const start = (): void => {
      const { from, to } = loopOf(host.core);
      void run.start({ format, stems, ...isLoop && { start: from, end: to } });
    };
    return html`<div class="panel exporting" part="export-panel" role="group" aria-label=${say('exportPanel')}>
      ${benchField(say('exportFormat'), html`<select ?disabled=${isRunning} @change=${(event: Event) => choose({ format: valueOf(event) as ExportFormat })}>
        ${Object.entries(FORMAT_NAMES).map(([value, name]) => html`<option value=${value} .selected=${value === format}>${say(name)}</option>`)}
      </select>`)}
      ${benchField(say('exportRange'), html`<select ?disabled=${isRunning} @change=${(event: Event) => choose({ isLoop: valueOf(event) === 'loop' })}>
        <option value="all" .selected=${!isLoop}>${say('exportAll')}</option>
        <option value="loop" .selected=${isLoop} ?disabled=${!hasLoop}>${say('exportLoop')}</option>
      </select>`)}
      <label class="field stems"><input type="checkbox" .checked=${stems} ?disabled=${isRunning || format === 'mp4'} @change=${() => choose({ stems: !stems })}>${say('exportStems')}</label>
      <div class="group run">
        ${isRunning ? html`<progress part="export-progress" aria-label=${say('exportProgress')} max="100" value=${percent ?? nothing}></progress>
          <span class="percent" aria-hidden="true">${percentText()}</span>` : nothing}
        <button class="chip ${isRunning ? '' : 'primary'}" part="export-start" @click=${() => (run.isRunning ? run.cancel() : start())}>${say(isRunning ? 'exportCancel' : 'exportStart')}</button>
      </div>
      ${notices.map(({ text, isFault }) => html`<p class="remark outcome ${isFault ? 'fault' : ''}">${text}</p>`)}
    </div>`;
  }

  return {
    styles,
    render(place) {
      const isOpen = isPanelOpen(host, PANEL);
      if (place === 'panel') return isOpen ? panel() : nothing;
      if (place !== 'bar') return nothing;
      // An export goes on behind a closed panel.
      return html`<div class="group">${panelButton(host, PANEL, `${host.speaker(STRINGS)('exportPanel')} ${run.isRunning && !isOpen ? percentText() : ''}`.trim())}</div>`;
    },
    close: () => run.cancel(),
  };
}
