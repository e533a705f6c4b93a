import { css } from 'lit';

export const seekStyles = css`
  .seek { position: absolute; inset: 0; contain: strict; cursor: pointer; touch-action: pan-y pinch-zoom; user-select: none; outline-offset: -2px; }
  .seek[aria-disabled='true'] { cursor: default; }
  .playhead, .pointer { position: absolute; inset-block: 0; left: 0; forced-color-adjust: none; }
  .playhead { width: 2px; margin-left: -1px; background: var(--multitrack-playhead, var(--_accent)); }
  .pointer { display: none; width: 1px; background: color-mix(in srgb, var(--_text) 35%, transparent); }
  .pointer::after {
    content: attr(data-time);
    position: absolute;
    top: 3px;
    padding: 2px 6px;
    border-radius: 5px;
    translate: var(--_shift);
    background: var(--_text);
    color: var(--_background);
    font-size: 0.79em;
    font-weight: 600;
  }
  @media (hover: hover) { .seek:hover .pointer[data-time] { display: block; } }
  .seek[aria-disabled='true'] :is(.playhead, .pointer) { visibility: hidden; }
`;
