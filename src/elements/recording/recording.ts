/**
 * @featureOf multitrack-player
 * @csspart record - The button that starts and stops a take.
 * @csspart input-button - The button that opens the input's settings.
 * @csspart input-panel - The device, monitoring, punch and latency correction.
 * @csspart input-meter - The level of the input.
 * @csspart record-error - The message shown when recording fails.
 * @cssprop [--multitrack-record=#d92d35] - The colour of the record button, of armed tracks and of a take while it grows.
 */
import { html, nothing, type TemplateResult } from 'lit';
import type { InputDevice } from '../../record/microphone.js';
import { Recorder } from '../../record/recorder.js';
import { WORDS_FOR_REASON, type RecordingError } from '../../record/recording-error.js';
import { STRINGS as RECORDER_STRINGS } from '../../record/strings.js';
import type { ElementFeature } from '../features/element-features.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import { announce } from '../tools/announce.js';
import { benchButton, isPanelOpen, panelButton } from '../workbench/controls.js';
import type { WorkbenchPlace } from '../workbench/workbench.js';
import { InputMeter } from './input-meter.js';
import { renderInputPanel } from './input-panel.js';
import { recordingStyles } from './recording.styles.js';
import { rememberedCorrection } from './remembered.js';
import { STRINGS } from './strings.js';

const PANEL = 'input';

/** The record button, the input's meter and its panel. */
export function open(host: MultitrackPlayer): ElementFeature<WorkbenchPlace> {
  const say = host.speaker(STRINGS);
  const recorder = new Recorder(host.core);
  const meter = new InputMeter(host, recorder);
  const closing = new AbortController();
  const { signal } = closing;
  let devices: readonly InputDevice[] = [];
  let dismissed: RecordingError | null = null;
  let [state, wasPanelOpen] = [recorder.state, false];
  recorder.labelOf = (number) => host.speaker(RECORDER_STRINGS)('recordTrack', number);
  recorder.correction ||= rememberedCorrection();

  function listDevices(): void {
    recorder.devices().then((listed) => {
      devices = listed;
      host.requestUpdate();
    }, () => undefined);
  }

  recorder.addEventListener('change', () => {
    host.requestUpdate();
    if (recorder.state === state) return;
    // Devices get their names once the microphone has been allowed.
    if (state === 'opening' && wasPanelOpen) listDevices();
    state = recorder.state;
    if (state === 'recording' && recorder.armed) announce(host, say('recordStartedSpoken', recorder.armed.label));
  }, { signal });
  recorder.addEventListener('take', () => {
    const take = recorder.lastTake;
    if (take) announce(host, say('recordTakeSpoken', take.track.label, host.formatTime(take.start), host.formatTime(take.end)));
  }, { signal });
  (navigator.mediaDevices as MediaDevices | undefined)?.addEventListener('devicechange', listDevices, { signal });

  function renderBar(): TemplateResult {
    const { isRolling } = recorder;
    // A failure is shown from `recorder.error`.
    const toggle = (): void => void (isRolling ? recorder.stop() : recorder.record()).catch(() => undefined);
    return html`<div class="group recording">
      <button class="chip record" part="record${isRolling ? ' pressed' : ''}" title=${isRolling ? say('recordStop') : nothing} aria-pressed=${isRolling} @click=${toggle}>${say('recordStart')}</button>
      ${panelButton(host, PANEL, say('recordInput'))}${recorder.state === 'idle' ? nothing : meter.render()}
    </div>`;
  }

  function renderTrouble(error: RecordingError): TemplateResult {
    const dismiss = (): void => {
      dismissed = error;
      host.renderRoot.querySelector<HTMLElement>('.record')?.focus();
      host.requestUpdate();
    };
    return html`<div class="panel recording trouble">
      <p class="remark fault" part="record-error" role="alert">${host.speaker(RECORDER_STRINGS)(WORDS_FOR_REASON[error.reason])}</p>${benchButton({ label: say('recordDismiss'), run: dismiss })}
    </div>`;
  }

  return {
    styles: recordingStyles,
    render(place) {
      if (place === 'bar') return renderBar();
      const [error, isOpen] = [recorder.error === dismissed ? null : recorder.error, isPanelOpen(host, PANEL)];
      if (place !== 'panel' || !(error || isOpen)) return nothing;
      return html`${isOpen ? renderInputPanel(host, recorder, devices) : nothing}${error ? renderTrouble(error) : nothing}`;
    },
    update() {
      const isOpen = isPanelOpen(host, PANEL);
      if (isOpen && !wasPanelOpen) listDevices();
      wasPanelOpen = isOpen;
      meter.update();
    },
    close() {
      closing.abort();
      meter.close();
      // Without its controls, nobody could turn the microphone off.
      void recorder.disarm();
    },
  };
}
