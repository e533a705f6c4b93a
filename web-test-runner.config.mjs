import { playwrightLauncher } from '@web/test-runner-playwright';
import { serveTypeScript } from './scripts/serve-typescript.mjs';
import { mediaMiddleware } from './test/support/media-server.mjs';

export default {
  files: 'test/**/*.test.js',
  nodeResolve: { browser: true, exportConditions: ['browser', 'production'] },
  plugins: [serveTypeScript()],
  middleware: [mediaMiddleware()],
  concurrency: 1,
  testsFinishTimeout: 600_000,
  testFramework: { config: { timeout: 60_000 } },
  browsers: [playwrightLauncher({
    launchOptions: {
      executablePath: process.env.CHROME_PATH ?? '/usr/bin/chromium',
      args: ['--autoplay-policy=no-user-gesture-required', '--disable-gpu', '--disable-quic'],
    },
  })],
};
