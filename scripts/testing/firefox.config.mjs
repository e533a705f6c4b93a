// The tests of playback and decoding, in Firefox.
import config from '../../web-test-runner.config.mjs';
import { firefoxLauncher } from './firefox-launcher.mjs';

export default { ...config, files: ['test/core/**/*.test.js', 'test/decode/**/*.test.js'], browsers: [firefoxLauncher()] };
