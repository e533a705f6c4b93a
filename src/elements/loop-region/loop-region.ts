import { css, html, nothing, type TemplateResult } from 'lit';
import type { Range } from '../../timeline/ranges.js';
import { setStyle } from '../drawing/set-style.js';
import type { ElementFeature } from '../features/element-features.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import type { PlayerPlace } from '../multitrack-player/player-features.js';
import { shownTempoOf } from '../music/shown-grid.js';
import { handleShortcut } from '../timeline/shortcuts.js';
import { fractionAt } from '../timeline/time-range.js';
import { drafts, formatLoopPoint, hasLoopPoints, loopOf, moveEdge, type LoopEdge } from './loop-points.js';
import { STRINGS } from './strings.js';

/**
 * @featureOf multitrack-player
 * @csspart loop-region - The stretch between the loop's ends, on the ruler and across the lanes.
 * @csspart loop-handle - The slider at each end of the loop.
 * @cssprop --multitrack-loop - The colour of the loop's region, in place of the accent.
 */

const STEP_SECONDS = 0.1;
const FINE_STEP_SECONDS = 0.01;
const FAR_STEP_SECONDS = 1;
/** An edge this near to a line of the grid is on it. */
const ON_LINE_SECONDS = 0.001;

const styles = css`
  .looped { --_loop: var(--multitrack-loop, var(--_accent)); position: absolute; inset: 0; direction: ltr; pointer-events: none; }
  .looped.off { --_loop: color-mix(in srgb, var(--_text) 48%, var(--_background)); }
  .loop-region {
    --_shade: color-mix(in srgb, var(--_loop) 7%, transparent);
    position: absolute;
    inset: 0 calc(100% - var(--_end)) 0 var(--_start);
    border-top: 3px solid var(--_loop);
    background: linear-gradient(var(--_shade) 25px, transparent 0) var(--_shade);
    forced-color-adjust: none;
  }
  .off .loop-region { --_shade: color-mix(in srgb, var(--_loop) 5%, transparent); border-top-style: dotted; }
  .loop-edge { position: absolute; inset-block: 0; left: 0; border-left: 1px solid color-mix(in srgb, var(--_loop) 55%, transparent); }
  .loop-edge::before { content: ''; position: absolute; top: -3px; left: -1px; width: 6px; height: 28px; border-radius: 0 0 5px; background: var(--_loop); }
  .loop-edge.to { left: auto; right: 0; scale: -1 1; }
  /* The shorter the loop, the further out its handles lie, so that both can always be grasped. */
  .loop-handle { --_reach: min(var(--_target) / 2, (var(--_end) - var(--_start)) / 4); position: absolute; top: 0; width: var(--_target); height: var(--_target); border-radius: 6px; outline-offset: -2px; }
  .loop-handle.from { left: clamp(0px, var(--_start) + var(--_reach) - var(--_target), 100% - 2 * var(--_target)); }
  .loop-handle.to { left: clamp(var(--_target), var(--_end) - var(--_reach), 100% - var(--_target)); }
`;

export function open(host: MultitrackPlayer): ElementFeature<PlayerPlace> {
  const { core } = host;
  const say = host.speaker(STRINGS);
  const shown = (): Range | undefined => drafts.get(core) ?? (hasLoopPoints(core) ? loopOf(core) : undefined);

  const isInView = (seconds: number): boolean => {
    const { startSeconds, lengthSeconds } = host.visibleRange;
    return seconds >= startSeconds && seconds <= startSeconds + lengthSeconds + 1e-9;
  };

  const reveal = (edge: LoopEdge): void => {
    const seconds = loopOf(core)[edge];
    if (!isInView(seconds)) host.visibleStart = Math.max(0, seconds - host.visibleRange.lengthSeconds / 2);
  };

  const onKey = (event: KeyboardEvent, edge: LoopEdge): void => {
    const by = (seconds: number, gridStep?: string) => () => {
      const [tempo, now] = [shownTempoOf(host), loopOf(core)[edge]];
      const line = tempo && gridStep ? (seconds > 0 ? tempo.next(gridStep, now + ON_LINE_SECONDS) : tempo.previous(gridStep, now - ON_LINE_SECONDS)) : undefined;
      moveEdge(core, edge, line === undefined ? seconds : line - now);
      reveal(edge);
    };
    handleShortcut(event, {
      back: by(-STEP_SECONDS, 'beat'),
      forward: by(STEP_SECONDS, 'beat'),
      backFine: by(-FINE_STEP_SECONDS),
      forwardFine: by(FINE_STEP_SECONDS),
      backFar: by(-FAR_STEP_SECONDS, 'bar'),
      forwardFar: by(FAR_STEP_SECONDS, 'bar'),
      start: by(-Infinity),
      end: by(Infinity),
    });
  };

  const handle = (loop: Range, edge: LoopEdge): TemplateResult => {
    const [name, lowest, highest] = edge === 'from' ? ['loopRegionStart', 0, loop.to] as const : ['loopRegionEnd', loop.from, core.duration] as const;
    return html`<div class="loop-handle ${edge} ${isInView(loop[edge]) ? 'in-view' : ''}" part="loop-handle" role="slider" tabindex="0" aria-label=${say(name)}
      aria-valuemin=${lowest} aria-valuemax=${highest} aria-valuenow=${loop[edge]} aria-valuetext=${formatLoopPoint(host, loop[edge])}
      @focus=${() => reveal(edge)} @keydown=${(event: KeyboardEvent) => onKey(event, edge)}></div>`;
  };

  return {
    styles,
    render(place) {
      const loop = shown();
      if (place !== 'surface' || !loop) return nothing;
      const edges: LoopEdge[] = ['from', 'to'];
      return html`<div class="looped ${core.loop || drafts.has(core) ? '' : 'off'}">
        <div class="loop-region" part="loop-region">${edges.map((edge) => html`<div class="loop-edge ${edge}" ?hidden=${!isInView(loop[edge])}></div>`)}</div>
        ${host.noControls ? nothing : edges.map((edge) => handle(loop, edge))}
      </div>`;
    },
    update() {
      const [loop, box] = [shown(), host.renderRoot.querySelector<HTMLElement>('.looped')];
      if (!loop) return;
      setStyle(box, '--_start', `${fractionAt(host.visibleRange, loop.from) * 100}%`);
      setStyle(box, '--_end', `${fractionAt(host.visibleRange, loop.to) * 100}%`);
    },
  };
}
