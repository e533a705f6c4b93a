import { css, type CSSResult } from 'lit';

export const mixingStyles: CSSResult = css`
  .bench .mix-scenes select { max-width: 11em; }
  .mix-queued { display: flex; align-items: center; gap: 2px; max-width: 18em; padding-inline-start: 10px; border-radius: 8px; outline: 1.5px dashed var(--_soft); outline-offset: -1.5px; font-weight: 500; }
  .mix-queued bdi, .mix-effect-head bdi, .mix-caption span { overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
  .bench :is(.mix-queued, .mix-effect-head) .chip:not([aria-pressed='true'], :hover) { background: none; }

  .bench .panel.mixing { display: grid; grid-template-columns: minmax(0, 1fr); gap: 10px; padding-block: 10px; }
  .mix-row { display: flex; flex-wrap: wrap; align-items: center; gap: 8px 16px; }
  .mix-row > * { max-width: 100%; }
  .bench .mixing select { min-width: 0; text-overflow: ellipsis; }
  .bench .mixing optgroup { background: var(--_background); }
  .mix-row > .mix-slider { flex: 0 1 11em; }
  .bench .mix-automation select { max-width: 12.5em; }
  .mix-automation > .mix-slider { flex-basis: 8em; }
  .mix-fault { margin: 0; color: var(--_error); overflow-wrap: anywhere; }

  .mix-slider, .mix-choice { display: grid; grid-template-columns: minmax(0, 1fr); min-width: 0; }
  .mix-caption { display: flex; align-items: center; gap: 5px; color: var(--_soft); font-size: 0.88em; }
  .mix-caption bdi { margin-inline-start: auto; color: var(--_text); font-weight: 500; white-space: nowrap; }
  .mix-slider input { width: 100%; height: max(24px, var(--_target) - 8px); color: var(--_accent); }
  .mix-slider.writing input { color: var(--_error); }
  .mix-dot { flex: none; width: 6px; height: 6px; background: var(--_text); rotate: 45deg; forced-color-adjust: none; }
  .bench .mix-choice select { height: max(24px, var(--_target) - 8px); padding: 0 4px; border-radius: 6px; }

  .mix-chain { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 21em), 1fr)); gap: 8px; }
  .mix-effect { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); align-content: start; gap: 4px 16px; padding: 4px 12px 6px; border: 1px solid var(--_line); border-radius: 10px; }
  .mix-effect-head { grid-column: 1 / -1; display: flex; align-items: center; margin-inline-end: -8px; }
  .mix-effect-head bdi { margin-inline-end: auto; font-weight: 600; }
  .bench .mix-effect-head .chip.mix-bypass { height: max(24px, var(--_target) - 8px); margin-inline: 4px; padding: 0 8px; border-radius: 6px; font-size: 0.88em; }
  .bench .mixing .chip[aria-disabled='true'] { opacity: 0.4; color: inherit; }
  .mix-order { display: flex; }
  .mix-order:dir(rtl) svg { scale: -1 1; }
  .mix-effect.bypassed { border-style: dashed; }
  .mix-effect.bypassed bdi { color: var(--_soft); }
  .mix-effect.bypassed .mix-slider input { color: color-mix(in srgb, var(--_text) 50%, var(--_background)); }

  .mix-groups { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 19em), 1fr)); gap: 8px 24px; }
  .mix-row + .mix-groups { padding-top: 10px; border-top: 1px solid var(--_line); }
  .mix-group, .mix-new-group { display: flex; align-items: center; gap: 4px; }
  .mix-group .mix-slider { flex: 1; margin-inline-end: 8px; }
  .mix-group .mix-caption span { color: var(--_text); font-weight: 600; }
  .bench .mix-group .chip:is(.mix-mute, .mix-solo) { padding: 0; font-size: 0.88em; font-weight: 700; }
  .bench .mix-group .mix-mute[aria-pressed='true'] { background: var(--multitrack-mute, var(--_text)); color: var(--_background); }
  .bench .mix-group .mix-solo[aria-pressed='true'] { background: var(--multitrack-solo, #ffc53d); color: #171a21; }
  .mix-new-group input { flex: 1; width: 0; }
  .mix-new-group ::placeholder { color: var(--_soft); font-weight: 400; }
`;
