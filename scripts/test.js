// Runs the Node tests, then the browser tests.
import fs from 'node:fs';
import path from 'node:path';
import { browserPath } from './browser.js';
import { attempt, root } from './run.js';

const nodeTests = fs
  .readdirSync(path.join(root, 'test/node'), { recursive: true })
  .filter((name) => name.endsWith('.test.js'))
  .map((name) => path.join('test/node', name));

const env = { CHROME_PATH: browserPath() };
const inNode = attempt(process.execPath, ['--import', 'tsx', '--test', '--test-reporter=spec', ...nodeTests], env);
const inBrowser = attempt('npx', ['web-test-runner'], env);
process.exit(inNode && inBrowser ? 0 : 1);
