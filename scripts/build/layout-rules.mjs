// Rollup plugins that fail the build when dist/ is not laid out as the code at run time needs it.

const chunksOf = (bundle) => Object.values(bundle).filter((file) => file.type === 'chunk');

/** script-urls.ts finds the worker and the worklet one folder above the file that it is in. */
export const scriptUrlsInChunks = {
  name: 'script-urls-in-chunks',
  generateBundle(_, bundle) {
    const holder = chunksOf(bundle).find(({ moduleIds }) => moduleIds.some((id) => id.endsWith('script-urls.ts')));
    if (holder && !holder.fileName.startsWith('chunks/')) this.error(`script-urls.ts must be in chunks/, but it is in ${holder.fileName}.`);
  },
};

/** worker.js must start with no further request, and must import itself at run time: see worker-entry.ts. */
export const workerInOneFile = {
  name: 'worker-in-one-file',
  resolveDynamicImport: { order: 'pre', handler: (source, importer) => (source === '../worker.js' && importer.endsWith('worker-entry.ts') ? { id: './worker.js', external: true } : null) },
  generateBundle(_, bundle) {
    const { imports, dynamicImports } = bundle['worker.js'];
    if (imports.length > 0) this.error(`worker.js waits for ${imports.join(', ')}.`);
    if (!dynamicImports.includes('./worker.js')) this.error('worker.js does not import itself.');
  },
};

/** Worklets cannot use import(), and a static import would cost a round trip. */
export const noImports = {
  name: 'no-imports',
  generateBundle(_, bundle) {
    const importer = chunksOf(bundle).find(({ imports, dynamicImports }) => imports.length + dynamicImports.length > 0);
    if (importer) this.error(`${importer.fileName} must be one file with no imports.`);
  },
};
