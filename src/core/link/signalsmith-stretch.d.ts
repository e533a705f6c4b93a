declare module 'signalsmith-stretch' {
  /** Its WebAssembly, in base64; see scripts/build/trim-libraries.mjs. */
  const base64: string;
  export default base64;
}
