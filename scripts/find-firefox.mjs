// Finds a Firefox for the tests: FIREFOX_PATH, else the system's.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const COMMANDS = ['firefox-esr', 'firefox'];
const USUAL_PATHS = ['/Applications/Firefox.app/Contents/MacOS/firefox', 'C:/Program Files/Mozilla Firefox/firefox.exe'];

/** The path of Firefox's executable. Throws an error that says what to install when there is none. */
export function findFirefox() {
  const { FIREFOX_PATH, PATH = '' } = process.env;
  if (FIREFOX_PATH && !existsSync(FIREFOX_PATH)) throw new Error(`FIREFOX_PATH is ${FIREFOX_PATH}, and there is no such file. Set it to the executable of Firefox, or unset it.`);
  const onPath = COMMANDS.flatMap((command) => PATH.split(delimiter).map((folder) => join(folder, command)));
  const path = FIREFOX_PATH || [...onPath, ...USUAL_PATHS].find(existsSync);
  if (path) return path;
  throw new Error('These tests need Firefox. Install it (on Debian: sudo apt-get install firefox-esr pulseaudio), or set FIREFOX_PATH to its executable.');
}
