import { glides } from './smooth-param.js';

/** Makes changes of the mix now that are heard from `contextTime` on, which should be no more than a moment away. */
export function changeAt(contextTime: number, change: () => void): void {
  glides.notBefore = contextTime;
  try {
    change();
  } finally {
    // The commit that `change` has queued runs first.
    queueMicrotask(() => { glides.notBefore = 0; });
  }
}
