// Finds a Chromium for the tests: CHROME_PATH, else the system's, else one that it installs.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { chromium } from 'playwright-core';

export const BROWSER_ARGUMENTS = ['--autoplay-policy=no-user-gesture-required', '--disable-gpu', '--disable-quic'];

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];
const MAC_APPS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const WINDOWS_PROGRAMS = ['Google/Chrome/Application/chrome.exe', 'Chromium/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];

function systemPaths() {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA, 'PROGRAMFILES(X86)': PROGRAMFILES_X86 } = process.env;
  const within = (folders, paths) => paths.flatMap((path) => folders.filter(Boolean).map((folder) => join(folder, path)));
  if (process.platform === 'win32') return within([PROGRAMFILES, PROGRAMFILES_X86, LOCALAPPDATA], WINDOWS_PROGRAMS);
  const apps = within(['/Applications', join(homedir(), 'Applications')], MAC_APPS.map((app) => `${app}.app/Contents/MacOS/${app}`));
  return [...(process.platform === 'darwin' ? apps : []), ...within(PATH.split(delimiter), COMMANDS)];
}

/** On Linux a browser may lack its libraries, or be a stub that only asks for a snap to be installed. */
const starts = (path) => existsSync(path) && (process.platform !== 'linux' || spawnSync(path, ['--version']).status === 0);
const installedBrowser = () => [...systemPaths(), chromium.executablePath()].find(starts);
const run = (command, ...args) => spawnSync(command, args, { stdio: 'inherit', timeout: 900_000, env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });

function installFromPlaywright() {
  const folder = dirname(createRequire(import.meta.url).resolve('playwright-core/package.json'));
  run(process.execPath, join(folder, 'cli.js'), 'install', '--no-shell', 'chromium');
  return installedBrowser();
}

function installFromApt() {
  if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) return undefined;
  run('apt-get', 'update');
  run('apt-get', 'install', '-y', '--no-install-recommends', 'chromium');
  return installedBrowser();
}

/** The path of the browser's executable. Throws an error that says what to install when there is none. */
export function findBrowser() {
  const chosen = process.env.CHROME_PATH;
  if (chosen && !existsSync(chosen)) throw new Error(`CHROME_PATH is ${chosen}, and there is no such file. Set it to the executable of Chrome or Chromium, or unset it.`);
  const path = chosen || installedBrowser() || installFromPlaywright() || installFromApt();
  if (path) return path;
  throw new Error('The tests need a browser, and none could be found or installed. Install Chrome, Chromium or Edge (on Debian: sudo apt-get install chromium), or set CHROME_PATH to its executable.');
}
