// Sets an example up outside the checkout, with the packed package installed, as its user would.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { after, before } from 'node:test';
import { stripVTControlCharacters } from 'node:util';
import { env, pack, shell } from '../package/packing.mjs';
import { serveMedia } from '../support/media-server.mjs';
import { media } from './media.mjs';

const isSource = (path) => !['node_modules', 'dist'].includes(basename(path));

/** Gives a suite a project made of `folders`, each laid over the one before. */
export function useProject(...folders) {
  const toClose = [];
  const scratch = mkdtempSync(join(tmpdir(), 'consumer-'));
  const folder = join(scratch, 'project');
  let tarball;

  before(async () => {
    for (const source of folders) cpSync(source, folder, { recursive: true, filter: isSource });
    tarball = await pack(join(scratch, 'package'));
    // All else comes in the versions of the lock file.
    await shell(`npm install --include=dev --prefer-offline --ignore-scripts --no-audit --no-fund "${tarball}"`, folder);
  });
  after(async () => {
    for (const close of toClose) await close();
    rmSync(scratch, { recursive: true, maxRetries: 5 });
  });

  return {
    folder,
    get tarball() { return tarball; },

    /** Gives all that the command printed, and rejects if it fails. */
    async run(command) {
      const { stdout, stderr } = await shell(command, folder);
      return stripVTControlCharacters(stdout + stderr);
    },

    /** Serves one of the project's folders and the media. */
    async serve(root, settings) {
      const site = await serveMedia({ mounts: { '/': join(folder, root) }, pages: { ...await media() }, ...settings });
      toClose.push(site.close);
      return site;
    },

    /** Starts Vite's dev server, with the media in public/. Its `output()` is all that it has printed. */
    async startVite() {
      mkdirSync(join(folder, 'public/media'), { recursive: true });
      for (const [path, bytes] of Object.entries(await media())) writeFileSync(join(folder, 'public', path), bytes);
      const server = spawn(process.execPath, ['node_modules/vite/bin/vite.js', '--host', '127.0.0.1'], { cwd: folder, env });
      const exited = once(server, 'exit');
      toClose.push(() => server.kill() && exited);
      let output = '';
      const origin = await new Promise((resolve, reject) => {
        const read = (text) => {
          output += stripVTControlCharacters(String(text));
          const address = /http:\/\/127\.0\.0\.1:\d+(?=\/)/.exec(output);
          if (address) resolve(address[0]);
        };
        server.stdout.on('data', read);
        server.stderr.on('data', read);
        exited.then(() => reject(new Error(`Vite ended: ${output}`)));
      });
      return { origin, output: () => output };
    },
  };
}
