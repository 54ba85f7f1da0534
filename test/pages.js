// For tests that drive whole pages.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { browserArguments, browserPath } from '../scripts/browser.js';
import { root } from '../scripts/run.js';

export const launch = () => chromium.launch({ executablePath: browserPath(), args: browserArguments });

/** Waits for every board of a page, and gives their problems. */
export function settle(page, tag = 'data-board') {
  return page.evaluate(async (name) => {
    await customElements.whenDefined(name);
    const boards = [...document.querySelectorAll(name)].map(({ board }) => board);
    await Promise.all(boards.map((board) => board.settled()));
    return boards.flatMap((board) => board.problems.map(({ message }) => message));
  }, tag);
}

/** A new page, whose `errors` are all that it throws or logs as one. With `html`, that is what the address serves. */
export async function open(browser, address, { html, ...options } = {}) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 1000 }, ...options });
  page.setDefaultTimeout(20_000);
  page.errors = [];
  page.on('pageerror', (error) => page.errors.push(error.message));
  page.on(
    'console',
    (message) =>
      message.type() === 'error' && !message.location().url.endsWith('favicon.ico') && page.errors.push(message.text()),
  );
  if (html) {
    await page.route(address, (route) =>
      route.fulfill({
        contentType: 'text/html; charset=utf-8',
        body: `<!doctype html><html lang="en"><title>Test</title>${html}`,
      }),
    );
  }
  await page.goto(address);
  return page;
}

export async function assertSound(page, tag) {
  assert.deepEqual([await settle(page, tag), page.errors], [[], []]);
}

/** Makes the viewport as tall as the page, so that no view is off screen. */
export async function showAll(page) {
  for (let round = 0; round < 2; round++) {
    await settle(page);
    const height = await page.evaluate(() => document.documentElement.scrollHeight);
    await page.setViewportSize({ width: page.viewportSize().width, height });
  }
  await settle(page);
}

/** What axe finds wrong in a page, or in a part of it. */
export async function accessFaults(page, within = 'html') {
  await page.evaluate(fs.readFileSync(path.join(root, 'node_modules/axe-core/axe.min.js'), 'utf8'));
  const { violations } = await page.evaluate((selector) => window.axe.run(selector), within);
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`);
}

/** The HTML examples of a Markdown file. */
export const examplesIn = (file) =>
  [...fs.readFileSync(path.join(root, file), 'utf8').matchAll(/^```html\n([^]*?)^```/gm)].map(([, html]) => html);
