// What dist/worker.js is built from. It holds the whole engine, to save a round trip, so the formats' chunks import it.
import { startSession } from '../worker.js';

export { startSession };

declare const WorkerGlobalScope: unknown;

if (typeof WorkerGlobalScope !== 'undefined') {
  // Safari evaluates a module worker's entry a second time when it is imported, and sessions must run in the copy that
  // the chunks see. The build leaves this import pointing at worker.js itself, which other browsers have at hand.
  const imported = import('../worker.js').catch(() => ({ startSession }));
  self.onmessage = async ({ ports }): Promise<void> => (await imported).startSession(ports[0]);
}
