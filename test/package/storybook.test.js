import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { root } from '../../scripts/run.js';
import { serve } from '../../scripts/serve.js';
import { accessFaults, launch, open, settle } from '../pages.js';
import { command, scratch } from './installed.js';

test('every story opens with no error, and axe finds nothing in it, light or dark', async (context) => {
  const folder = path.join(scratch, 'storybook');
  command(
    root,
    'npx',
    'storybook',
    'build',
    '--disable-telemetry',
    '--quiet',
    '--config-dir',
    'stories/.storybook',
    '--output-dir',
    folder,
  );
  const entries = Object.values(JSON.parse(fs.readFileSync(path.join(folder, 'index.json'), 'utf8')).entries);
  const server = await serve({ '/': folder });
  const browser = await launch();
  context.after(() => {
    server.close();
    return browser.close();
  });

  const tags = JSON.parse(fs.readFileSync(path.join(root, 'custom-elements.json'), 'utf8')).modules.map(
    ({ declarations }) => declarations[0].tagName,
  );
  assert.deepEqual(
    tags.filter((tag) => !entries.some(({ title, type }) => type === 'docs' && title.endsWith(tag))),
    [],
    'elements with no page',
  );

  const page = await open(browser, `${server.origin}/iframe.html`, { viewport: { width: 1200, height: 2600 } });
  for (const { id, type, name } of entries) {
    await context.test(id, { timeout: 60_000 }, async () => {
      page.errors.length = 0;
      await page.goto(`${server.origin}/iframe.html?id=${id}&viewMode=${type}`);
      await page.locator('data-board').first().waitFor({ state: 'attached' });
      const problems = await settle(page);
      if (type === 'story') assert.equal(problems.length > 0, name === 'Mistake', problems.join());
      for (const theme of type === 'story' ? ['light', 'dark'] : []) {
        await page.evaluate((scheme) => (document.documentElement.style.colorScheme = scheme), theme);
        assert.deepEqual(await accessFaults(page, '#storybook-root'), []);
      }
      assert.deepEqual(page.errors, []);
    });
  }
});
