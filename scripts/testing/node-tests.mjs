// Runs test/**/*.test.mjs under Node's test runner and counts the results.
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { run } from 'node:test';
import { spec } from 'node:test/reporters';

const FILE_TIMEOUT_MS = 20 * 60_000;

async function runFiles(files, concurrency, counts) {
  if (files.length === 0) return;
  const events = run({ files, concurrency, timeout: FILE_TIMEOUT_MS });
  events.on('test:pass', ({ details, skip, todo }) => {
    if (skip || todo) counts.skipped++;
    else if (details.type !== 'suite') counts.passed++;
  });
  events.on('test:fail', ({ details, todo }) => {
    if (!todo && details.error?.failureType !== 'subtestsFailed') counts.failed++;
  });
  const report = events.compose(new spec());
  report.pipe(process.stdout);
  await once(report, 'end');
}

export async function runNodeTests(folder = 'test') {
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.test.mjs')).sort();
  const filesWhere = (isWanted) => names.filter(isWanted).map((name) => resolve(folder, name));
  const isPageTest = (name) => name.startsWith(`pages${sep}`);
  const counts = { passed: 0, failed: 0, skipped: 0 };
  // One file at a time, because they play in real time. Those of pages mostly wait, and allow for a player that has to.
  await runFiles(filesWhere((name) => !isPageTest(name)), 1, counts);
  await runFiles(filesWhere(isPageTest), 2, counts);
  return counts;
}
