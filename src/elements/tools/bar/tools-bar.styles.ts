import { css, type CSSResult } from 'lit';

/** Other features share the shadow root, so every rule stays under `.toolbar`. */
export const toolsBarStyles: CSSResult = css`
  .toolbar { --_cell: max(32px, var(--_target)); display: flex; flex-wrap: wrap; align-items: start; gap: 8px 0; padding: 8px 16px; border-bottom: 1px solid var(--_line); font-size: 0.93em; }
  .toolbar :is(button, select) { min-width: var(--_cell); height: var(--_cell); white-space: nowrap; }
  .toolbar [aria-disabled='true'] { color: color-mix(in srgb, var(--_text) 32%, transparent) !important; cursor: default; }
  .toolbar svg { width: 18px; height: 18px; }

  .toolbar .tabs { flex: none; display: flex; gap: 2px; min-width: 256px; padding-inline-end: 16px; }
  .toolbar .tabs button { position: relative; flex: auto; padding: 0 10px; color: var(--_soft); font-weight: 600; }
  .toolbar .tabs [aria-selected='true'] { background: var(--_line); color: var(--_text); box-shadow: inset 0 0 0 1px var(--_soft); }
  .toolbar .in-use::after { content: ''; position: absolute; top: calc(50% - 10px); inset-inline-end: 5px; border: 2.5px solid var(--_accent); border-radius: 50%; }

  .toolbar .panel { flex: 1 1 100%; display: flex; flex-wrap: wrap; align-content: start; gap: 8px 20px; min-width: 0; }
  .toolbar .field { display: flex; align-items: center; gap: 4px; }
  .toolbar .caption { margin-inline-end: 4px; color: var(--_soft); white-space: nowrap; }
  .toolbar .reading { display: grid; min-width: 2.6em; font-weight: 600; text-align: center; white-space: nowrap; }
  .toolbar .speed { flex: 1 1 200px; max-width: 360px; }
  .toolbar .speed input { flex: 1; color: var(--_accent); }
  .toolbar .speed .reading { width: 3.6em; }
  .toolbar .rounds .field { margin-inline-end: auto; }
  .toolbar .rounds .reading { min-width: 3em; }
  .toolbar :is(.switches, .rounds) { margin-inline-start: auto; }

  .toolbar :is(.chip, .stepper, select) { border-radius: 8px; background: var(--_fill); font-weight: 500; }
  .toolbar .chip:not(:has(svg)) { padding: 0 10px; }
  .toolbar .chip[aria-pressed='true'] { background: var(--_accent); color: var(--_on-accent); }
  .toolbar .stepper { display: flex; align-items: center; }
  .toolbar .stepper > button { min-width: var(--_target); color: var(--_soft); }
  .toolbar .stepper .chip { background: none; }
  .toolbar .choice { position: relative; display: grid; align-items: center; }
  .toolbar .choice svg { position: absolute; inset-inline-end: 6px; color: var(--_soft); pointer-events: none; }
  .toolbar select { appearance: none; padding: 0; padding-inline: 10px 28px; border: 0; color: inherit; font: inherit; font-weight: 500; cursor: pointer; }
  .toolbar option { background: var(--_background); }
  @media (hover: hover) {
    .toolbar button:not([aria-disabled='true'], [aria-pressed='true']):hover { background: var(--_line); color: var(--_text); }
  }

  .toolbar .key-box { flex: 1; max-height: 380px; overflow-y: auto; scrollbar-width: thin; }
  .toolbar .key-list { columns: 220px; column-gap: 28px; margin: 0; padding: 3px 0; }
  .toolbar .key-list div { display: flex; align-items: center; justify-content: space-between; gap: 8px; padding: 3px 0; break-inside: avoid; }
  .toolbar dt { color: var(--_soft); }
  .toolbar dd { display: flex; flex-wrap: wrap; justify-content: end; gap: 3px; margin: 0; }
  .toolbar kbd { min-width: 22px; padding: 1px 5px; border: 1px solid var(--_line); border-radius: 5px; background: var(--_fill); font: inherit; font-size: 0.92em; font-weight: 600; text-align: center; white-space: nowrap; }

  @container (width >= 1000px) { .toolbar .panel { flex-basis: 0; } }
  @container (width < 760px) { .toolbar .panel { column-gap: 8px; } }
  @container (width < 640px) {
    .toolbar { padding-inline: 10px; }
    .toolbar .tabs { flex: 1 1 100%; min-width: 0; padding: 0; }
    .toolbar .panel > .field { flex: 1 1 100%; justify-content: space-between; max-width: none; min-width: 0; margin: 0; }
    .toolbar :is(.point > .chip, .panel > .field > .caption) { flex: 0 0 6.4em; margin: 0; }
    .toolbar :is(.stepper, .stepper .reading, .choice, .switches .chip, .rounds .field) { flex: auto; }
    .toolbar .rounds .caption { margin: 0; }
    /* Below 16px, iOS zooms the page when the field takes focus. */
    @supports (-webkit-touch-callout: none) { .toolbar select { font-size: 16px; } }
  }

  @media (forced-colors: active) {
    .toolbar :is(.chip, .stepper, select, [aria-selected='true']) { border: 1px solid; }
    .toolbar .stepper .chip { border: 0; }
    .toolbar .tabs [aria-selected='true'], .toolbar button:not([aria-pressed='true']):hover { background: none !important; }
    .toolbar [aria-disabled='true'] { color: GrayText !important; }
  }
`;
