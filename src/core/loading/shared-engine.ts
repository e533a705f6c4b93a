import { describeThrown, PlayerError } from '../../errors/player-error.js';
import { importEngine, supplyChunks, workerUrl, type Engine } from '../script-urls.js';

/** An unused worker stays this long, because a page that drops a player often makes the next at once. */
const LINGER_MS = 1000;

let engine: Promise<Engine> | undefined;
let userCount = 0;
let lingerTimer: ReturnType<typeof setTimeout> | undefined;

async function startWorker(): Promise<Engine> {
  const found = workerUrl();
  // Even a microtask's wait would put it behind the first render.
  const url = found instanceof URL ? found : await found;
  // A worker must come from the page's own origin, but a blob of the page may import from any.
  const blobUrl = url.origin === self.origin ? undefined : URL.createObjectURL(new Blob([`import ${JSON.stringify(url.href)}`], { type: 'text/javascript' }));
  try {
    const worker = new Worker(blobUrl ?? url, { type: 'module', name: 'multitrack-player' });
    supplyChunks(worker);
    await new Promise((resolve, reject) => {
      worker.onmessage = resolve;
      worker.onerror = (event) => {
        // The main thread takes over, so this is no uncaught error of the page.
        event.preventDefault();
        worker.terminate();
        reject(event);
      };
    });
    worker.onerror = null;
    return { startSession: (port) => worker.postMessage(null, [port]), stop: () => worker.terminate() };
  } finally {
    if (blobUrl) URL.revokeObjectURL(blobUrl);
  }
}

async function startEngine(): Promise<Engine> {
  try {
    // Where the page's policy allows no worker, the same engine runs on the main thread.
    return await startWorker().catch(importEngine);
  } catch (thrown) {
    engine = undefined;
    const cause = describeThrown(thrown).replace(/\?\S*/g, '');
    throw new PlayerError('engine', `The player's worker.js could not be loaded (${cause}). Serve the whole dist folder as it is.`);
  }
}

/** Starts a session on `port` in the page's one worker. The result ends this use; the worker stops after the last. */
export function joinEngine(port: MessagePort, onError: (error: PlayerError) => void): () => void {
  userCount++;
  clearTimeout(lingerTimer);
  (engine ??= startEngine()).then((started) => started.startSession(port), onError);
  return () => {
    if (--userCount) return;
    lingerTimer = setTimeout(() => {
      engine?.then((started) => started.stop?.(), () => undefined);
      engine = undefined;
    }, LINGER_MS);
  };
}
