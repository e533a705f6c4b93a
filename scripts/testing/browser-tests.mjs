// Runs test/**/*.test.js under web-test-runner and counts the results.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const RUNNER = fileURLToPath(new URL('../../node_modules/@web/test-runner/dist/bin.js', import.meta.url));

const testsOf = (suite) => (suite ? [...suite.tests, ...suite.suites.flatMap(testsOf)] : []);

function countSessions(sessions) {
  const counts = { passed: 0, failed: 0, skipped: 0 };
  for (const session of sessions) {
    const outcomes = testsOf(session.testResults).map((test) => (test.skipped ? 'skipped' : test.passed ? 'passed' : 'failed'));
    // A file that does not load, or whose hook throws, may have no failed test to show for it.
    if (!session.passed && !outcomes.includes('failed')) outcomes.push('failed');
    for (const outcome of outcomes) counts[outcome]++;
  }
  return counts;
}

/** A reporter that hands the counts to `runBrowserTests`, which is in another process. */
export function countingReporter() {
  const file = process.env.TEST_COUNTS_FILE;
  return { onTestRunFinished: ({ sessions }) => file && writeFileSync(file, JSON.stringify(countSessions(sessions))) };
}

export function runBrowserTests(args = []) {
  const scratch = mkdtempSync(join(tmpdir(), 'test-counts-'));
  const file = join(scratch, 'counts.json');
  const { status } = spawnSync(process.execPath, [RUNNER, ...args], { stdio: 'inherit', env: { ...process.env, TEST_COUNTS_FILE: file } });
  const counts = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : { passed: 0, failed: 0, skipped: 0 };
  rmSync(scratch, { recursive: true });
  return { ...counts, failed: Math.max(counts.failed, status === 0 ? 0 : 1) };
}
