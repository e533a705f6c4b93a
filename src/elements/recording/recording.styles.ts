import { css, type CSSResult } from 'lit';

export const recordingStyles: CSSResult = css`
  .recording { --_red: var(--multitrack-record, #d92d35); }
  .bench .recording .record { display: flex; align-items: center; gap: 7px; }
  .recording .record::before { content: ''; width: 12px; height: 12px; border-radius: 50%; background: var(--_red); forced-color-adjust: none; }
  .bench .recording .chip.record[aria-pressed='true'] { background: var(--_red); color: #fff; }
  .recording .record[aria-pressed='true']::before { border-radius: 2px; background: currentColor; }
  .bench .recording .punch { gap: 8px 12px; }
  .bench .recording .field { min-width: 0; }
  .bench .recording input[type='number'] { width: 6.5em; }
  .bench .recording :is(:disabled, [aria-disabled='true']) { opacity: 0.6; cursor: default; }
  .bench .panel.recording.trouble { flex-wrap: nowrap; }

  .input-level { position: relative; width: 56px; height: 6px; margin-inline: 6px 2px; border-radius: 3px; overflow: hidden; background: var(--_line); forced-color-adjust: none; }
  .input-level i { position: absolute; inset: 0; clip-path: inset(0 calc(100% - var(--_level)) 0 0); background: linear-gradient(90deg, var(--multitrack-meter, #22a565) 80%, var(--multitrack-meter-high, #e89c0c) 0); }
  .input-level .peak { clip-path: inset(0 calc(100% - var(--_peak)) 0 calc(var(--_peak) - 2px)); background: var(--_soft); }
  .input-level.over .peak { clip-path: inset(0 0 0 calc(100% - 6px)); background: var(--multitrack-meter-clip, #f0383f); }

  @media (forced-colors: active) {
    .recording { --_red: CanvasText; }
    .input-level { background: none; outline: 1px solid; }
    .input-level i { background: Highlight; }
  }
`;

export const stripRecordingStyles: CSSResult = css`
  .arm, .take, .punch-range { --_red: var(--multitrack-record, #d92d35); }
  .arm { position: relative; z-index: 1; width: 24px; height: 24px; margin-inline-start: auto; border: 2px solid transparent; border-radius: 50%; background-clip: padding-box; color: var(--_soft); }
  .arm::before { content: ''; width: 12px; height: 12px; border: 2px solid; border-radius: 50%; }
  .root .arm[aria-pressed='true'] { background-color: var(--_red); color: #fff; }
  .arm[aria-pressed='true']::before { width: 10px; height: 10px; border-width: 5px; }
  @media (hover: hover) { .arm:hover { background-color: var(--_fill); color: var(--_red); } }

  .take, .take div, .punch-range { position: absolute; inset-block: 0; pointer-events: none; }
  .take { inset: 1px 0 0; }
  .take div { background: color-mix(in srgb, var(--_red) 12%, var(--_background)); }
  .root .lane .take canvas { color: var(--_red); opacity: 1; }
  .punch-range { border-inline: 1px dashed var(--_red); background: color-mix(in srgb, var(--_red) 6%, transparent); }

  @container (width < 640px) {
    .name:has(.arm) { padding-inline-start: 0; }
    .arm { order: -1; margin-inline: 0 1px; }
  }
  @media (forced-colors: active) {
    .arm, .take, .punch-range { --_red: Highlight; }
    .take div { outline: 1px solid Highlight; }
  }
`;
