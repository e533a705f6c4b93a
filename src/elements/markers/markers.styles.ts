import { css } from 'lit';

export const markerStyles = css`
  .marks, .marker-handles, .marker-list { --_marker: var(--multitrack-marker, var(--_accent)); }
  .marks, .marker-handles { position: absolute; inset: 29px 0 0; overflow: hidden; overflow: clip; direction: ltr; pointer-events: none; user-select: none; }
  .mark { --_stroke: color-mix(in srgb, var(--_marker) 38%, transparent); position: absolute; inset-block: 0; min-width: 2px; }
  .mark[part~='current'] { --_stroke: var(--_marker); }
  .mark::before { content: ''; position: absolute; inset: 0 1px auto 0; height: 8px; border: solid var(--_stroke); border-width: 2px 0 0 1px; }
  .mark.lined::after { content: ''; position: absolute; inset: 8px auto 0 0; border-left: 1px solid color-mix(in srgb, var(--_marker) 30%, transparent); }
  .flag {
    position: absolute;
    top: 0;
    left: 1px;
    min-width: 24px;
    max-width: min(var(--_room) - 3px, 14em);
    height: 24px;
    padding: 0 6px;
    border: solid transparent;
    border-width: 2px 0 4px;
    border-radius: 0 0 6px / 0 0 10px;
    overflow: hidden;
    background: color-mix(in srgb, var(--_marker) 12%, var(--_background)) padding-box;
    font-size: 0.79em;
    font-weight: 500;
    line-height: 18px;
    text-overflow: ellipsis;
    white-space: nowrap;
    cursor: pointer;
    pointer-events: auto;
  }
  [part~='current'] > .flag { background-color: var(--_marker); color: var(--_on-accent); }

  .marker-list { --_marker-row: max(36px, var(--_target)); max-height: calc(5.5 * var(--_marker-row)); overflow: hidden auto; overflow-anchor: none; border-top: 1px solid var(--_line); outline: 0; scrollbar-width: thin; }
  .marker-rows { position: relative; height: calc(var(--_count) * var(--_marker-row)); }
  .marker-row { position: absolute; top: calc(var(--_at) * var(--_marker-row)); inset-inline: 0; display: flex; height: var(--_marker-row); padding-inline-end: 8px; border-inline-start: 3px solid transparent; }
  .marker-row[part~='current'] { border-color: var(--_marker); background: var(--_fill); }
  .marker-row[part~='current'] .marker-name { font-weight: 600; }
  .marker-row.selected { box-shadow: inset 0 0 0 1px color-mix(in srgb, var(--_marker) 68%, transparent); }
  .marker-row button { outline-offset: -2px; }
  .marker-row svg { width: 18px; height: 18px; }
  .marker-jump { flex: 1; min-width: 0; display: flex; gap: 14px; padding-inline: 13px 10px; text-align: start; }
  .marker-name { flex: 1; min-width: 0; display: flex; }
  .marker-name bdi { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
  .marker-time { color: var(--_soft); font-size: 0.93em; }
  @media (hover: hover) { .marker-row:hover { background: var(--_fill); } }

  .marker-editor, .marker-fields, .marker-fields label, .marker-saves { display: flex; align-items: center; gap: 4px; }
  .marker-editor { flex-wrap: wrap; padding: 6px 8px; border-top: 1px solid var(--_line); font-size: 0.93em; }
  .marker-editor .worded { display: flex; gap: 4px; width: auto; padding-inline: 8px; color: var(--_text); font-weight: 500; white-space: nowrap; }
  .marker-saves { margin-inline-start: auto; }
  .marker-fields { flex: 1 0 100%; flex-wrap: wrap; column-gap: 12px; padding-inline-start: 8px; }
  .marker-fields label { gap: 6px; color: var(--_soft); white-space: nowrap; }
  .marker-fields label:first-child { flex: 1 1 14em; }
  .marker-fields input { width: 6.5em; min-width: 0; height: max(30px, var(--_target)); padding-inline: 8px; border: 1px solid color-mix(in srgb, var(--_text) 52%, transparent); border-radius: 8px; color: var(--_text); }
  .marker-fields .marker-label-field { flex: 1; }
  .marker-fields input:disabled { opacity: 0.35; }
  .marks:has(~ .marker-handles) .flag { touch-action: pan-y; }
  .marker-span { position: absolute; inset-block: 0; background: color-mix(in srgb, var(--_marker) 9%, transparent); }
  .marker-handle { --_size: max(24px, var(--_target)); position: absolute; top: 26px; width: var(--_size); height: var(--_size); border-radius: 6px; outline-offset: -2px; cursor: ew-resize; pointer-events: auto; touch-action: none; }
  .marker-handle::before { content: ''; position: absolute; inset: calc(50% - 10px) auto; width: 8px; border-radius: 3px; background: var(--_marker); box-shadow: 0 0 0 1.5px var(--_background); forced-color-adjust: none; }
  .marker-handle[data-edge='start'] { left: max(0px, var(--_from) - var(--_size)); }
  .marker-handle[data-edge='start']::before { right: min(100% - 8px, max(0px, var(--_size) - var(--_pixels))); }
  .marker-handle[data-edge='end'] { left: min(100% - var(--_size), max(var(--_to), var(--_size))); }
  /* Below the other two, unless that would take it under the scrollbar or out of the first lane. */
  .marker-handle[data-edge='body'] { top: clamp(26px, 100% - var(--_size) - 24px, min(26px + var(--_size), var(--_row) - var(--_size))); left: clamp(0px, (var(--_from) + var(--_to) - var(--_size)) / 2, 100% - var(--_size)); cursor: grab; }
  .marker-handle[data-edge='body']::before { inset: 6px calc(50% - 10px) auto; width: 20px; height: 8px; }

  @container (width < 640px) {
    .marker-end { display: none; }
    .surface:has(.scrollbar.raised) .marker-handles { bottom: 76px; }
    .marker-row { padding-inline-end: 2px; }
    .marker-jump { gap: 10px; padding-inline: 8px 0; }
    .marker-fields { align-items: end; column-gap: 8px; padding-block: 4px; }
    .marker-fields label { flex: 1; flex-direction: column; align-items: stretch; gap: 2px; min-width: 0; }
    .marker-fields label:first-child { flex-basis: 100%; }
    .marker-fields :is(input, .marker-label-field) { flex: none; width: 100%; }
    .marker-saves { margin: 0; }
  }

  @media (forced-colors: active) {
    .mark, .marker-row { forced-color-adjust: none; }
    .marker-row.selected { outline: 1px solid Highlight; outline-offset: -1px; }
  }
`;
