type Draw = (frameMs: number) => void;

/** A little under a thirtieth of a second, so that a 60 Hz screen draws every second frame. */
const INTERVAL_MS = 30;
const REDUCED_MOTION_INTERVAL_MS = 250;

const drawers = new Set<Draw>();
let reducedMotion: MediaQueryList | undefined;
let request = 0;
let drawnAtMs = -Infinity;

function onFrame(frameMs: number): void {
  request = requestAnimationFrame(onFrame);
  reducedMotion ??= matchMedia('(prefers-reduced-motion: reduce)');
  if (frameMs - drawnAtMs < (reducedMotion.matches ? REDUCED_MOTION_INTERVAL_MS : INTERVAL_MS)) return;
  drawnAtMs = frameMs;
  for (const draw of drawers) draw(frameMs);
}

/** All live pictures of a page are drawn in the same frames. While there are none, no frame is asked for. */
export function setAnimating(draw: Draw, isAnimating: boolean): void {
  if (isAnimating) drawers.add(draw);
  else drawers.delete(draw);
  cancelAnimationFrame(request);
  if (drawers.size > 0) request = requestAnimationFrame(onFrame);
}
