import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner-chrome';
import { sendKeysPlugin, sendMousePlugin, setViewportPlugin } from '@web/test-runner-commands/plugins';
import { browserArguments, browserPath } from './scripts/browser.js';
import { WebKitLauncher } from './scripts/webkit/launcher.js';

const { FIREFOX_PATH, WEBKIT_DRIVER } = process.env;

function createLauncher() {
  if (WEBKIT_DRIVER) return new WebKitLauncher(WEBKIT_DRIVER);
  if (FIREFOX_PATH) return chromeLauncher({ launchOptions: { browser: 'firefox', executablePath: FIREFOX_PATH } });
  return chromeLauncher({ launchOptions: { executablePath: browserPath(), args: browserArguments } });
}

export default {
  files: 'test/browser/**/*.test.js',
  // With "localhost" or "127.0.0.1" the runner listens on every interface.
  hostname: '127.1',
  nodeResolve: { exportConditions: ['production'] },
  // Real mouse and keys reach only the page in front.
  concurrency: 1,
  testFramework: { config: { timeout: 30000 } },
  testsFinishTimeout: 180000,
  browsers: [createLauncher()],
  plugins: [
    esbuildPlugin({ ts: true, target: 'es2022', tsconfig: 'tsconfig.json' }),
    sendKeysPlugin(),
    sendMousePlugin(),
    setViewportPlugin(),
  ],
};
