import { css } from 'lit';

/** The theme's values, and a root that nothing inherited from the page can disturb. */
export const baseStyles = css`
  :host { display: block; }
  :host([hidden]), [hidden] { display: none !important; }
  *, ::before, ::after { box-sizing: border-box; }

  .root {
    --_paper: Canvas;
    --_ink: CanvasText;
    --_alarm: #e5484d;
    --_background: var(--multitrack-background, var(--_paper));
    --_text: var(--multitrack-text, var(--_ink));
    --_accent: var(--multitrack-accent, var(--_text));
    --_on-accent: var(--multitrack-on-accent, var(--_background));
    --_error: var(--multitrack-error, var(--_alarm));
    --_soft: color-mix(in srgb, var(--_text) 68%, var(--_background));
    --_line: var(--multitrack-border, color-mix(in srgb, var(--_text) 11%, transparent));
    --_fill: color-mix(in srgb, var(--_text) 6%, transparent);
    color: var(--_text);
    font: 400 var(--multitrack-font-size, 14px) / 1.3 var(--multitrack-font, Inter, system-ui, sans-serif);
    font-variant-numeric: tabular-nums;
    letter-spacing: normal;
    word-spacing: normal;
    text-align: start;
    text-indent: 0;
    text-shadow: none;
    text-transform: none;
    white-space: normal;
    -webkit-tap-highlight-color: transparent;
  }
  @supports (color: light-dark(red, red)) {
    .root {
      --_paper: light-dark(#fff, #16181d);
      --_ink: light-dark(#171a21, #f1f3f7);
      --_alarm: light-dark(#c0262d, #ff9592);
    }
  }
  :focus-visible { outline: 2px solid var(--multitrack-focus, #3b86f7); outline-offset: 1px; }

  /* The transition's end is the only notice of a change of colour or colour scheme. */
  canvas { position: absolute; inset: 0; width: 100%; height: 100%; transition: color 1ms; }

  svg { flex: none; width: 20px; height: 20px; fill: none; stroke: currentColor; stroke-width: 1.8; stroke-linecap: round; stroke-linejoin: round; }
  .error { position: absolute; inset: 0; display: flex; align-items: center; gap: 8px; padding: 4px 12px; font-size: 0.86em; color: var(--_error); }
  .message { display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 4; overflow: hidden; overflow-wrap: anywhere; }

  @media (forced-colors: active) {
    .root { --_background: Canvas; --_text: CanvasText; --_soft: CanvasText; --_line: GrayText; --_accent: Highlight; --_on-accent: HighlightText; }
  }
`;
