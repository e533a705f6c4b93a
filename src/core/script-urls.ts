// The build keeps this module one folder below the two scripts, as it is in the source.

export function workerUrl(): URL {
  return new URL('../worker.js', import.meta.url);
}

export function workletUrl(): URL {
  return new URL('../worklet.js', import.meta.url);
}
