// Takes out of two libraries what the player never runs. It serves Rollup and the test runner alike.

function found(match, what) {
  if (!match) throw new Error(`The build cannot find ${what}. Has its version changed?`);
  return match;
}

const TRIMS = {
  // The mixer runs the WebAssembly itself, once for each track and on its own clock.
  'signalsmith-stretch/SignalsmithStretch.mjs': (code) => `export default "${found(/base64,(AGFzbQ[\w+/=]+)/.exec(code), "signalsmith-stretch's WebAssembly")[1]}";`,
  // Only its reader is used. What is cut here, and all that only it calls, is four fifths of the file.
  'waveform-data/dist/waveform-data.esm.js': (code) => [
    /^WaveformData\.createFromAudio = [^]*?^};/m,
    /^function WaveformResampler\([^]*?(?=^WaveformData\.prototype =)/m,
    /^ {2}_getResampleOptions: [^]*?(?=^ {2}_version: )/m,
    /^ {2}toJSON: [^]*?^ {2}},/m,
  ].reduce((rest, part) => rest.replace(found(part.exec(rest), `${part} in waveform-data`)[0], ''), code),
};

/** The trimmed source of the module at `path`, if it is one of those. */
export function trimmed(code, path) {
  return TRIMS[path.replaceAll('\\', '/').split('node_modules/').at(-1)]?.(code);
}

export const trimLibraries = {
  name: 'trim-libraries',
  transform(code, id) {
    const result = trimmed(code, id);
    return result === undefined ? null : { code: result, map: null };
  },
};
