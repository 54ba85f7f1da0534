// The apps are in apps/vue/Cases.vue. Of the 60 sales, 20 are in each region, and 5 of those are of each product.
import assert from 'node:assert/strict';
import { bar, barsOf, checkbox, expectCount, press } from './cases.js';

export async function vueCases(run) {
  await run('hyphens', 'a hyphenated binding takes an object, a list and false', async (page) => {
    await expectCount(page, 60);
    assert.deepEqual(await barsOf(page.locator('viz-card')), ['West', 'South', 'Up']);
    assert.equal(await page.getByRole('button', { name: /^Add/ }).count(), 0);
  });

  await run('declining', 'assigning the old values to a ref declines, each time', async (page) => {
    for (let round = 0; round < 2; round++) {
      await checkbox(page, 'South').click();
      await expectCount(page, 20);
    }
  });

  await run('initialValues', "rendering again leaves the viewer's change, and changed rows are seen", async (page) => {
    await checkbox(page, 'South').click();
    await page.getByText('Changes: 1').waitFor();
    await expectCount(page, 40);
    await press(page, 'Push');
    await expectCount(page, 41);
    await press(page, 'Edit');
    await expectCount(page, 40);
  });

  await run(
    'keepAlive',
    'KeepAlive keeps the selection and the filter, and sees rows that came meanwhile',
    async (page) => {
      await checkbox(page, 'South').click();
      await bar(page, 'Tea').click();
      await expectCount(page, 10);
      await press(page, 'Toggle');
      await page.locator('data-board').waitFor({ state: 'detached' });
      await press(page, 'Push');
      await press(page, 'Toggle');
      await expectCount(page, 11);
    },
  );
}
