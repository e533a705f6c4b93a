// A Rollup plugin that fetches what an on-demand chunk imports along with that chunk, and not a round trip after it.
export const importTogether = {
  name: 'import-together',
  renderDynamicImport({ chunk, getTargetChunkImports }) {
    const needed = (getTargetChunkImports() ?? []).filter(({ type, chunk: imported }) => type === 'internal' && !imported.isEntry && imported.name !== chunk.name);
    // If one fails, the import that needs it says so.
    const early = needed.map(({ resolvedImportPath }) => `import(${resolvedImportPath})`);
    return early.length > 0 ? { left: `(Promise.allSettled([${early}]), import(`, right: '))' } : null;
  },
};
