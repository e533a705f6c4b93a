import { closePlayers, testContext } from '../support/listening.js';

/** Half of the time by which cues come ahead. */
const STALL_SECONDS = 0.05;
const PATIENCE_MS = 45_000;

/** Gives a function that ends the watch, and tells whether the page or the audio thread was held up meanwhile. */
function watchForStalls(context) {
  const now = () => ({ page: performance.now() / 1000, audio: context.currentTime });
  const first = now();
  let [last, hasStalled] = [first, false];
  const look = () => {
    const { page, audio } = now();
    hasStalled ||= Math.max(page - last.page, audio - last.audio, Math.abs(page - first.page - (audio - first.audio))) > STALL_SECONDS;
    last = { page, audio };
    return hasStalled;
  };
  const timer = setInterval(look, 5);
  return () => {
    clearInterval(timer);
    return look();
  };
}

/**
 * For a test of what is promised only to a page that keeps up. A run that fails is made again if the machine held it up.
 * `test` runs the part that plays inside `watched()`, since its own setting up and sums are no stall.
 */
export const despiteStalls = (test) => async () => {
  const [context, deadline] = [await testContext(), performance.now() + PATIENCE_MS];
  for (;;) {
    let hasStalled = false;
    const watched = async (listen) => {
      const stop = watchForStalls(context);
      try {
        return await listen();
      } finally {
        hasStalled = stop() || hasStalled;
      }
    };
    try {
      return await test(watched);
    } catch (failure) {
      if (!hasStalled || performance.now() > deadline) throw failure;
      closePlayers();
    }
  }
};
