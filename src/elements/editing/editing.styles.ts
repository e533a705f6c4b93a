import { css, type CSSResult } from 'lit';

export const editingStyles: CSSResult = css`
  .bench .editing .if-wide { display: contents; }
  .bench .editing .if-narrow { display: none; }
  .bench .panel.editing { align-items: end; }
  .bench .editing .fields { display: flex; flex-wrap: wrap; gap: 8px; }
  .bench .editing .field { flex-direction: column; align-items: stretch; gap: 2px; min-width: 0; }
  .bench .editing .caption { margin: 0; font-size: 0.86em; }
  .bench .editing .number { width: 6em; min-width: 100%; }
  .bench .editing :is(.words, select) { width: 9.5em; min-width: 100%; text-overflow: ellipsis; }
  .bench .editing :disabled { color: var(--_soft); opacity: 0.6; cursor: default; }

  /* What is being edited keeps its colour on both sides of the playhead. */
  .surface:has(.edit-layer) .veil { background: color-mix(in srgb, var(--_background) var(--multitrack-unplayed-fade, 0%), transparent); }
  .seek[data-grip='range'] { cursor: text; }
  .seek:is([data-grip='title'], [data-grip='body']) { cursor: grab; }
  .seek:is([data-grip='start'], [data-grip='end']) { cursor: col-resize; }
  .seek[data-grip^='fade'] { cursor: ew-resize; }
  .seek:is([data-dragged='title'], [data-dragged='body']) { cursor: grabbing; }
  .seek[data-dragged='range'] { cursor: text; }
  .seek[data-dragged] .pointer { visibility: hidden; }

  .edit-layer { position: absolute; inset: 0; overflow: hidden; overflow: clip; pointer-events: none; }
  .edit-guide { position: absolute; inset-block: 0; left: min(var(--_at), 100% - 1px); border-left: 1px dotted var(--_soft); forced-color-adjust: none; }
  .edit-guide.snapped { border-left: 2px solid var(--multitrack-focus, #3b86f7); margin-left: -1px; }
  .edit-guide span { position: absolute; top: 3px; padding: 2px 6px; border-radius: 5px; translate: calc(-1 * var(--_at)); background: var(--_text); color: var(--_background); font-size: 0.79em; font-weight: 600; }

  .edit-invitation, .edit-drop { display: flex; flex-wrap: wrap; place-content: center; align-items: center; gap: 8px 16px; border: 1.5px dashed color-mix(in srgb, var(--_text) 30%, transparent); border-radius: 10px; color: var(--_soft); }
  .edit-invitation { position: absolute; z-index: 4; inset: 10px; }
  .edit-invitation ~ .cover > slot { display: none; }
  .edit-invitation button { min-height: max(36px, var(--_target)); padding: 0 16px; border: 1px solid transparent; background: var(--_accent); color: var(--_on-accent); font-weight: 600; }
  .edit-drop { min-height: 56px; margin: 8px; }
  :is(.edit-invitation, .edit-drop).drop-target { border-color: var(--_text); background: var(--_fill); color: var(--_text); }

  .edit-notice { display: flex; align-items: center; gap: 8px; min-height: 36px; padding-block: 4px; padding-inline: 16px 8px; border-top: 1px solid var(--_line); color: var(--_soft); font-size: 0.93em; }
  .edit-notice.fault { color: var(--_error); }
  .edit-notice bdi { min-width: 0; margin-inline-end: auto; overflow-wrap: anywhere; white-space: pre-line; }
  .edit-notice button { width: var(--_target); height: var(--_target); color: var(--_soft); }

  @container (width < 640px) {
    .bench .editing .if-wide { display: none; }
    .bench .editing .if-narrow { display: flex; }
    .bench .editing .fields { flex: 1 1 100%; display: grid; grid-template-columns: repeat(auto-fit, minmax(6.5em, 1fr)); }
    .bench .editing .fields :is(input, select) { width: 0; }
    .bench .editing .caption { white-space: normal; }
    .bench .editing .field { justify-content: end; }
  }
`;
