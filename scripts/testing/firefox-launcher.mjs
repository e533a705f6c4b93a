// Lets web-test-runner use a stock Firefox, which Playwright cannot drive. Each test file gets a browser of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findFirefox } from '../find-firefox.mjs';
import { startNullSink } from './null-sink.mjs';

const PREFERENCES = {
  'media.autoplay.default': 0,
  // Only localhost resolves, so the browser fetches no updates or settings.
  'network.dns.disabled': true,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  // A new profile's greetings would hide the test's tab.
  'browser.aboutwelcome.enabled': false,
  'browser.preonboarding.enabled': false,
  'browser.shell.checkDefaultBrowser': false,
  'browser.startup.homepage_override.mstone': 'ignore',
  'datareporting.policy.dataSubmissionEnabled': false,
  'termsofuse.bypassNotification': true,
  // Spare processes only take CPU from the audio.
  'dom.ipc.processPrelaunch.enabled': false,
  'browser.newtab.preload': false,
};

function openFirefox(executable, url, env) {
  const profile = mkdtempSync(join(tmpdir(), 'firefox-profile-'));
  writeFileSync(join(profile, 'user.js'), Object.entries(PREFERENCES).map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`).join(''));
  const browser = spawn(executable, ['--headless', '--no-remote', '--profile', profile, url], { stdio: 'ignore', env: { ...process.env, ...env } });
  const kill = () => browser.kill('SIGKILL');
  const over = once(browser, 'close').catch(() => undefined);
  process.once('exit', kill);
  return {
    url,
    async close() {
      process.off('exit', kill);
      kill();
      await over;
      rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

export function firefoxLauncher() {
  const executable = findFirefox();
  const sessions = new Map();
  let sink;

  async function stopSession(id) {
    const session = sessions.get(id);
    sessions.delete(id);
    await session?.close();
    return {};
  }

  return {
    name: 'Firefox',
    type: 'firefox',
    async startSession(id, url) {
      const { env } = await (sink ??= startNullSink());
      sessions.set(id, openFirefox(executable, url, env));
    },
    isActive: (id) => sessions.has(id),
    getBrowserUrl: (id) => sessions.get(id).url,
    stopSession,
    async stop() {
      await Promise.all([...sessions.keys()].map(stopSession));
      await sink?.then(({ stop }) => stop(), () => undefined);
    },
  };
}
