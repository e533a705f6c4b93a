import { css, type CSSResult } from 'lit';

export const stripMixingStyles: CSSResult = css`
  .curves, .curve-pad svg { position: absolute; top: 8px; left: 0; width: 100%; height: calc(100% - 16px); overflow: visible; pointer-events: none; }
  .curves path, .curve-pad path { vector-effect: non-scaling-stroke; }
  .curves { color: var(--_text); opacity: 0.45; stroke-width: 1.25; }
  .curves .curve-halo { display: none; }
  .lane:has(.curve-editor) .curves { opacity: 0.3; }

  /* Above the player's seek slider, which covers all lanes. */
  .curve-editor { position: absolute; z-index: 2; inset: 1px 0 0; direction: ltr; }
  .curve-pad { position: absolute; inset: 0; overflow: hidden; overflow: clip; background: color-mix(in srgb, var(--_background) 45%, transparent); cursor: crosshair; touch-action: pan-y; user-select: none; outline-offset: -2px; }
  .curve-pad[data-near] { cursor: move; }
  .curve-pad svg { top: 7px; height: calc(100% - 15px); }
  .curve-halo { stroke: var(--_background); stroke-width: 4; stroke-opacity: 0.7; }
  .unset .curve-line { stroke-dasharray: 3 5; }
  .curve-dots { stroke-width: 10; }
  .curve-holes { stroke: var(--_background); stroke-width: 6; }
  .curve-chosen { stroke-width: 13; }

  .curve-tag { position: absolute; top: 2px; right: 4px; display: flex; align-items: center; max-width: calc(100% - 8px); padding-left: 8px; border-radius: 6px; background: color-mix(in srgb, var(--_background) 85%, transparent); font-size: 0.79em; pointer-events: none; }
  .curve-tag bdi { margin-right: 6px; overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
  .curve-tag .curve-value { flex: none; font-weight: 600; }
  .curve-tag button { width: 24px; height: 24px; border-radius: 6px; outline-offset: -2px; pointer-events: auto; }
  .curve-tag [aria-disabled='true'] { opacity: 0.35; cursor: default; }
  .curve-tag svg { width: 16px; height: 16px; }

  /* On a short lane, the name would hide too much of the curve. */
  @container (width < 640px) { .curve-tag bdi:has(+ .curve-value) { display: none; } }

  .caption[data-written] .value { display: none; }
  .caption[data-written]::after { content: attr(data-written); color: var(--_error); font-weight: 500; unicode-bidi: plaintext; }
  .settings .caption[data-written] + input:is(#gain, #pan) { color: var(--_error); }

  @media (forced-colors: active) {
    .curve-editor { color: Highlight; }
    .curve-pad { forced-color-adjust: none; color: Highlight; }
  }
`;
