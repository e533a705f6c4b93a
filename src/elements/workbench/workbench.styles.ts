import { css, type CSSResult } from 'lit';

/** Other features share the shadow root, so every rule stays under `.bench`. */
export const workbenchStyles: CSSResult = css`
  .bench { --_cell: max(32px, var(--_target)); border-bottom: 1px solid var(--_line); font-size: 0.93em; }
  .bench[hidden], .bench [hidden] { display: none; }
  .bench :is(.bar, .panel) { display: flex; flex-wrap: wrap; align-items: center; gap: 8px 12px; padding: 8px 16px; }
  .bench .panel { column-gap: 20px; border-top: 1px solid var(--_line); }
  .bench .bar[hidden] + .panel { border-top: 0; }
  .bench :is(.group, .field) { display: flex; align-items: center; gap: 4px; }
  .bench .group { flex-wrap: wrap; }
  .bench .caption { margin-inline-end: 4px; color: var(--_soft); white-space: nowrap; }
  .bench .remark { flex: 1 1 100%; margin: 0; color: var(--_soft); overflow-wrap: anywhere; }
  .bench .remark.fault { color: var(--_error); }
  .bench svg { width: 18px; height: 18px; }

  .bench :is(.chip, select, input:is([type='number'], [type='text'])) {
    min-width: var(--_cell); height: var(--_cell); border: 0; border-radius: 8px; background: var(--_fill); color: inherit; font: inherit; font-weight: 500; white-space: nowrap;
  }
  .bench :is(.chip:not(:has(svg)), select, input:is([type='number'], [type='text'])) { padding: 0 10px; }
  .bench input[type='number'] { width: 6em; }
  .bench select { max-width: 16em; cursor: pointer; }
  .bench option { background: var(--_background); }
  .bench .chip:is([aria-pressed='true'], .primary) { background: var(--_accent); color: var(--_on-accent); }
  .bench .opener[aria-expanded='true'] { background: var(--_line); box-shadow: inset 0 0 0 1px var(--_soft); }
  .bench :is(.chip, button)[aria-disabled='true'] { color: color-mix(in srgb, var(--_text) 32%, transparent); cursor: default; }
  @media (hover: hover) {
    .bench .chip:not([aria-disabled='true'], [aria-pressed='true'], .primary):hover { background: var(--_line); }
  }

  @container (width < 640px) {
    .bench :is(.bar, .panel) { column-gap: 8px; padding-inline: 10px; }
    .bench .bar { gap: 4px; }
    .bench .bar .chip:not(:has(svg)) { padding-inline: 8px; }
    /* Below 16px, iOS zooms the page when the field takes focus. */
    @supports (-webkit-touch-callout: none) { .bench :is(select, input) { font-size: 16px; } }
  }

  @media (forced-colors: active) {
    .bench :is(.chip, select, input:is([type='number'], [type='text'])) { border: 1px solid; }
    .bench :is(.chip, button)[aria-disabled='true'] { color: GrayText; }
    .bench .opener[aria-expanded='true'] { border: 3px solid Highlight; background: none; }
  }
`;
