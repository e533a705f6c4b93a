import { css, type CSSResult } from 'lit';

export const musicStyles: CSSResult = css`
  .music-grid { position: absolute; inset: 0; contain: strict; direction: ltr; pointer-events: none; color: var(--_soft); font-size: 0.79em; }
  .music-grid span { position: absolute; top: 0; height: 28px; padding: 5px 0 0 6px; box-sizing: border-box; white-space: nowrap; }
  .music-grid span::before { content: ''; position: absolute; left: 0; bottom: 0; height: 5px; border-left: 1px solid color-mix(in srgb, var(--_text) 22%, transparent); }
  .music-grid .named::before { height: 10px; }
  .music-grid .downbeat { height: 100%; font-weight: 600; }
  .music-grid .downbeat::before { height: 100%; border-color: var(--multitrack-bar-line, color-mix(in srgb, var(--_text) 11%, transparent)); }

  .music-count {
    position: absolute; z-index: 1; top: calc(50% + 14px); left: 50%; translate: -50% -50%; display: grid; place-items: center; width: 72px; height: 72px;
    border: 3px solid var(--_background); border-radius: 50%; background: var(--_accent); color: var(--_on-accent);
    font-size: 36px; font-weight: 600; line-height: 1; pointer-events: none;
  }

  .bench .music .chip { display: inline-flex; align-items: center; gap: 6px; padding: 0 10px 0 8px; width: auto; }
  .bench .music .caption { margin-inline: 6px 0; font-variant-numeric: tabular-nums; }

  @container (width < 640px) {
    .bench .music .chip { gap: 4px; padding-inline: 6px 8px; }
    .bench .music .caption { margin-inline-start: 2px; }
  }

  @container (width < 380px) {
    .bench .music .chip { padding-inline: 10px; }
    .bench .music .chip svg { display: none; }
  }

  @media (forced-colors: active) {
    .music-grid span::before { border-color: GrayText; }
  }
`;
