// Installs what package-lock.json lists, unless it is there. It may import only from Node itself.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const read = (path) => JSON.parse(readFileSync(path, 'utf8'));
const isInstalled = ([folder, { version, optional }]) => !folder || optional || (existsSync(`${folder}/package.json`) && read(`${folder}/package.json`).version === version);

if (!Object.entries(read('package-lock.json').packages).every(isInstalled)) {
  // Through a shell, since npm is a batch file on Windows. Without scripts, since whoever calls this builds next.
  process.exitCode = spawnSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', { shell: true, stdio: 'inherit' }).status ?? 1;
}
