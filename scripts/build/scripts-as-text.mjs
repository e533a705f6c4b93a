// Rollup plugins that give the build for bundlers the finished worker and worklet as text. See src/bundling/blob-scripts.ts.
import { posix, resolve } from 'node:path';

const TABLE = '\0script-texts';
const TEXT = '\0text:';
const IMPORT = /import\("(\.\.?\/[^"]+)"\)|(?<=\bfrom|\bimport)"(\.\.?\/[^"]+)"/g;

/** Runs in the worker, in place of `import()`. It asks the page only once, so that a busy page delays no later use. */
function defineImportChunk() {
  const modules = new Map();
  const askPage = (path) => new Promise((resolve, reject) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }) => {
      port1.close();
      if (data.url) resolve(import(data.url));
      else reject(new TypeError(data.error));
    };
    self.postMessage(path, [port2]);
  });
  self.importChunk = (path) => {
    if (!modules.has(path)) modules.set(path, askPage(path).catch((error) => (modules.delete(path), Promise.reject(error))));
    return modules.get(path);
  };
}

/** A module whose default export is the chunk's `ScriptText`. */
function textModuleOf({ fileName, code, imports, dynamicImports }) {
  const source = code.replace(/^\/\/# sourceMappingURL=.*$/m, '');
  const missed = new Set([...imports, ...dynamicImports].map(posix.normalize));
  const pieces = fileName === 'worker.js' ? [JSON.stringify(`(${defineImportChunk})();`)] : [];
  let from = 0;
  for (const { 0: found, 1: onDemand, 2: atOnce, index } of source.matchAll(IMPORT)) {
    const path = posix.join(posix.dirname(fileName), onDemand ?? atOnce);
    const call = path === fileName ? 'import(import.meta.url)' : `importChunk("${path}")`;
    pieces.push(JSON.stringify(source.slice(from, index)), onDemand ? JSON.stringify(call) : `script${imports.indexOf(path)}`);
    missed.delete(path);
    from = index + found.length;
  }
  if (missed.size > 0) throw new Error(`The build cannot find where ${fileName} imports ${[...missed].join(', ')}.`);
  pieces.push(JSON.stringify(source.slice(from)));
  return `${imports.map((path, index) => `import script${index} from ${JSON.stringify(TEXT + path)};\n`).join('')}export default [${pieces.join(',\n')}];`;
}

export function scriptsAsText() {
  const chunks = new Map();

  /** For the bundles of the worker and the worklet, which must be built first. */
  const record = { name: 'record-scripts', writeBundle: (_, bundle) => Object.values(bundle).forEach((file) => file.type === 'chunk' && chunks.set(file.fileName, file)) };

  const provide = {
    name: 'scripts-as-text',
    resolveId(source, importer) {
      if (source.startsWith(TEXT)) return source;
      if (source.endsWith('/script-urls.js')) return resolve('src/bundling/blob-scripts.ts');
      if (!importer?.endsWith('blob-scripts.ts')) return null;
      if (source === './script-texts.js') return TABLE;
      // Rollup maps src/ to dist/, so this is the script-tag build's own file.
      return source === '../worker.js' ? { id: resolve('src/worker.js'), external: 'relative' } : null;
    },
    load(id) {
      if (id.startsWith(TEXT)) return textModuleOf(chunks.get(id.slice(TEXT.length)));
      if (id !== TABLE) return null;
      return `export const SCRIPT_TEXTS = {\n${[...chunks.values()].map(({ fileName }) => `  '${fileName}': () => import(${JSON.stringify(TEXT + fileName)}),\n`).join('')}};`;
    },
    onLog(_, { code, ids, message }) {
      // A blob's URL exists only once its text is complete.
      if (code === 'CIRCULAR_DEPENDENCY' && ids[0].startsWith(TEXT)) this.error(message);
    },
  };

  /** Names a text's chunk after its script, with no second hash. */
  const nameOf = ({ facadeModuleId, moduleIds, name }) => {
    const id = facadeModuleId ?? moduleIds.at(-1);
    return id?.startsWith(TEXT) ? `${chunks.get(id.slice(TEXT.length)).name}-text` : name;
  };

  return { record, provide, nameOf };
}
