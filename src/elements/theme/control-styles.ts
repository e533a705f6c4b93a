import { css } from 'lit';

/** Buttons and sliders, and the sizes that the player and its strips must agree on. */
export const controlStyles = css`
  .root > * { --_target: 28px; --_usual-row: 88px; --_row: var(--multitrack-track-height, var(--_usual-row)); --_head: var(--multitrack-header-width, 272px); }
  @media (pointer: coarse) { .root > * { --_target: 44px; --_usual-row: 120px; } }
  .bare > * { --_usual-row: 88px; --_head: var(--multitrack-header-width, 148px); }
  @container (width < 640px) { .root > * { --_target: 44px; --_usual-row: 88px; --_head: var(--multitrack-header-width-narrow, 96px); } }

  button, input { margin: 0; padding: 0; border: 0; background: none; color: inherit; font: inherit; }
  button { flex: none; display: grid; place-items: center; border-radius: 8px; cursor: pointer; touch-action: manipulation; user-select: none; }
  button:disabled { opacity: 0.35; cursor: default; }

  /* The filled part of a slider runs from --_from to --_to. */
  [type='range'] {
    --_rail: color-mix(in srgb, var(--_text) 16%, transparent);
    appearance: none;
    min-width: 0;
    height: var(--_target);
    border-radius: 6px;
    background: linear-gradient(90deg, var(--_rail) var(--_from, 0%), currentColor 0 var(--_to), var(--_rail) 0) center / 100% 3px no-repeat;
    direction: ltr;
    cursor: pointer;
    touch-action: pan-y;
    forced-color-adjust: none;
  }
  ::-webkit-slider-thumb { appearance: none; width: calc(var(--_target) * 0.43); height: calc(var(--_target) * 0.43); border-radius: 50%; background: currentColor; box-shadow: 0 0 0 2px var(--_background); }
  ::-moz-range-thumb { border: 0; width: calc(var(--_target) * 0.43); height: calc(var(--_target) * 0.43); border-radius: 50%; background: currentColor; box-shadow: 0 0 0 2px var(--_background); }

  @media (forced-colors: active) {
    [type='range'] { --_rail: GrayText; color: Highlight !important; }
    button:is([aria-pressed='true'], .tool[aria-expanded='true']) { forced-color-adjust: none; background: Highlight !important; color: HighlightText !important; }
  }
`;
