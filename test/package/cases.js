// What the cases of React and Vue share. They run under Vite's dev server, in a project that has installed the kit.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { freePorts } from '../../scripts/serve.js';
import { open, settle } from '../pages.js';

/** Copies a framework's cases into its example, whose build then checks their types too. */
export function addCases(folder, host) {
  const cases = new URL(`apps/${host}`, import.meta.url);
  if (!fs.existsSync(cases)) return;
  fs.cpSync(cases, path.join(folder, 'src'), { recursive: true });
  const page = fs.readFileSync(path.join(folder, 'index.html'), 'utf8');
  fs.writeFileSync(path.join(folder, 'cases.html'), page.replace('src/main', 'src/cases'));
}

/** Starts the project's own Vite. Returns a function that runs one case as a test, on a page of its own. */
export async function startCases(context, browser, folder) {
  const vite = await import(pathToFileURL(createRequire(path.join(folder, 'package.json')).resolve('vite')));
  const [port] = await freePorts(1);
  const server = await vite.createServer({ root: folder, logLevel: 'silent', server: { host: '127.0.0.1', port } });
  await server.listen();
  context.after(() => server.close());

  return (name, title, check) =>
    context.test(title, async () => {
      const page = await open(browser, 'about:blank');
      const litWarnings = [];
      page.on('console', (message) => message.text().includes('lit.dev/msg') && litWarnings.push(message.text()));
      await page.goto(`http://127.0.0.1:${port}/cases.html?${name}`, { timeout: 120_000 });
      await page.locator('data-board').waitFor({ state: 'attached' });
      await settle(page);
      await check(page);
      assert.deepEqual(page.errors, []);
      assert.deepEqual(
        litWarnings.filter((text) => !text.includes('dev mode')),
        [],
      );
      await page.close();
    });
}

/** Waits until the board, and a host that answers its events, have come to rest at a count of rows. */
export async function expectCount(page, count) {
  await page.waitForFunction((wanted) => document.querySelector('value-box').value === wanted, count);
  assert.deepEqual(await settle(page), []);
  await page.evaluate(() => new Promise(requestAnimationFrame));
  await settle(page);
  assert.equal(await page.locator('value-box').evaluate(({ value }) => value), count);
}

export const checkbox = (page, label) => page.getByRole('checkbox', { name: new RegExp(`^${label}`) });
export const bar = (page, label) => page.locator(`[part=mark][aria-label^=${label}]`);
export const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

/** The first word of each bar's label, from left to right. */
export const barsOf = (card) =>
  card
    .locator('[part=mark]')
    .evaluateAll((marks) =>
      marks
        .sort((a, b) => a.getBoundingClientRect().x - b.getBoundingClientRect().x)
        .map((mark) => /\w+/.exec(mark.getAttribute('aria-label'))[0]),
    );
