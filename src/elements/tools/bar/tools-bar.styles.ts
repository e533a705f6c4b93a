import { css, type CSSResult } from 'lit';

/** Other features share the shadow root, so every rule stays under `.tools`. */
export const toolsBarStyles: CSSResult = css`
  .tools { --_cell: max(32px, var(--_target)); display: flex; flex-wrap: wrap; align-items: start; gap: 8px 0; padding: 8px 16px; border-bottom: 1px solid var(--_line); font-size: 0.93em; }
  .tools :is(button, select) { min-width: var(--_cell); height: var(--_cell); white-space: nowrap; }
  .tools [aria-disabled='true'] { color: color-mix(in srgb, var(--_text) 32%, transparent) !important; cursor: default; }
  .tools svg { width: 18px; height: 18px; }

  .tools .tabs { flex: none; display: flex; gap: 2px; min-width: 256px; padding-inline-end: 16px; }
  .tools .tabs button { position: relative; flex: auto; padding: 0 10px; color: var(--_soft); font-weight: 600; }
  .tools .tabs [aria-selected='true'] { background: var(--_line); color: var(--_text); }
  .tools .in-use::after { content: ''; position: absolute; top: calc(50% - 10px); inset-inline-end: 5px; border: 2.5px solid var(--_accent); border-radius: 50%; }

  .tools .panel { flex: 1 1 100%; display: flex; flex-wrap: wrap; align-content: start; gap: 8px 20px; min-width: 0; }
  .tools .field { display: flex; align-items: center; gap: 4px; }
  .tools .caption { margin-inline-end: 4px; color: var(--_soft); white-space: nowrap; }
  .tools .reading { display: grid; min-width: 2.6em; font-weight: 600; text-align: center; white-space: nowrap; }
  .tools .speed { flex: 1 1 200px; max-width: 360px; }
  .tools .speed input { flex: 1; color: var(--_accent); }
  .tools .speed .reading { width: 3.6em; }
  .tools .rounds .field { margin-inline-end: auto; }
  .tools .rounds .reading { min-width: 3em; }
  .tools :is(.switches, .rounds) { margin-inline-start: auto; }

  .tools :is(.chip, .stepper, select) { border-radius: 8px; background: var(--_fill); font-weight: 500; }
  .tools .chip:not(:has(svg)) { padding: 0 10px; }
  .tools .chip[aria-pressed='true'] { background: var(--_accent); color: var(--_on-accent); }
  .tools .stepper { display: flex; align-items: center; }
  .tools .stepper > button { min-width: var(--_target); color: var(--_soft); }
  .tools .stepper .chip { background: none; }
  .tools .choice { position: relative; display: grid; align-items: center; }
  .tools .choice svg { position: absolute; inset-inline-end: 6px; color: var(--_soft); pointer-events: none; }
  .tools select { appearance: none; padding: 0; padding-inline: 10px 28px; border: 0; color: inherit; font: inherit; font-weight: 500; cursor: pointer; }
  .tools option { background: var(--_background); }
  @media (hover: hover) {
    .tools button:not([aria-disabled='true'], [aria-pressed='true']):hover { background: var(--_line); color: var(--_text); }
  }

  .tools .key-list { flex: 1; columns: 220px; column-gap: 28px; margin: 0; padding: 3px 0; }
  .tools .key-list div { display: flex; align-items: center; justify-content: space-between; gap: 8px; padding: 3px 0; break-inside: avoid; }
  .tools dt { color: var(--_soft); }
  .tools dd { display: flex; flex-wrap: wrap; justify-content: end; gap: 3px; margin: 0; }
  .tools kbd { min-width: 22px; padding: 1px 5px; border: 1px solid var(--_line); border-radius: 5px; background: var(--_fill); font: inherit; font-size: 0.92em; font-weight: 600; text-align: center; white-space: nowrap; }

  @container (width >= 1000px) { .tools .panel { flex-basis: 0; } }
  @container (width < 760px) { .tools .panel { column-gap: 8px; } }
  @container (width < 640px) {
    .tools { padding-inline: 10px; }
    .tools .tabs { flex: 1; min-width: 0; padding: 0; }
    .tools .panel > .field { flex: 1 1 100%; justify-content: space-between; max-width: none; min-width: 0; margin: 0; }
    .tools :is(.point > .chip, .panel > .field > .caption) { flex: 0 0 6.4em; margin: 0; }
    .tools :is(.stepper, .stepper .reading, .choice, .switches .chip, .rounds .field) { flex: auto; }
    .tools .rounds .caption { margin: 0; }
    /* Below 16px, iOS zooms the page when the field takes focus. */
    @supports (-webkit-touch-callout: none) { .tools select { font-size: 16px; } }
  }

  @media (forced-colors: active) {
    .tools :is(.chip, .stepper, select, [aria-selected='true']) { border: 1px solid; }
    .tools .stepper .chip { border: 0; }
    .tools [aria-disabled='true'] { color: GrayText !important; }
  }
`;
