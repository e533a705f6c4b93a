import { nothing, svg, type SVGTemplateResult } from 'lit';
import { gainOfFades } from '../../timeline/fades.js';
import type { ShownClip } from './shown-clips.js';

const POINTS_PER_CURVE = 20;
/** Curves run from 0 at the top of a clip's waveform to this at its foot. */
export const CURVE_HEIGHT = 100;

/** The fades of a clip, as far as they are in a lane of `widthPixels`. Where two clips overlap, their curves cross. */
export function fadeCurves({ piece, left, right }: ShownClip, secondsPerPixel: number, widthPixels: number): (SVGTemplateResult | typeof nothing)[] {
  if (!piece) return [];
  const pixelsAt = (seconds: number): number => left + (seconds - piece.start) / secondsPerPixel;
  return piece.fades.map((fade) => {
    const [from, to] = [Math.max(0, left, pixelsAt(fade.from)), Math.min(widthPixels, right, pixelsAt(fade.to))];
    if (to - from < 2) return nothing;
    const points = Array.from({ length: POINTS_PER_CURVE + 1 }, (_, step) => {
      const x = from + ((to - from) * step) / POINTS_PER_CURVE;
      const gain = gainOfFades([fade], piece.start + (x - left) * secondsPerPixel);
      return `${x.toFixed(1)} ${((1 - gain) * CURVE_HEIGHT).toFixed(1)}`;
    });
    const curve = `M${points.join('L')}`;
    return svg`<path class="fade-shade" d="${curve}V0H${from.toFixed(1)}z"></path><path class="fade-curve" d=${curve}></path>`;
  });
}
