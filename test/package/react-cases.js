// The apps are in apps/react/cases.tsx. Of the 60 sales, 20 are in each region, and 5 of those are of each product.
import assert from 'node:assert/strict';
import { settle } from '../pages.js';
import { bar, barsOf, checkbox, expectCount, press } from './cases.js';

const renders = (page, count) => page.getByRole('button', { name: `Renders: ${count}` });

export async function reactCases(run) {
  await run('hyphens', 'a hyphenated prop takes an object, a list and false', async (page) => {
    for (const card of await page.locator('viz-card').all()) {
      await card.scrollIntoViewIfNeeded();
      await expectCount(page, 60);
      assert.deepEqual(await barsOf(card), ['West', 'South', 'Up']);
    }
    assert.equal(await page.getByRole('button', { name: /^Add/ }).count(), 0);
  });

  await run('initialValues', "rendering again with an initial value leaves the viewer's changes", async (page) => {
    await checkbox(page, 'South').click();
    await bar(page, 'Tea').click();
    await renders(page, 1).click();
    await renders(page, 2).waitFor();
    await expectCount(page, 10);
  });

  await run('decliningTag', 'a tag that gets its old value inside the handler declines, each time', async (page) => {
    for (let round = 0; round < 2; round++) {
      await checkbox(page, 'South').click();
      await bar(page, 'Tea').click();
      await expectCount(page, 5);
      assert.equal(await checkbox(page, 'South').isChecked(), false);
    }
  });

  await run('decliningWrappers', 'a wrapper with a bound prop and its handler shows the prop', async (page) => {
    const changes = [
      () => checkbox(page, 'South').click(),
      () => checkbox(page, 'South').click(),
      () => bar(page, 'Tea').click(),
      () => page.locator('picks-selector').evaluate((picks) => picks.select({ variables: ['product'] })),
      () => page.getByRole('tab', { name: 'Two' }).click(),
    ];
    for (const [index, change] of changes.entries()) {
      await change();
      await renders(page, index + 1).waitFor();
      await expectCount(page, 5);
    }
    assert.deepEqual(await page.locator('picks-selector').evaluate(({ selected }) => selected.variables), ['region']);
    assert.equal(await page.getByRole('tab', { selected: true }).innerText(), 'One');
  });

  await run('slowHost', 'a host that follows a change later hears of it once', async (page) => {
    await checkbox(page, 'South').click();
    await page.waitForFunction(() => document.querySelector('data-filter').values.length === 2);
    await expectCount(page, 40);
    assert.equal(await renders(page, 1).count(), 1);
  });

  await run('lateRows', 'null is loading, an empty list is empty, and the filter waits for the rows', async (page) => {
    assert.deepEqual(await settle(page), []);
    assert.equal(await page.locator('viz-card [part=loading]').count(), 1);
    await press(page, 'No rows');
    await expectCount(page, 0);
    await page.locator('viz-card').getByText('No rows to show').waitFor();
    await press(page, 'Rows');
    await expectCount(page, 20);
  });

  await run('lateExtension', "an extension's wrapper keeps its props until the tag is defined", async (page) => {
    await page.locator('event-timeline').getByText('Stays').waitFor();
    await page.locator('event-timeline').getByText('Arrival').first().waitFor();
    assert.deepEqual(await settle(page), []);
  });

  await run('highcharts', 'without Highcharts, a chart that asks for it says how to install it', (page) =>
    page.getByText('npm install highcharts').waitFor(),
  );
}
