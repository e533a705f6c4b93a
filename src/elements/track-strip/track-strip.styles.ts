import { css } from 'lit';

export const trackStripStyles = css`
  /* Lanes must line up with the player's ruler, whatever the page says about boxes. */
  :host { display: grid; margin: 0 !important; padding: 0 !important; border: 0 !important; }
  /* What an editor has wrapped the following strips in, where this one was never closed. */
  ::slotted(:not(track-strip)) { display: contents !important; font-size: 0 !important; line-height: 0 !important; }

  .root { --_track: var(--multitrack-track-color, var(--_own)); display: grid; min-width: 0; }
  .strip { display: grid; grid-template: 1fr / var(--_head) minmax(0, 1fr); min-height: var(--_row); box-shadow: inset 0 1px var(--_line); }
  .header {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto auto;
    align-content: center;
    align-items: center;
    gap: 6px 4px;
    padding: 9px 15px 5px;
    border-inline-end: 1px solid var(--_line);
  }
  .name { display: flex; align-items: center; gap: 8px; min-width: 0; font-weight: 600; }
  .name::before { content: ''; flex: none; width: 10px; height: 10px; border-radius: 3px; background-color: var(--_track); }
  .label { overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
  .silent .name { color: var(--_soft); }
  .silent .name::before { opacity: 0.35; }
  .more, .collapsed .settings { display: none; }
  .collapsed { min-height: 44px; }
  .bare .header { grid-template-columns: minmax(0, 1fr); padding-block: 0; }

  .switch { width: var(--_target); height: var(--_target); background: var(--_fill); color: var(--_soft); font-size: 0.82em; font-weight: 700; }
  .root .header button.switch[aria-pressed='true'] { background-color: var(--multitrack-mute, var(--_text)); color: var(--_background); }
  .root .header button.solo[aria-pressed='true'] { background-color: var(--multitrack-solo, #ffc53d); color: #171a21; }

  .settings { grid-column: 1 / -1; display: grid; grid-template-columns: 8fr 5fr 56px; gap: 16px; font-size: 0.79em; color: var(--_soft); }
  label { display: grid; grid-template-columns: minmax(0, 1fr); align-content: start; min-width: 0; }
  .caption { display: flex; gap: 5px; white-space: nowrap; }
  bdi.value, [type='number'] { color: var(--_text); font-weight: 500; }
  [type='range'] { width: 100%; height: calc(var(--_target) - 4px); color: var(--_track); }
  #pan, .silent [type='range'] { color: color-mix(in srgb, var(--_text) 50%, var(--_background)); }
  [type='number'] { appearance: textfield; width: 100%; height: calc(var(--_target) - 4px); border-block: 2px solid transparent; border-radius: 7px; background: var(--_fill) padding-box; text-align: center; direction: ltr; }
  ::-webkit-inner-spin-button { display: none; }

  .lane { position: relative; }
  .drawn { background-color: color-mix(in srgb, var(--_track) 5%, transparent); }
  .lane::before { content: ''; position: absolute; inset: 50% 0 auto; border-top: 1px solid var(--_line); }
  canvas { top: 8px; height: calc(100% - 16px); color: var(--_track); }
  .silent .lane { background: none; }
  .silent canvas { color: var(--_text); opacity: 0.24; }
  .error { z-index: 2; top: 1px; background: color-mix(in srgb, var(--_error) 6%, var(--_background)); }

  @container (width < 640px) {
    .header { grid-template-columns: 1fr 1fr; gap: 0; padding: 0 3px 0 4px; }
    .strip { position: relative; }
    .name { position: relative; grid-column: 1 / -1; height: 44px; gap: 0; padding: 4px 4px 0; font-size: 0.86em; line-height: 1.15; }
    .name::before { display: none; }
    .label { display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2; white-space: normal; }
    /* A word that is too long ends in an ellipsis, but files' names often differ only at their ends. */
    [title*='_'] .label { overflow-wrap: anywhere; }
    .name:has(.more) { padding-inline-end: 12px; }
    .more { display: grid; position: absolute; inset: 0; width: 100%; padding-top: 4px; justify-items: end; color: var(--_soft); outline-offset: -2px; }
    .more svg { width: 14px; }
    .open .more svg { rotate: 180deg; }
    .switch { width: 100%; border: solid transparent; border-width: 2px 3px 8px; border-radius: 10px / 9px 9px 15px 15px; background-clip: padding-box; outline-offset: -2px; }
    .settings, .collapsed .switch { display: none; }
    .open { box-sizing: content-box; padding-bottom: 76px; }
    .open .settings { display: grid; position: absolute; z-index: 2; grid-area: auto; inset: auto 0 0; height: 76px; grid-template-columns: 8fr 5fr 68px; padding: 11px 14px 0; background: var(--_background); border-top: 1px solid var(--_line); font-size: 0.86em; }
    [type='range'], [type='number'] { height: 44px; }
    /* Below 16px, iOS zooms the page when the field takes focus. */
    [type='number'] { border-block-width: 6px; border-radius: 8px / 14px; font-size: 16px; }
  }

  @media (forced-colors: active) {
    .strip { border-top: 1px solid var(--_line); }
    .switch, [type='number'] { border: 1px solid; border-radius: 8px; }
    .name::before { display: none; }
    .silent canvas { opacity: 0.5; }
  }
`;
