import { html, nothing, type TemplateResult } from 'lit';
import type { ElementFeature } from '../features/element-features.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import { outlineIcon } from '../theme/icons.js';
import { formatTime } from '../timeline/format-time.js';
import type { TrackStrip } from '../track-strip/track-strip.js';
import { dotsOf, drawLine, SIDE } from './curve-drawing.js';
import { handleCurveKey, pointNear, pressCurve } from './curve-input.js';
import { BIN_ICON, CROSS_ICON } from './mix-fields.js';
import { mixViewOf, type MixView } from './mix-view.js';
import { shownCurveOf, type ShownCurve } from './point-edits.js';
import { shareOf } from './scales.js';
import { showWritten, watchSliders } from './strip-sliders.js';
import { valueText } from './wording.js';

/** The curve that a strip of an editable player shows, above its clips. */
export function open(strip: TrackStrip): ElementFeature<'lane'> {
  const closing = new AbortController();
  const viewOf = (): MixView | undefined => strip.owner && mixViewOf(strip.owner as MultitrackPlayer);
  const boxOf = (): DOMRect => (strip.renderRoot.querySelector('.curve-pad svg') as Element).getBoundingClientRect();
  /** Whether each of the last two presses took a point. A double click that has made its point must not remove it. */
  let tookPoint = [false, false];
  watchSliders(strip, viewOf, closing.signal);

  function renderEditor(view: MixView, curve: ShownCurve): TemplateResult {
    const { host, say, host: { visibleRange } } = view;
    const { model: track } = strip;
    const { point, points, param, index, title } = curve;
    const time = point ? host.language.numerals(formatTime(point.time, 0, 2)) : '';
    const hide = (): void => view.attempt(() => {
      view.shown.delete(track);
      strip.renderRoot.querySelector<HTMLElement>('.clips, button')?.focus();
    });
    const onPress = (event: PointerEvent): void => {
      if (event.button !== 0 || !event.isPrimary) return;
      if (event.isTrusted) (event.currentTarget as Element).setPointerCapture(event.pointerId);
      tookPoint = [tookPoint[1], pressCurve(view, track, boxOf(), event, closing.signal)];
    };
    const onHover = (event: PointerEvent): void => {
      if (!event.buttons) (event.currentTarget as Element).toggleAttribute('data-near', pointNear(view, curve, boxOf(), event) >= 0);
    };
    const onKey = (event: KeyboardEvent): void => {
      if (event.key === 'Escape' && !event.defaultPrevented) hide();
      else if (!handleCurveKey(view, track, event)) return;
      event.preventDefault();
    };
    // The zoom listens on the surface, which lies under the curve.
    const onWheel = (event: WheelEvent): void => {
      if (host.renderRoot.querySelector('.surface')?.dispatchEvent(new WheelEvent('wheel', event)) === false) event.preventDefault();
    };
    const onTouchMove = (event: TouchEvent): void => {
      if (tookPoint[1] && event.cancelable) event.preventDefault();
    };
    const [dots, chosenDot] = [dotsOf(param, points, visibleRange), dotsOf(param, point ? [point] : [], visibleRange)];
    return html`<div class="curve-editor" part="curve-editor">
      <div class="curve-pad ${point ? '' : 'unset'}" role="slider" tabindex="0" aria-label=${host.say('ofTrack', say('mixCurveOf', title), track.label)} aria-describedby="curve-keys"
        aria-orientation="vertical" aria-valuenow=${Math.round(100 * shareOf(param, point?.value ?? curve.resting))}
        aria-valuetext=${point ? say('mixPoint', index + 1, points.length, time, valueText(host, param, point.value, true)) : say('mixNoPoints')}
        @pointerdown=${onPress} @pointermove=${onHover} @keydown=${onKey} @dblclick=${() => tookPoint.every(Boolean) && curve.remove()}
        @wheel=${{ handleEvent: onWheel, passive: false }} @touchmove=${{ handleEvent: onTouchMove, passive: false }}>
        <svg viewBox="0 0 ${SIDE} ${SIDE}" preserveAspectRatio="none" aria-hidden="true">
          ${drawLine(curve, visibleRange)}<path class="curve-dots" d=${dots}></path><path class="curve-holes" d=${dots}></path><path class="curve-chosen" d=${chosenDot}></path>
        </svg>
      </div>
      <span id="curve-keys" hidden>${say('mixCurveKeys')}</span>
      <div class="curve-tag">
        <bdi>${title}</bdi>${point ? html`<bdi class="curve-value">${valueText(host, param, point.value)}</bdi>` : nothing}
        <button title=${say('mixRemovePoint')} aria-label=${say('mixRemovePoint')} aria-disabled=${!point} @click=${curve.remove}>${outlineIcon(BIN_ICON)}</button>
        <button title=${say('mixHideCurve')} aria-label=${say('mixHideCurve')} @click=${hide}>${outlineIcon(CROSS_ICON)}</button>
      </div>
    </div>`;
  }

  return {
    render() {
      const view = viewOf();
      const curve = view && shownCurveOf(view, strip.model);
      return view && curve ? renderEditor(view, curve) : nothing;
    },
    update: () => queueMicrotask(() => showWritten(strip, viewOf())),
    close() {
      closing.abort();
      showWritten(strip, undefined);
    },
  };
}
