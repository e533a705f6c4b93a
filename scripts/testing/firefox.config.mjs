// The tests of playback and decoding, in Firefox.
import config from '../../web-test-runner.config.mjs';
import { firefoxLauncher } from './firefox-launcher.mjs';

const SKIPPED_TITLES = new RegExp([
  // These compare bits, and Firefox's MP3 decoder gives 16 bits, of which the last depends on where it started.
  'gives the same samples of \\S+\\.mp3',
  'costs \\S+\\.mp3 one packet',
  'mono and stereo MP3 were joined',
  // This imitates another browser's decodeAudioData on top of Chromium's.
  'a browser that assumes priming in ADTS',
].join('|'));

/** The runner counts what Mocha's `grep` leaves out as failed. */
const skipByTitle = {
  name: 'skip-by-title',
  transform: ({ path, body }) => (path.endsWith('.test.js') ? `const it = (title, run) => (${SKIPPED_TITLES}.test(title) ? window.it.skip : window.it)(title, run); ${body}` : undefined),
};

export default { ...config, files: ['test/core/**/*.test.js', 'test/decode/**/*.test.js'], plugins: [...config.plugins, skipByTitle], browsers: [firefoxLauncher()] };
