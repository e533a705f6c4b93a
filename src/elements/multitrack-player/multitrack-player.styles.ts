import { css } from 'lit';

export const playerStyles = css`
  /* The content has no width of its own, so the host must claim one in flex and grid layouts. */
  :host { box-sizing: border-box; width: 100%; min-width: 0; }

  .root {
    container-type: inline-size;
    contain-intrinsic-inline-size: 640px;
    isolation: isolate;
    overflow: hidden;
    overflow: clip;
    border: 1px solid var(--_line);
    border-radius: var(--multitrack-radius, 14px);
    background: var(--_background);
    box-shadow: var(--multitrack-shadow, 0 1px 2px #0000000a, 0 8px 24px -12px #0000001f);
  }

  .transport { display: flex; align-items: center; gap: 4px; padding: 12px 16px; border-bottom: 1px solid var(--_line); }
  button.play { position: relative; width: 44px; height: 44px; border-radius: 50%; background: var(--_accent); color: var(--_on-accent); outline-offset: 2px; }
  button.play svg { width: 24px; height: 24px; fill: currentColor; }
  .time { margin-inline: 10px; color: var(--_soft); }
  .now { display: inline-block; color: var(--_text); font-size: 1.43em; font-weight: 600; letter-spacing: -0.02em; }
  .heading { flex: 1; min-width: 0; overflow: hidden; white-space: nowrap; text-overflow: ellipsis; font-weight: 600; }
  .tool { width: max(36px, var(--_target)); height: max(36px, var(--_target)); color: var(--_soft); }
  .tool:is([aria-pressed='true'], [aria-expanded='true']) { border-radius: 10px; background: var(--_line); color: var(--_text); box-shadow: inset 0 0 0 2px var(--_background), inset 0 0 0 3px var(--_soft); }
  .volume { flex: none; width: 88px; color: var(--_accent); }

  .timeline { position: relative; padding-top: 28px; }
  /* Holds the room of the tools, in rows, until their code has arrived. */
  .transport:has([aria-expanded='true']) + .timeline { margin-top: calc(var(--_bar, 2) * (max(32px, var(--_target)) + 8px) + 9px); }
  @container (width >= 1000px) { .timeline { --_bar: 1; } }
  .tracks { display: flex; flex-direction: column; font-size: 0; line-height: 0; min-height: calc(var(--multitrack-rows, var(--_rows)) * var(--_row)); }
  .tracks > track-strip { flex: auto; }
  /* Editors wrap strips in paragraphs and put breaks and spaces between them. None of that may take room. */
  .tracks ::slotted(:not(track-strip)) { display: contents !important; font-size: 0 !important; line-height: 0 !important; }
  .reserve { position: absolute; inset: 28px 0 0; background: linear-gradient(var(--_line) 1px, transparent 0) 0 0 / 100% var(--_row); }
  .reserve::before { content: ''; position: absolute; inset-block: 0; width: var(--_head); border-inline-end: 1px solid var(--_line); }

  .surface { position: absolute; z-index: 1; inset: 0; inset-inline-start: var(--_head); touch-action: pan-y; }
  .ruler { position: absolute; inset: 0 0 auto; height: 28px; display: flex; color: var(--_soft); font-size: 0.79em; }
  .ruler span { flex: none; width: var(--_spacing); padding: 5px 0 0 6px; background: linear-gradient(var(--_line) 0 0) 0 0 / 1px 100% no-repeat; }
  .ruler span:first-child { margin-left: var(--_first); background: none; }
  .ranges, .played { position: absolute; top: 26px; left: 0; height: 3px; forced-color-adjust: none; }
  .ranges { width: 100%; color: var(--multitrack-buffered, color-mix(in srgb, var(--_text) 20%, transparent)); }
  .played { background: var(--_accent); }
  /* Mirrored, the veil shrinks without its origin moving, and browsers repaint only the strip that it uncovers. */
  .ahead { position: absolute; inset: 29px 0 0; scale: -1 1; }
  .veil { height: 100%; background: color-mix(in srgb, var(--_background) var(--multitrack-unplayed-fade, 38%), transparent); }

  .notice { position: absolute; z-index: 3; top: 52px; inset-inline: var(--_head) 0; margin: auto; display: flex; align-items: center; gap: 8px; width: max-content; min-height: 40px; padding: 0 18px; border: 1px solid var(--_line); border-radius: 22px; background: var(--_background); box-shadow: 0 4px 16px #00000024; font-weight: 500; }
  button.notice { top: 50px; min-height: 44px; background: var(--_accent); color: var(--_on-accent); }
  button.notice svg { fill: currentColor; }
  /* Waits that end at once are never shown. */
  .busy { pointer-events: none; animation: appear 0.2s 0.3s backwards; }
  .busy::before { content: ''; width: 14px; height: 14px; border: 2px solid var(--_line); border-top-color: var(--_accent); border-radius: 50%; animation: spin 0.9s steps(18) infinite; }
  @keyframes appear { from { opacity: 0; } }
  @keyframes spin { to { rotate: 1turn; } }
  @media (prefers-reduced-motion: reduce) { .busy::before { animation: none; } }

  .cover { position: absolute; z-index: 3; inset: 0; display: flex; align-items: center; justify-content: center; gap: 12px; padding: 8px 16px; background: var(--_background); color: var(--_soft); }
  .cover > svg { width: 28px; height: 28px; color: var(--_error); }
  .cover .message { max-width: 34em; font-size: 0.93em; }
  .cover b { color: var(--_text); font-weight: 600; }
  .retry { min-height: max(36px, var(--_target)); margin-inline-start: 8px; padding: 0 14px; border: 1px solid var(--_line); color: var(--_text); font-weight: 600; }
  .spoken { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }

  @container (width < 640px) {
    .transport { gap: 0; padding: 10px 6px 10px 10px; }
    .timeline { --_bar: 4; }
    .volume, .cover > svg { display: none; }
    .cover .message { font-size: 0.86em; -webkit-line-clamp: 5; }
    .retry { margin: 0; padding: 0 10px; }
  }

  @media (forced-colors: active) {
    button.play, button.notice { border: 2px solid; background: ButtonFace; color: ButtonText; }
    .ranges { color: GrayText; }
    .ahead { display: none; }
  }
`;
