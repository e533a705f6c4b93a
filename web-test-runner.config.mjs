import { defaultReporter } from '@web/test-runner';
import { playwrightLauncher } from '@web/test-runner-playwright';
import { BROWSER_ARGUMENTS, findBrowser } from './scripts/find-browser.mjs';
import { serveTypeScript } from './scripts/serve-typescript.mjs';
import { countingReporter } from './scripts/testing/browser-tests.mjs';
import { mediaMiddleware } from './test/support/media-server.mjs';

export default {
  files: 'test/**/*.test.js',
  nodeResolve: { browser: true, exportConditions: ['browser', 'production'] },
  plugins: [serveTypeScript()],
  middleware: [mediaMiddleware()],
  concurrency: 1,
  testsFinishTimeout: 600_000,
  testFramework: { config: { timeout: 60_000 } },
  browserStartTimeout: 120_000,
  testsStartTimeout: 120_000,
  reporters: [defaultReporter(), countingReporter()],
  browsers: [playwrightLauncher({ launchOptions: { executablePath: findBrowser(), args: BROWSER_ARGUMENTS } })],
};
