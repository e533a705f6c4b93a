// The build replaces this package's module with just its WebAssembly, since the mixer runs that itself.
import base64 from 'signalsmith-stretch';

/** It rejects where the page may not run WebAssembly, which on the audio thread would stop all sound. */
export async function checkedStretcherCode(): Promise<Uint8Array<ArrayBuffer>> {
  const code = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  await WebAssembly.compile(code);
  return code;
}
