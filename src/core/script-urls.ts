// The build keeps this module one folder below the two scripts, as it is in the source.
// The build for bundlers has bundling/blob-scripts.ts in its place.

export interface Engine {
  startSession(port: MessagePort): void;
  stop?(): void;
}

export function workerUrl(): URL | Promise<URL> {
  return new URL('../worker.js', import.meta.url);
}

export function workletUrl(): URL | Promise<URL> {
  return new URL('../worklet.js', import.meta.url);
}

/** This worker finds its chunks by itself. */
export const supplyChunks: (worker: Worker) => void = () => undefined;

export function importEngine(): Promise<Engine> {
  return import(/* webpackIgnore: true */ /* @vite-ignore */ `${workerUrl()}`);
}
