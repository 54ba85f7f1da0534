// Starts each command that the README gives, in a fresh clone, and looks at what it draws.
// CI calls `npm test` itself, and package.test.js covers `npm pack` and the install from git.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { after, test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { root } from '../../scripts/run.js';
import { freePorts, serve } from '../../scripts/serve.js';
import { assertSound, examplesIn, launch, open, settle } from '../pages.js';
import { command, scratch } from './installed.js';

const timeout = 600_000;
const browser = await launch();
after(() => browser.close());

const clone = path.join(scratch, 'clone');
command(scratch, 'git', 'clone', '--quiet', root, clone);
const flightsFolder = path.join(clone, 'examples/flights/data');

/** Starts a server in the clone, stops it when the test ends, and resolves to the address that it prints. */
function start(context, [name, ...args], env = {}) {
  const child = spawn(name, args, { cwd: clone, detached: true, env: { ...process.env, ...env } });
  // npm starts the server as a child of its own, so the whole process group has to end.
  context.after(() => child.exitCode === null && process.kill(-child.pid));
  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk) => {
      output += chunk;
      const address = /http:\/\/(127\.0\.0\.1|localhost):\d+\//.exec(output)?.[0];
      if (address) resolve(address.replace('localhost', '127.0.0.1'));
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.on('exit', () => reject(new Error(`${name} ${args.join(' ')} ended early:\n${output}`)));
  });
}

async function assertDraws(page) {
  await page.locator('[part=mark]').first().waitFor({ timeout: 120_000 });
  await assertSound(page);
}

/** Runs in Storybook's frame. It switches stories as the sidebar does, since each reload would fetch every module anew. */
function showStory(storyId) {
  const channel = window.__STORYBOOK_ADDONS_CHANNEL__;
  return new Promise((resolve) => {
    channel.on('storyFinished', (result) => result.storyId === storyId && resolve(result.status));
    channel.emit('setCurrentStory', { storyId, viewMode: 'story' });
  });
}

test('the README gives no command that is not tried', () => {
  const readme = fs.readFileSync(path.join(root, 'README.md'), 'utf8');
  const given = new Set(readme.match(/\b(npm run|npx crossdeck|npm) [a-z:]+/g));
  const tried = ['npm test', 'npm pack', 'npm start', 'npm run storybook', 'npm run build'];
  tried.push('npx crossdeck build', 'npx crossdeck explore');
  assert.deepEqual(
    [...given].filter((each) => !tried.includes(each)),
    [],
  );
});

test('npm run storybook installs what it needs, and draws a story of every element', { timeout }, async (context) => {
  const [port] = await freePorts(1);
  const address = await start(context, ['npm', 'run', 'storybook', '--', '--port', String(port)]);

  // The first thing that a visitor sees.
  const home = await open(browser, address);
  const preview = home.frameLocator('#storybook-preview-iframe');
  await preview.locator('[part=mark]').first().waitFor({ timeout: 180_000 });
  await home.close();

  const { entries } = await (await fetch(`${address}index.json`)).json();
  const stories = Object.values(entries).filter(({ type, name }) => type === 'story' && name !== 'Mistake');
  const firstOfEachFile = stories.filter(({ title }, index) => title !== stories[index - 1]?.title);
  assert.ok(firstOfEachFile.length > 30);
  const page = await open(browser, `${address}iframe.html?id=${stories.at(-1).id}&viewMode=story`);
  await page.locator('data-board').first().waitFor({ state: 'attached', timeout: 120_000 });
  for (const { id } of firstOfEachFile) {
    assert.equal(await page.evaluate(showStory, id), 'success', id);
    await page.locator('data-board').first().waitFor({ state: 'attached' });
    assert.deepEqual(await settle(page), [], id);
    assert.equal(await page.locator('vite-error-overlay').count(), 0, id);
  }
  assert.deepEqual(page.errors, []);
});

test('npm start draws the demo', { timeout }, async (context) => {
  const address = await start(context, ['npm', 'start'], { PORT: '0' });
  await assertDraws(await open(browser, address));
});

test("npm run build writes a bundle that draws the README's page", { timeout }, async (context) => {
  command(clone, 'npm', 'run', 'build');
  const server = await serve({ '/dist/': path.join(clone, 'dist'), '/': flightsFolder });
  context.after(server.close);
  await assertDraws(await open(browser, `${server.origin}/`, { html: examplesIn('README.md')[0] }));
});

test('npx crossdeck explore draws a dashboard for a file', { timeout }, async (context) => {
  const file = path.join(flightsFolder, 'airports.csv');
  const address = await start(context, ['npx', 'crossdeck', 'explore', file, '--port', '0']);
  await assertDraws(await open(browser, address));
});

test('npx crossdeck build writes one file that draws from disk', { timeout }, async () => {
  const file = path.join(scratch, 'survey.html');
  const spec = 'examples/survey/dashboard.yaml';
  command(clone, 'npx', 'crossdeck', 'build', spec, '--single-file', '--out', file);
  await assertDraws(await open(browser, pathToFileURL(file).href));
});
