import { css, type CSSResult } from 'lit';

/** The line and the time under a mouse. A player loads them once it is pointed at. */
export const pointerStyles: CSSResult = css`
  .pointer { position: absolute; inset-block: 0; left: 0; display: none; width: 1px; background: color-mix(in srgb, var(--_text) 35%, transparent); forced-color-adjust: none; }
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
  @media (hover: hover) { .seek:not([aria-disabled='true']):hover .pointer[data-time] { display: block; } }
`;
