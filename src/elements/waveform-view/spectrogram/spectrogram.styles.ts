import { css } from 'lit';

/** What lies on the picture is light on dark in any theme, since the picture's colours are not the theme's. */
export const spectrogramStyles = css`
  .spectrogram { position: absolute; inset: 0; overflow: hidden; border-radius: 8px; color: #fff; font-size: 0.79em; forced-color-adjust: none; }
  .seek:focus-visible .spectrogram { clip-path: inset(3px); }
  .spectrogram .frequencies span { position: absolute; left: 3px; bottom: var(--_at); translate: 0 50%; padding: 0 4px; border-radius: 4px; background: #000000a6; white-space: nowrap; }
  .spectrogram ~ .playhead { background: var(--multitrack-playhead, #fff); box-shadow: 0 0 0 1px #00000080; }
  .spectrogram ~ .pointer { background: #ffffffa6; }
  .note { position: absolute; inset: 0; width: fit-content; max-width: calc(100% - 16px); height: fit-content; margin: auto; padding: 4px 10px; border-radius: 6px; background: #000000d9; color: #fff; font-size: 0.86em; text-align: center; pointer-events: none; }
`;
