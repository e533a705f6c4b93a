import { css, type CSSResult } from 'lit';

export const sectionStyles: CSSResult = css`
  .section-row { --_section: var(--multitrack-section, var(--_accent)); display: flex; border-bottom: 1px solid var(--_line); }
  .section-caption { flex: none; align-self: center; width: var(--_head); overflow: hidden; color: var(--_soft); font-size: 0.86em; text-indent: 16px; text-overflow: ellipsis; white-space: nowrap; }
  .section-lane { position: relative; flex: 1; height: calc(max(28px, var(--_target)) + 12px); overflow: hidden; overflow: clip; direction: ltr; }
  .section-cell { position: absolute; inset-block: 6px; container-type: inline-size; }
  .section-cell::before { content: ''; position: absolute; inset: 0 2px 0 0; border-radius: 6px; background: var(--_fill); }
  .section-cell:has([aria-current='true'])::before { background: var(--_section); }
  .section-cell button {
    position: relative;
    display: block;
    width: calc(100% - 2px);
    height: 100%;
    padding: 0 min(8px, 6cqw);
    border: 2px solid transparent;
    border-radius: 6px;
    overflow: hidden;
    outline-offset: -2px;
    font-size: 0.86em;
    font-weight: 500;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .section-cell [aria-current='true'] { background: var(--_section); color: var(--_on-accent); font-weight: 600; }
  .section-cell [aria-current='true']:focus-visible { outline-color: var(--_on-accent); outline-offset: -4px; }
  .section-cell [part~='queued'] { border: 2px dashed var(--_section); background: color-mix(in srgb, var(--_section) 14%, var(--_background)); font-weight: 600; }
  .section-cell [part~='queued'][aria-current='true'] { border-color: var(--_on-accent); background: var(--_section); }
  @media (hover: hover) { .section-cell button:not([aria-current='true'], [part~='queued']):hover { background: var(--_line); } }
  /* Too small to press. The list in the bar has it. */
  @container (width < 26px) { .section-cell button { display: none; } }

  .section-marks { position: absolute; inset: 29px 0 0; overflow: hidden; overflow: clip; direction: ltr; pointer-events: none; }
  .section-marks div { --_section: var(--multitrack-section, var(--_accent)); position: absolute; inset-block: 0; }
  .section-span { background: color-mix(in srgb, var(--_section) 5%, transparent); }
  .section-exit { margin-left: -2px; border-left: 2px dashed var(--_section); }
  .bench .section-controls select { max-width: 8em; }

  @media (forced-colors: active) {
    .section-cell::before { border: 1px solid; }
    .section-cell button { border-color: ButtonFace; }
    .section-cell button[aria-current='true'] { forced-color-adjust: none; border-color: Highlight; background: Highlight; color: HighlightText; }
    .section-cell button[part~='queued'] { border-color: CanvasText; }
    .section-span { display: none; }
  }
`;
