import { css } from 'lit';

export const seekStyles = css`
  .seek { position: absolute; inset: 0; contain: strict; cursor: pointer; touch-action: pan-y pinch-zoom; user-select: none; outline-offset: -2px; }
  .seek[aria-disabled='true'] { cursor: default; }
  .playhead { position: absolute; inset-block: 0; left: 0; width: 2px; margin-left: -1px; background: var(--multitrack-playhead, var(--_accent)); forced-color-adjust: none; }
  .seek[aria-disabled='true'] .playhead { visibility: hidden; }
`;
