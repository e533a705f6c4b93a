// A test-runner plugin that answers a request for src/NAME.js with src/NAME.ts, types removed.
import { existsSync, readFileSync } from 'node:fs';
import { transform } from 'esbuild';
import { trimmed } from './build/trim-libraries.mjs';

export function serveTypeScript() {
  return {
    name: 'serve-typescript',
    resolveImport: ({ source }) => (source.startsWith('.') && source.endsWith('.js') ? source : undefined),
    transform: ({ body, path }) => trimmed(body, path),
    async serve({ path }) {
      const file = `.${path.replace(/\.js$/, '.ts')}`;
      if (!path.startsWith('/src/') || !existsSync(file)) return undefined;
      const { code } = await transform(readFileSync(file, 'utf8'), { loader: 'ts', target: 'es2022', sourcemap: 'inline', sourcefile: file });
      return { body: code, type: 'js' };
    },
  };
}
