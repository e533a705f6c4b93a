// A Rollup plugin that minifies with esbuild, which takes a tenth of Terser's time on the large demuxers.
import { transform } from 'esbuild';

export function minifyQuickly() {
  return {
    name: 'minify-quickly',
    async renderChunk(source, { fileName }) {
      const { code, map } = await transform(source, { minify: true, format: 'esm', target: 'es2022', legalComments: 'none', sourcemap: true, sourcefile: fileName });
      return { code, map };
    },
  };
}
