// Takes out of libraries what the player never runs. It serves Rollup and the test runner alike.
import { readFileSync } from 'node:fs';
import { trimReactiveElement } from './trim-lit.mjs';

function found(match, what) {
  if (!match) throw new Error(`The build cannot find ${what}. Has its version changed?`);
  return match;
}

/** Those of src/demux/mp4/parse-box.ts. */
const PARSED_BOXES = ['mvhd', 'tkhd', 'mdhd', 'tfhd', 'tfdt', 'sidx'];

const LAME = new URL('../../node_modules/@mediabunny/mp3-encoder/dist/modules/build/lame.js', import.meta.url);

const TRIMS = {
  '@lit/reactive-element/reactive-element.js': trimReactiveElement,
  // Its two long messages are for those who write style sheets with it, which a page cannot.
  '@lit/reactive-element/css-tag.js': (code) => found(code.match(/throw Error\(".*?\."\)/g), "Lit's messages").reduce((rest, message) => rest.replace(message, 'throw Error("css")'), code),
  // These two let Rollup drop the boxes that are never parsed. It takes a static block for a side effect, but not a static field.
  'mp4box/dist/mp4box.simple.mjs': (code) => code.replace(found(/registerBoxes\(simple_boxes_exports\)/.exec(code), "mp4box's list of boxes")[0], `registerBoxes({ ${PARSED_BOXES.map((type) => `${type}Box`)} })`),
  'mp4box/dist/styp-9TIZZDLN.mjs': (code) => code.replace(/static \{\s*this\.(\w+ = [^;]*;)\s*\}/g, 'static $1'),
  // The mixer runs the WebAssembly itself, once for each track and on its own clock.
  'signalsmith-stretch/SignalsmithStretch.mjs': (code) => `export default "${found(/base64,(AGFzbQ[\w+/=]+)/.exec(code), "signalsmith-stretch's WebAssembly")[1]}";`,
  // Only its Emscripten build of LAME is used, which the package has beside its entry but does not export.
  '@mediabunny/mp3-encoder/dist/bundles/mediabunny-mp3-encoder.mjs': () => `export default ${found(/^async function Module\([^]*^}/m.exec(readFileSync(LAME, 'utf8')), 'the build of LAME')[0].replace('import.meta.url', "''")}`,
  // Only its reader of single lines is used, which needs none of its imports but the first.
  'm3u8-parser/dist/m3u8-parser.es.js': (code) => `${found(/^[^]*?(?=^const camelCase =)/m.exec(code), "m3u8-parser's ParseStream")[0]
    .replace(/^import (?!Stream).*/gm, '').replace(/^class LineStream[^]*?^}/m, '').replaceAll('_extends(', 'Object.assign(')}export { ParseStream };`,
  // Its last version for Node 20 is CommonJS.
  '@rgrove/parse-xml/dist/browser.js': (code) => `${code.replace(found(/^var src_exports = [^]*?^module\.exports = .*/m.exec(code), "parse-xml's exports")[0], '')}\nexport { parseXml };`,
  // Only its reader is used. What is cut here, and all that only it calls, is four fifths of the file.
  'waveform-data/dist/waveform-data.esm.js': (code) => [
    /^WaveformData\.createFromAudio = [^]*?^};/m,
    /^function WaveformResampler\([^]*?(?=^WaveformData\.prototype =)/m,
    /^ {2}_getResampleOptions: [^]*?(?=^ {2}_version: )/m,
    /^ {2}toJSON: [^]*?^ {2}},/m,
    /^ {2}channel: [^]*?^ {2}},/m,
    /^ {2}_at: [^]*?(?=^ {2}toArrayBuffer: )/m,
    /^function WaveformDataChannel\([^]*?(?=^var INT8_MAX)/m,
    /^ {4}this\._channels = [^]*?^ {4}}/m,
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
