import { css } from 'lit';
import { pointerStyles } from '../timeline/pointer-styles.js';

export const viewFrameStyles = css`
  ${pointerStyles}
  .root { position: relative; height: 100%; container-type: inline-size; contain-intrinsic-inline-size: 300px; --_wave: var(--multitrack-waveform, var(--_own, var(--multitrack-accent, #5c7cfa))); }
  .picture { position: absolute; inset: 0; }
  .seek:not(.started) .playhead { visibility: hidden; }
  canvas { color: var(--_wave); }
  .error { justify-content: center; border-radius: 8px; background: color-mix(in srgb, var(--_error) 6%, var(--_background)); }
`;
