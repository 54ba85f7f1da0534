import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { root } from '../../../scripts/run.js';
import { assertSound, examplesIn, open, showAll } from '../../pages.js';
import { browser, site } from './site.js';

const files = [
  'README.md',
  ...fs
    .readdirSync(`${root}/docs`)
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

for (const file of files) {
  for (const [index, example] of examplesIn(file).entries()) {
    test(`example ${index + 1} of ${file} draws every view, with no problem`, async () => {
      const page = await open(browser, `${site.origin}/`, {
        html: `${example}<script type="module" src="dist/crossdeck.js"></script>`,
      });
      await showAll(page);
      await assertSound(page);
      assert.ok((await page.locator('[part~=card]').count()) > 0);
      // A view in a closed tab is not drawn until the tab is opened.
      assert.equal(await page.locator('.skeleton:visible, [part=empty], [part=problem]').count(), 0);
      await page.close();
    });
  }
}
