import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { InputDevice } from '../../record/microphone.js';
import { MAX_CORRECTION_SECONDS } from '../../record/recorder-settings.js';
import type { Recorder } from '../../record/recorder.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import { clamp } from '../timeline/time-range.js';
import { benchButton, benchField } from '../workbench/controls.js';
import { rememberCorrection } from './remembered.js';
import { STRINGS } from './strings.js';

/** The length of a new punch range where there is no loop region to take it from. */
const USUAL_PUNCH_SECONDS = 4;

type Choice = readonly [value: string, label: string];

const rounded = (value: number, digits: number): number => Number(value.toFixed(digits));

function choiceOf(choices: readonly Choice[], chosen: string, isLocked: boolean, choose: (value: string) => void): TemplateResult {
  return html`<select ?disabled=${isLocked} @change=${(event: Event) => choose((event.target as HTMLSelectElement).value)}>
    ${choices.map(([value, label]) => html`<option value=${value} .selected=${live(value === chosen)}>${label}</option>`)}
  </select>`;
}

/** The value is written only when it changes, since the player renders while someone types. */
function numberOf(read: () => number, isLocked: boolean, take: (value: number) => void): TemplateResult {
  const onChange = (event: Event): void => {
    const field = event.target as HTMLInputElement;
    if (Number.isFinite(field.valueAsNumber)) take(field.valueAsNumber);
    field.value = String(read());
  };
  return html`<input type="number" step="any" dir="ltr" ?disabled=${isLocked} .value=${String(read())} @change=${onChange}>`;
}

function punchFields(host: MultitrackPlayer, recorder: Recorder, isLocked: boolean): TemplateResult {
  const say = host.speaker(STRINGS);
  const { punch } = recorder;
  const range = (): { start: number; end: number } => (typeof recorder.punch === 'object' && recorder.punch) || { start: 0, end: USUAL_PUNCH_SECONDS };
  const choose = (kind: string): void => {
    const { loopStart, loopEnd, currentTime } = host.core;
    const usual = loopEnd > loopStart && Number.isFinite(loopEnd) ? { start: loopStart, end: loopEnd } : { start: currentTime, end: currentTime + USUAL_PUNCH_SECONDS };
    recorder.punch = kind === 'range' ? usual : kind === 'loop' ? 'loop' : null;
  };
  const moveStart = (seconds: number): void => {
    const [{ start: before, end }, start] = [range(), clamp(seconds, 0, 1e7)];
    recorder.punch = { start, end: end > start ? end : start + end - before };
  };
  const moveEnd = (end: number): void => {
    if (end > range().start) recorder.punch = { ...range(), end };
  };
  const kinds: Choice[] = [['off', say('recordPunchOff')], ['loop', say('recordPunchLoop')], ['range', say('recordPunchRange')]];
  return html`<div class="group punch">${benchField(say('recordPunch'), choiceOf(kinds, punch ? (punch === 'loop' ? 'loop' : 'range') : 'off', isLocked, choose))}
    ${punch && punch !== 'loop' ? html`<div class="group punch">
      ${benchField(say('recordPunchIn'), numberOf(() => rounded(range().start, 3), isLocked, moveStart))}
      ${benchField(say('recordPunchOut'), numberOf(() => rounded(range().end, 3), isLocked, moveEnd))}
    </div>` : nothing}</div>`;
}

/** The device, and how takes are heard and placed. What a running take cannot follow is locked. */
export function renderInputPanel(host: MultitrackPlayer, recorder: Recorder, devices: readonly InputDevice[]): TemplateResult {
  const say = host.speaker(STRINGS);
  const { input, state, channels, monitor } = recorder;
  const isLocked = Boolean(recorder.running);
  const isFromPage = input !== null && typeof input !== 'string';
  // Chromium lists its default device once more, under this id.
  const named = devices.filter(({ id }) => id !== 'default' || id === input).map(({ id, label }, index): Choice => [id, label || say('recordNumberedDevice', index + 1)]);
  const isGone = typeof input === 'string' && !named.some(([id]) => id === input);
  const choices: Choice[] = isFromPage ? [['', say('recordPageInput')]]
    : [['', say('recordDefaultDevice')], ...named, ...isGone ? [[input, say('recordNumberedDevice', named.length + 1)] as const] : []];
  const correct = (ms: number): void => rememberCorrection((recorder.correction = clamp(ms / 1000, -MAX_CORRECTION_SECONDS, MAX_CORRECTION_SECONDS)));
  const hint = state === 'idle' || state === 'opening' ? say('recordArmHint') : say('recordLatencyHint', Math.round(recorder.latency * 1000));
  return html`<div class="panel recording" part="input-panel" role="group" aria-label=${say('recordInput')}>
    ${benchField(say('recordDevice'), choiceOf(choices, isFromPage ? '' : input ?? '', isLocked || isFromPage, (id) => { recorder.input = id; }))}
    <div class="group">
      ${benchButton({ label: say('recordStereo'), isOn: channels === 2, isIdle: isLocked, run: () => { recorder.channels = channels === 2 ? 1 : 2; } })}
      ${benchButton({ label: say('recordMonitor'), isOn: monitor, run: () => { recorder.monitor = !monitor; } })}
    </div>
    ${punchFields(host, recorder, isLocked)}
    ${benchField(say('recordCorrection'), numberOf(() => rounded(recorder.correction * 1000, 2), isLocked, correct))}
    <p class="remark">${hint} ${monitor ? say('recordMonitorHint') : nothing}</p>
  </div>`;
}
