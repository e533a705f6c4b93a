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

/** Safari evaluates a module worker's entry a second time when a chunk imports it. */
export const entryNotImported = {
  name: 'entry-not-imported',
  generateBundle(_, bundle) {
    const importer = chunksOf(bundle).find(({ imports }) => imports.some((name) => bundle[name]?.isEntry));
    if (importer) this.error(`${importer.fileName} imports the worker's entry.`);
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
