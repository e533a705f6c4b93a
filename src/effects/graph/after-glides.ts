import { glideStartOf } from '../../core/graph/smooth-param.js';

/** By then a glide is within -130 dB of its end. */
const GLIDE_SECONDS = 0.06;
const POLL_MS = 30;

/** Calls `then` when the glides that start now are over. It goes by the context's clock, which a busy machine holds up. */
export function afterGlides(context: BaseAudioContext, then: () => void): void {
  const end = glideStartOf(context) + GLIDE_SECONDS;
  const check = (): void => {
    if (context.state === 'running' && context.currentTime < end) setTimeout(check, POLL_MS);
    else then();
  };
  setTimeout(check, GLIDE_SECONDS * 1000);
}
