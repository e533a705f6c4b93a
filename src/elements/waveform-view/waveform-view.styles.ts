import { css } from 'lit';

export const waveformViewStyles = css`
  :host { height: 72px; width: 100%; min-width: 0; box-sizing: border-box; }
  .root { position: relative; height: 100%; container-type: inline-size; contain-intrinsic-inline-size: 300px; --_wave: var(--multitrack-waveform, var(--_own, var(--multitrack-accent, #5c7cfa))); }
  .root::before { content: ''; position: absolute; inset: 50% 0 auto; border-top: 1px solid var(--_line); }
  .drawn::before { display: none; }
  canvas { color: var(--_wave); }
  .started > canvas { opacity: 0.45; }
  .played { position: absolute; inset-block: 0; left: 0; width: 0; overflow: hidden; }
  .played canvas { width: 100cqw; color: var(--multitrack-waveform-played, var(--_wave)); }
  .seek:not(.started) .playhead { visibility: hidden; }
  .error { justify-content: center; border-radius: 8px; background: color-mix(in srgb, var(--_error) 6%, var(--_background)); }
`;
