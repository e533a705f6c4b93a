import { css } from 'lit';
import { setStyle } from '../drawing/set-style.js';
import type { ElementFeature } from '../features/element-features.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import type { PlayerPlace } from '../multitrack-player/player-features.js';
import { shownTempoOf } from '../music/shown-grid.js';
import { formatTime } from '../timeline/format-time.js';
import { clockStep, MIN_SPACING_PIXELS, PIXELS_PER_CHARACTER } from '../timeline/ruler-marks.js';
import { clamp } from '../timeline/time-range.js';
import type { RulerStep } from '../timeline/time-scale.js';
import { frameRateOf } from './frame-rate.js';

/** Enough to tell samples apart at any usual rate. */
const MAX_DECIMALS = 6;
/** A time that is a whole number of units must not be rounded down to the one before. */
const NUDGE = 1e-3;
const LABEL_INSET_PIXELS = 6;

const styles = css`
  .long-time .now { text-align: end; }
  @container (width < 640px) {
    .long-time { min-width: 0; margin-inline: 8px 0; font-size: 0.79em; line-height: 1.2; }
    .long-time .now { display: block; font-size: 1.27em; text-align: start; }
  }
`;

/** The least of 1, 2 or 5 times a power of ten that is at least `least`. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

function decimalsOf(stepSeconds: number): number {
  return clamp(Math.ceil(-Math.log10(stepSeconds) - 1e-9), 0, MAX_DECIMALS);
}

/** Writes a player's times in its `timeFormat`, and as finely as its zoom asks. */
export function open(host: MultitrackPlayer): ElementFeature<PlayerPlace> {
  const { core, renderRoot } = host;
  const clockDecimals = (): number => (host.timeFormat === 'minutes' || host.timeFormat === 'bars' ? 0 : 3);
  // Its points part numbers, and must not become a language's decimal commas.
  const inBars = (seconds: number): string | undefined => shownTempoOf(host)?.format(seconds).replace(/\d+/g, (digits) => host.language.numerals(digits));

  const withPoint = (seconds: number, decimals: number): string => {
    const count = (perSecond: number): number => Math.floor(Math.max(0, seconds) * perSecond + NUDGE);
    const isPlainNumber = host.timeFormat === 'samples' || host.timeFormat === 'seconds';
    if (!isPlainNumber) return formatTime(seconds + NUDGE / 10 ** Math.max(3, decimals), core.duration, decimals);
    if (!Number.isFinite(seconds)) return '-';
    return host.timeFormat === 'samples' ? String(count(frameRateOf(core))) : (count(10 ** decimals) / 10 ** decimals).toFixed(decimals);
  };

  const write = (seconds: number, decimals: number): string => inBars(seconds) ?? host.language.numerals(withPoint(seconds, decimals));

  const rulerStep = (secondsPerPixel: number): RulerStep => {
    // Bars need not be evenly spaced, so the music module draws its own ruler.
    if (shownTempoOf(host)) return [Infinity, String];
    const { startSeconds, lengthSeconds } = host.visibleRange;
    const rate = frameRateOf(core);
    const leastDecimals = host.timeFormat === 'milliseconds' ? 3 : 0;
    const decimals = (step: number): number => Math.max(leastDecimals, decimalsOf(step));
    const stepFor = (pixels: number): number => {
      const least = pixels * secondsPerPixel;
      if (host.timeFormat === 'samples') return roundStep(Math.max(1, least * rate)) / rate;
      return host.timeFormat === 'seconds' || least < 1 ? roundStep(least) : clockStep(least);
    };
    // A longer step never has longer labels, so one correction is enough.
    const longest = write(startSeconds + lengthSeconds, decimals(stepFor(MIN_SPACING_PIXELS)));
    const step = stepFor(Math.max(MIN_SPACING_PIXELS, (longest.length + 2) * PIXELS_PER_CHARACTER));
    // The end of a number, cut off by the left edge, would pass for a whole one.
    return [step, (seconds) => (seconds < startSeconds - LABEL_INSET_PIXELS * secondsPerPixel ? '' : write(seconds, decimals(step)))];
  };

  host.timeScale = {
    get showsFractions() { return clockDecimals() > 0 || Boolean(shownTempoOf(host)); },
    format: (seconds) => write(seconds, clockDecimals()),
    formatPointed: (seconds) => write(seconds, Math.max(clockDecimals(), host.zoom > 1 ? decimalsOf(host.visibleRange.lengthSeconds / 100) : 0)),
    rulerStep,
  };

  const fitClock = (isLong: boolean): void => {
    renderRoot.querySelector('.time')?.classList.toggle('long-time', isLong);
    // A count that gains digits would push its neighbours along.
    const digits = isLong && /^s/.test(host.timeFormat) ? host.formatTime(core.duration).replace(/\D/, '').length : 0;
    setStyle(renderRoot.querySelector('.now'), 'min-width', `${digits}ch`);
  };
  return {
    styles,
    update: () => fitClock(clockDecimals() > 0),
    close() {
      host.timeScale = undefined;
      fitClock(false);
    },
  };
}
