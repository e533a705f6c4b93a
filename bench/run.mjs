// Prints Markdown to the standard output, and progress to the standard error.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { BUILD, ROOT } from './folders.mjs';
import { launchBrowser } from './harness/visit.mjs';
import { chosen, options } from './options.mjs';
import { targetTable } from './report/markdown.mjs';

/** Each is a file in scenarios/ that exports a `title`, and a `run()` that gives `targets` and perhaps a `table`. */
const NAMES = ['players', 'three-hours', 'far-seek', 'video', 'show-peaks', 'compute-peaks', 'many-tracks', 'buffered-seek', 'main-thread', 'scale', 'streams', 'export'];

const scenarios = chosen('only', Object.fromEntries(await Promise.all(NAMES.map(async (name) => [name, await import(`./scenarios/${name}.mjs`)]))));

if (!process.env.OUT_DIR) execSync('npm run build', { cwd: ROOT, stdio: ['ignore', process.stderr, process.stderr] });
if (!existsSync(join(BUILD, 'multitrack-player.js'))) {
  console.error(`OUT_DIR is ${BUILD}, which holds no build. Build into it, or unset it.`);
  process.exit(2);
}

const browser = await launchBrowser();
console.log(`Chromium ${browser.version()} on ${availableParallelism()} cores (${cpus()[0]?.model}), with \`--runs ${options.runs}\`.\n`);
await browser.close();

const allTargets = [];
for (const [name, { title, run }] of scenarios) {
  console.error(`Running ${name} (${Math.round(process.uptime())} s so far)`);
  try {
    const { table, targets } = await run();
    allTargets.push(...targets);
    console.log(`${[`### ${title}`, table, targets.length > 0 && targetTable(targets)].filter(Boolean).join('\n\n')}\n`);
  } catch (error) {
    console.log(`### ${title}\n\n**Failed:** ${error.message.split('\n')[0]}\n`);
    process.exitCode = 1;
  }
}
console.log(`${allTargets.filter(({ isMet }) => isMet).length} of ${allTargets.length} targets are met.`);
console.error(`Took ${Math.round(process.uptime())} s`);
