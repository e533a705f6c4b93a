// Follows what all the bundles write, to remove what earlier builds left and to print the sizes.
import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

/** Stale files go after the build and not before it, so that a page served from `folder` keeps working meanwhile. */
export function outputLedger(folder, generatedFolders, unlistedFolder) {
  const files = new Map();
  const record = { name: 'record-output', writeBundle: (_, bundle) => Object.values(bundle).forEach((file) => files.set(join(file.fileName), file)) };

  function removeStale() {
    for (const generated of generatedFolders.filter((name) => existsSync(join(folder, name)))) {
      for (const name of readdirSync(join(folder, generated), { recursive: true })) {
        const path = join(generated, name);
        if (!files.has(path) && /\.(js|js\.map|d\.ts)$/.test(name) && statSync(join(folder, path)).isFile()) rmSync(join(folder, path));
      }
    }
  }

  function printSizes() {
    const kilobytes = (name) => gzipSync(files.get(join(name))?.code ?? '').length / 1000;
    const rows = [...files.values()].filter((file) => file.type === 'chunk' && !file.fileName.startsWith(`${unlistedFolder}/`)).map(({ fileName, imports, isEntry }) => {
      const total = [fileName, ...imports].reduce((sum, name) => sum + kilobytes(name.replace(/.*[\\/](?=vendor[\\/])/, '')), 0);
      return `${kilobytes(fileName).toFixed(1).padStart(7)}  ${fileName}${isEntry && total > kilobytes(fileName) + 0.2 ? ` (${total.toFixed(1)} with its imports)` : ''}`;
    });
    console.log(['KB gzipped', ...rows].join('\n'));
  }

  return { record, finish: { name: 'finish-output', closeBundle: (error) => error || (removeStale(), printSizes()) } };
}
