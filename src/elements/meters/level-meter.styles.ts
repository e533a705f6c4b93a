import { css } from 'lit';

/** Meters lie in padding that is there anyway, so nothing moves when they load. */
export const meterStyles = css`
  .meter {
    --_low: var(--multitrack-meter, #22a565);
    position: absolute;
    display: flex;
    gap: 1px;
    contain: strict;
    pointer-events: none;
    forced-color-adjust: none;
  }
  .meter .side { position: relative; flex: 1; background: var(--_line); }
  .meter i { position: absolute; inset: 0; }
  .meter .level { background: linear-gradient(var(--_towards), var(--_low) 80%, var(--multitrack-meter-high, #e89c0c) 0); }
  .meter .held { background: var(--_soft); }
  .meter .clip { background: var(--_line); }
  .meter .clipped .clip { background: var(--multitrack-meter-clip, #f0383f); }

  .lane .meter { --_towards: 0deg; inset-block: 9px 8px; inset-inline-start: -11px; width: 7px; padding-top: 7px; }
  .lane .meter:dir(rtl) { flex-direction: row-reverse; }
  .lane .meter .level { clip-path: inset(calc(100% - var(--_at, 0%)) 0 0); }
  .lane .meter .held { clip-path: inset(calc(100% - var(--_at, 0%)) 0 calc(var(--_at, 0%) - 2px)); }
  .lane .meter .clip { inset: -7px 0 auto; height: 5px; }

  .transport { position: relative; }
  .transport .meter { --_towards: 90deg; flex-direction: column; bottom: 11px; inset-inline-end: 16px; width: 88px; height: 7px; padding-right: 7px; }
  .transport .meter .level { clip-path: inset(0 calc(100% - var(--_at, 0%)) 0 0); }
  .transport .meter .held { clip-path: inset(0 calc(100% - var(--_at, 0%)) 0 calc(var(--_at, 0%) - 2px)); }
  .transport .meter .clip { inset: 0 -7px 0 auto; width: 5px; }

  @container (width < 640px) {
    .lane .meter { inset-inline-start: -6px; width: 5px; }
    .transport .meter { bottom: 3px; width: 112px; height: 5px; }
  }

  @media (forced-colors: active) {
    .meter .side, .meter .clip { background: none; }
    .meter .level { background: Highlight; }
    .meter .clipped .clip { background: CanvasText; }
  }
`;
