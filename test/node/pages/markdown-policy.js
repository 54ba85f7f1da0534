import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertSound, open } from '../../pages.js';
import { browser, published } from './site.js';

test('Markdown decodes named entities in a page that requires Trusted Types', async () => {
  const html = `<script type="module" src="dist/crossdeck.js"></script>
    <data-board><markdown-text text="5 &amp;micro;g"></markdown-text></data-board>`;
  const headers = { 'content-security-policy': "require-trusted-types-for 'script'; trusted-types lit-html" };
  const page = await open(browser, await published(html, headers));
  assert.equal(await page.locator('markdown-text p').textContent(), '5 µg');
  await assertSound(page);
  await page.close();
});
