const BLOCK_FRAMES = 128;
/** The start fades in. */
const FIRST_FRAME = 4096;
/** -50 dB. One missing track of 64 is an error of -36 dB. */
const MAX_ERROR_SHARE = 1e-5;

/**
 * Compares `heard` with `expected`, which is never silent, a block at a time. After a stall all is late, so the result
 * tells for how long it was exact, and counts the silences from there on.
 */
export function judgeRecording(heard, expected) {
  function matches(start, shift) {
    let [error, energy] = [0, 0];
    for (let frame = start; frame < start + BLOCK_FRAMES; frame++) {
      error += (heard[frame] - expected[frame + shift]) ** 2;
      energy += expected[frame + shift] ** 2;
    }
    return error < MAX_ERROR_SHARE * energy;
  }
  const isSilent = (start) => !heard.subarray(start, start + BLOCK_FRAMES).some(Boolean);
  const shift = Array.from({ length: 2 * FIRST_FRAME }, (_, index) => index - FIRST_FRAME).find((candidate) => matches(FIRST_FRAME, candidate)) ?? 0;
  const starts = Array.from({ length: (heard.length - FIRST_FRAME) / BLOCK_FRAMES }, (_, index) => FIRST_FRAME + index * BLOCK_FRAMES);
  const silent = starts.filter(isSilent);
  return {
    exactFrames: starts.find((start) => !matches(start, shift)) ?? heard.length,
    silences: silent.filter((start) => !isSilent(start - BLOCK_FRAMES)).length,
    silentFrames: silent.length * BLOCK_FRAMES,
  };
}
