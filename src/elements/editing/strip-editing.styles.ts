import { css, type CSSResult } from 'lit';
import { TITLE_PIXELS } from './grips.js';

export const stripEditingStyles: CSSResult = css`
  .lane:has(.clips) { --_title: ${TITLE_PIXELS}px; --_edge: color-mix(in srgb, var(--_track) 55%, var(--_background)); background: none; }
  .lane:has(.clips)::before { display: none; }
  .lane:has(.clips) > canvas { top: calc(var(--_title) + 2px); height: calc(100% - var(--_title) - 8px); }
  .silent .lane:has(.clips) { --_track: color-mix(in srgb, var(--_text) 40%, var(--_background)); }
  .clips, .clip-marks { position: absolute; inset: 0; overflow: hidden; overflow: clip; contain: strict; pointer-events: none; user-select: none; outline-offset: -2px; }
  .clips.drop-target { background: var(--_fill); box-shadow: inset 0 0 0 2px var(--_track); }

  .clip { position: absolute; inset-block: 4px 3px; overflow: hidden; border: 1px solid var(--_edge); border-radius: 6px; background: color-mix(in srgb, var(--_track) 7%, transparent); }
  .clip.hovered { border-color: var(--_track); }
  .clip-title {
    display: flex;
    gap: 8px;
    height: calc(var(--_title) - 5px);
    padding: 0 14px;
    background: color-mix(in srgb, var(--_track) 20%, var(--_background));
    font-size: 0.79em;
    font-weight: 500;
    line-height: calc(var(--_title) - 5px);
    white-space: nowrap;
  }
  .clip-title bdi { overflow: hidden; text-overflow: ellipsis; }
  .clip-details { flex-shrink: 1000; font-weight: 400; }
  .clip[aria-selected='true'] { z-index: 1; border-color: var(--_text); background: color-mix(in srgb, var(--_track) 16%, transparent); }
  .clip[aria-selected='true'] .clip-title { background: color-mix(in srgb, var(--_text) 84%, var(--_track)); color: var(--_background); }
  /* The edges that trim. */
  .clip:is(.hovered, [aria-selected='true'])::before, .clip:is(.hovered, [aria-selected='true'])::after {
    content: '';
    position: absolute;
    top: calc(50% + 1px);
    width: 3px;
    height: 16px;
    border-radius: 2px;
    background: var(--_text);
    box-shadow: 0 0 0 1px var(--_background);
  }
  .clip::before { left: 2px; }
  .clip::after { right: 2px; }
  .clips:focus-visible .clip.active { outline: 2px solid var(--multitrack-focus, #3b86f7); }
  .clip.failed { border: 1px dashed var(--_error); background: color-mix(in srgb, var(--_error) 6%, var(--_background)); }
  .clip-fault { display: flex; gap: 6px; padding: 4px 8px; color: var(--_error); font-size: 0.79em; }
  .clip-fault svg { width: 14px; height: 14px; }
  .clip-fault .message { -webkit-line-clamp: 3; }

  .clip-marks svg { position: absolute; left: 0; width: 100%; stroke-linecap: butt; }
  .clip-marks path { vector-effect: non-scaling-stroke; }
  .clip-marks .clip-ticks { top: 4px; height: calc(var(--_title) - 4px); stroke: var(--_edge); stroke-width: 1; }
  .clip-ticks .chosen { stroke: var(--_text); }
  .clip-marks .clip-fades { top: var(--_title); height: calc(100% - var(--_title) - 4px); }
  .fade-shade { fill: var(--_text); fill-opacity: 0.08; stroke: none; }
  .fade-curve { stroke: var(--_text); stroke-opacity: 0.75; stroke-width: 1.25; }
  .fade-handle { position: absolute; top: var(--_title); width: 10px; height: 10px; border: 1.5px solid var(--_text); border-radius: 50%; background: var(--_background); translate: -50% -50%; }
  @media (pointer: coarse) { .fade-handle { width: 14px; height: 14px; } }
  .clip-range { position: absolute; inset-block: 0; border-inline: 1px solid var(--_text); background: color-mix(in srgb, var(--_text) 16%, transparent); }

  .name:has(.track-grip) .label { cursor: grab; user-select: none; }
  .track-grip { flex: none; display: grid; place-items: center; width: 24px; height: var(--_target); margin-inline: -8px -6px; color: var(--_soft); cursor: grab; touch-action: none; user-select: none; }
  .track-grip svg { width: 16px; height: 16px; stroke-width: 2.6; }
  @media (hover: hover) { .header:not(:hover) .track-grip svg { opacity: 0; } }
  .name:has(.track-name) .label { display: none; }
  .track-name { position: relative; z-index: 1; flex: 1; width: 0; height: 28px; padding: 0 6px; border-radius: 6px; background: var(--_background); outline-offset: -2px; }
  .strip:has(.clips) { position: relative; }
  .track-mark { position: absolute; inset: 0; border: 0 solid var(--_text); pointer-events: none; }
  .track-mark.chosen { border-inline-start: 3px solid var(--_track); }
  .track-mark.lifted { z-index: 2; background: color-mix(in srgb, var(--_background) 55%, transparent); }
  .track-mark.above { z-index: 2; border-top-width: 3px; }
  .track-mark.below { z-index: 2; border-bottom-width: 3px; }

  @container (width < 640px) {
    .track-grip { display: none; }
    .clip-title { padding: 0 6px; }
    .clip[aria-selected='true'] .clip-title { padding: 0 16px; }
  }

  @media (forced-colors: active) {
    .clips, .clip-marks, .track-mark { forced-color-adjust: none; --_track: CanvasText; --_edge: CanvasText; --_error: CanvasText; color: CanvasText; }
    .clip, .clip[aria-selected='true'] { background: none; }
    .clip-title { background: Canvas; }
    .clip[aria-selected='true'], .clip-range { border: 2px solid Highlight; }
    .clip[aria-selected='true'] .clip-title { background: Highlight; color: HighlightText; }
  }
`;
