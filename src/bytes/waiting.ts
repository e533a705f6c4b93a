/** Settles as `promise` does, unless the signal aborts first. */
export function unlessAborted<Result>(promise: Promise<Result>, signal: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const unlink = whenAborted(signal, () => reject(signal.reason));
    void promise.then(resolve, reject).finally(unlink);
  });
}

/** Calls back on abort, at once if that has happened. Returns the way to stop listening. */
export function whenAborted(signal: AbortSignal, callback: () => void): () => void {
  if (signal.aborted) callback();
  else signal.addEventListener('abort', callback);
  return () => signal.removeEventListener('abort', callback);
}

/** Settles as `promise` does, or with what `onLate` gives or throws once `limitMs` have passed. Leaves no timer behind. */
export function within<Result>(limitMs: number, promise: Promise<Result>, onLate: () => Result): Promise<Result> {
  let timer: ReturnType<typeof setTimeout>;
  const late = new Promise((resolve) => (timer = setTimeout(resolve, limitMs))).then(onLate);
  return Promise.race([promise, late]).finally(() => clearTimeout(timer));
}

export function pause(durationMs: number, signal: AbortSignal): Promise<void> {
  return within(durationMs, unlessAborted(new Promise<void>(() => undefined), signal), () => undefined);
}
