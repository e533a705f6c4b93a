// A Rollup plugin that puts NAME.d.ts beside each entry and drops the declarations that no entry reaches.
import { posix } from 'node:path';
import ts from 'typescript';

export const TYPES_FOLDER = 'types';

export function entryTypes(entries) {
  return {
    name: 'entry-types',
    generateBundle(_, bundle) {
      const reached = new Set(entries.map((name) => `${TYPES_FOLDER}/${name}.d.ts`));
      for (const path of reached) {
        if (!bundle[path]) this.error(`TypeScript wrote no ${path}. Run npm run typecheck to see why.`);
        for (const { fileName } of ts.preProcessFile(bundle[path].source).importedFiles) {
          if (fileName.startsWith('.')) reached.add(posix.join(posix.dirname(path), fileName).replace(/\.js$/, '.d.ts'));
        }
      }
      for (const path of Object.keys(bundle)) if (path.endsWith('.d.ts') && !reached.has(path)) delete bundle[path];
      for (const name of entries) this.emitFile({ type: 'asset', fileName: `${name}.d.ts`, source: `export * from './${TYPES_FOLDER}/${name}.js';\n` });
    },
  };
}
