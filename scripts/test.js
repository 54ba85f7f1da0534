// Runs the Node tests, then the browser tests.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { browserPath } from './browser.js';
import { attempt, root } from './run.js';

const nodeTests = fs
  .readdirSync(path.join(root, 'test/node'), { recursive: true })
  .filter((name) => name.endsWith('.test.js'))
  .map((name) => path.join('test/node', name));

const env = { CHROME_PATH: browserPath() };
// On two cores, Node would run one file at a time, though the page tests spend much of theirs waiting.
const concurrency = Math.max(2, os.availableParallelism() - 1);
const options = ['--import', 'tsx', '--test', `--test-concurrency=${concurrency}`, '--test-reporter=spec'];
const inNode = attempt(process.execPath, [...options, ...nodeTests], env);
const inBrowser = attempt('npx', ['web-test-runner'], env);
process.exit(inNode && inBrowser ? 0 : 1);
