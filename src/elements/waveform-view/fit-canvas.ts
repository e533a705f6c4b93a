import type { BoxSize } from '../drawing/box-size.js';

/** Browsers leave a larger canvas blank, so beyond this it is drawn smaller and stretched. */
const MAX_SIDE_PIXELS = 4096;

/** Clears a canvas and gives it the pixels of its box. A box with no area gives no context. */
export function fitCanvas(canvas: HTMLCanvasElement, size: BoxSize): CanvasRenderingContext2D | null {
  const [width, height] = [Math.min(size.deviceWidth, MAX_SIDE_PIXELS), Math.min(size.deviceHeight, MAX_SIDE_PIXELS)];
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = width && height ? canvas.getContext('2d') : null;
  context?.clearRect(0, 0, width, height);
  return context;
}
