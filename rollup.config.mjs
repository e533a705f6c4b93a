// Builds dist/, or the folder named by OUT_DIR.
import { readFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import terser from '@rollup/plugin-terser';
import typescript from '@rollup/plugin-typescript';
import { entryTypes, TYPES_FOLDER } from './scripts/build/entry-types.mjs';
import { importTogether } from './scripts/build/import-together.mjs';
import { noImports, scriptUrlsInChunks, workerInOneFile } from './scripts/build/layout-rules.mjs';
import { licenceBanners } from './scripts/build/licence-banners.mjs';
import { litWithoutDom } from './scripts/build/lit-without-dom.mjs';
import { minifyQuickly } from './scripts/build/minify.mjs';
import { minifyCss, minifyTemplates } from './scripts/build/minify-templates.mjs';
import { outputLedger } from './scripts/build/output-ledger.mjs';
import { scriptsAsText } from './scripts/build/scripts-as-text.mjs';
import { trimLibraries } from './scripts/build/trim-libraries.mjs';

const ENTRIES = ['multitrack-player', 'elements', 'core', 'languages', 'markers', 'streams', 'buffers', 'edit', 'effects', 'record', 'export', 'music', 'tone'];
/** These are built only for bundlers. */
const FRAMEWORK_ENTRIES = ['react', 'jsx', 'vue'];
const BUNDLER_FOLDER = 'bundler';
/** These hold code under the LGPL, so each stays a file of its own that anyone can replace. */
const REPLACEABLE = new Map([['waveform-data', 'vendor/waveform-data'], ['@mediabunny/mp3-encoder', 'vendor/lame']]);

const dir = resolve(process.env.OUT_DIR || 'dist');
const ledger = outputLedger(dir, ['chunks', TYPES_FOLDER, BUNDLER_FOLDER], BUNDLER_FOLDER);
const texts = scriptsAsText();
const sourcesOf = (entries) => entries.map((name) => `src/${name}.ts`);
const minifyTightly = () => terser({ module: true, ecma: 2020, compress: { passes: 2 }, format: { comments: false }, maxWorkers: 2 });

// The first bundle compiles all of src/ and writes the declarations. The others read its output.
const compile = typescript({
  tsconfig: 'scripts/build/tsconfig.json',
  filterRoot: resolve('src'),
  compilerOptions: { outDir: dir, declarationDir: join(dir, TYPES_FOLDER) },
  transformers: { before: [minifyTemplates] },
});
const compiled = { name: 'compiled', resolveId: compile.resolveId, load: compile.load };

/** Rollup maps src/ to dist/. */
const separateReplaceable = {
  name: 'separate-replaceable',
  resolveId: (source, importer) => (REPLACEABLE.has(source) && importer ? { id: resolve(`src/${REPLACEABLE.get(source)}.js`), external: 'relative' } : null),
};

/** Else what the small entries and the modules share with these would be files of their own, each a round trip before first sound. */
const WHOLE_CHUNKS = { 'core/player.ts': 'core', 'elements/attributes/readers.ts': 'core', 'core/link/engine-link.ts': 'engine-link' };
const wholeChunkOf = (id) => WHOLE_CHUNKS[relative('src', id).replaceAll('\\', '/')];

const placeholder = {
  name: 'placeholder',
  generateBundle() {
    this.emitFile({ type: 'asset', fileName: 'placeholder.css', source: minifyCss(readFileSync('src/placeholder.css', 'utf8')) });
  },
};

function bundle(input, { plugins = [compiled], minify = minifyQuickly, output = {} } = {}) {
  return {
    input,
    // An entry exports what its source does and no more, so what it shares with other files moves to a chunk.
    preserveEntrySignatures: 'strict',
    plugins: [separateReplaceable, trimLibraries, ...plugins, nodeResolve({ browser: true, exportConditions: ['production'] }), ledger.record],
    external: [/^node:/, 'react'],
    onwarn(warning, warn) {
      if (warning.code === 'UNRESOLVED_IMPORT' || warning.code === 'MISSING_EXPORT') throw new Error(warning.message);
      // The entries that hold only typings.
      if (warning.code === 'EMPTY_BUNDLE') return;
      if (!(warning.ids ?? [warning.id]).every((id) => id?.includes('node_modules'))) warn(warning);
    },
    output: { dir, format: 'es', generatedCode: 'es2015', sourcemap: true, chunkFileNames: 'chunks/[name]-[hash:7].js', plugins: [minify(), licenceBanners()], ...output },
  };
}

const bundles = [
  bundle(sourcesOf(ENTRIES), { plugins: [litWithoutDom, compile, entryTypes([...ENTRIES, ...FRAMEWORK_ENTRIES]), scriptUrlsInChunks, placeholder], minify: minifyTightly, output: { manualChunks: wholeChunkOf } }),
  { ...bundle({ worker: 'src/bundling/worker-entry.ts' }, { plugins: [compiled, importTogether, workerInOneFile, texts.record] }), preserveEntrySignatures: 'allow-extension' },
  bundle('src/worklet.ts', { plugins: [compiled, noImports, texts.record] }),
  // Left readable, since the bundler that takes it minifies.
  bundle(sourcesOf([...ENTRIES, ...FRAMEWORK_ENTRIES]), {
    plugins: [litWithoutDom, texts.provide, compiled],
    minify: () => null,
    output: {
      sourcemap: false,
      entryFileNames: `${BUNDLER_FOLDER}/[name].js`,
      chunkFileNames: (chunk) => `${BUNDLER_FOLDER}/chunks/${texts.nameOf(chunk)}-[hash].js`,
      banner: ({ isEntry, name }) => (isEntry && name === 'react' ? "'use client';" : ''),
    },
  }),
  bundle({ 'multitrack-player.classic': 'src/classic.ts' }, { output: { format: 'iife', sourcemap: false }, minify: () => terser() }),
  bundle({ cli: 'src/cli/main.ts' }, { output: { banner: '#!/usr/bin/env node', sourcemap: false, plugins: [] } }),
  bundle(Object.fromEntries([...REPLACEABLE].map(([name, file]) => [file, name])), { plugins: [], minify: minifyTightly }),
];
bundles.at(-1).plugins.push(ledger.finish);

export default bundles;
