// Packs the built package, and runs commands outside the checkout.
import { exec, execFile } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';

export const PUBLISHED = ['package.json', 'custom-elements.json', 'editors', 'schema', 'LICENSE', 'THIRD-PARTY-NOTICES.md'];

/** Without what `npm test` and git hooks tell their children, which would point them back at the checkout. */
export const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(npm_config_local_prefix|npm_package_|GIT_(DIR|INDEX_FILE|WORK_TREE)|OUT_DIR|NODE_TEST)/i.test(name)));
/** Node quotes the line that threw, which in minified code is the whole file. */
const withOutput = (error) => Promise.reject(new Error(`${error.message}\n${error.stdout}`.replace(/^(.{300}).+$/gm, '$1…')));
export const shell = (command, cwd) => promisify(exec)(command, { cwd, env }).catch(withOutput);
export const node = (args, cwd) => promisify(execFile)(process.execPath, args, { cwd, env }).catch(withOutput);

/** Gives the path of a tarball in `folder`. It is made from the working tree, so that what is not yet committed is tested too. */
export async function pack(folder) {
  for (const name of PUBLISHED) cpSync(name, join(folder, name), { recursive: true });
  cpSync(process.env.OUT_DIR || 'dist', join(folder, 'dist'), { recursive: true });
  // It is built already, and npm 10 runs `prepare` in spite of --ignore-scripts.
  await shell('npm pkg delete scripts.prepare && npm pack --silent', folder);
  return join(folder, readdirSync(folder).find((name) => name.endsWith('.tgz')));
}
