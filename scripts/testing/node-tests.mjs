// Runs test/**/*.test.mjs under Node's test runner and counts the results.
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { run } from 'node:test';
import { spec } from 'node:test/reporters';

const FILE_TIMEOUT_MS = 20 * 60_000;

export async function runNodeTests(folder = 'test') {
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.test.mjs')).sort().map((name) => resolve(folder, name));
  const counts = { passed: 0, failed: 0, skipped: 0 };
  // One file at a time, because they play in real time.
  const events = run({ files, concurrency: 1, timeout: FILE_TIMEOUT_MS });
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
  return counts;
}
