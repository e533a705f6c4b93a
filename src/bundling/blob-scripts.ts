// Stands in for core/script-urls.ts in the build for bundlers. They disagree on workers and on `import.meta.url`, but all
// follow `import()`. So the worker, its chunks and the worklet are imported as text, on demand, and run from blob URLs.
import type { Engine } from '../core/script-urls.js';
import { SCRIPT_TEXTS, type ScriptText } from './script-texts.js';

/** Never revoked: there is one for each script at most, and a module is known by its URL. */
const urls = new Map<ScriptText, string>();

function urlOfText(text: ScriptText): string {
  const url = urls.get(text) ?? URL.createObjectURL(new Blob(
    text.map((piece) => (typeof piece === 'string' ? piece : JSON.stringify(urlOfText(piece)))), { type: 'text/javascript' }));
  urls.set(text, url);
  return url;
}

async function urlOf(path: string): Promise<URL> {
  return new URL(urlOfText((await SCRIPT_TEXTS[path]()).default));
}

export function workerUrl(): Promise<URL> {
  return urlOf('worker.js');
}

export function workletUrl(): Promise<URL> {
  return urlOf('worklet.js');
}

/** Only the page can load what the bundler has made of a chunk, so the worker asks it. */
export function supplyChunks(worker: Worker): void {
  worker.addEventListener('message', ({ data, ports: [port] }: MessageEvent<string>) => {
    if (port) urlOf(data).then(({ href }) => port.postMessage({ url: href }), (thrown: unknown) => port.postMessage({ error: String(thrown) }));
  });
}

/** As ordinary modules, since a policy that forbids the worker most likely forbids every blob. */
export function importEngine(): Promise<Engine> {
  return import('../worker.js');
}
