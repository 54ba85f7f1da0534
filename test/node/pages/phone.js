import assert from 'node:assert/strict';
import { test } from 'node:test';
import { accessFaults, open, settle } from '../../pages.js';
import { board, HEAD, PHONE, visit } from './embedded.js';
import { browser, site } from './site.js';

const PARAGRAPH = `<p>${'Some words of an article. '.repeat(10)}</p>`;
/** The rule that docs/theming.md gives for the time before the module has loaded. */
const PLACEHOLDER = '<style>data-board:not(:defined) { display: block; min-height: 100vh; visibility: hidden }</style>';
const PENGUINS = `<data-board><data-source name="p" src="penguins.json"></data-source>
  <data-filter from="p" variable="Island"></data-filter><data-filter from="p" variable="Body Mass (g)"></data-filter>
  <data-transform name="males" from="p" where='Sex == "MALE"'></data-transform>
  <filter-panel></filter-panel><value-box from="p"></value-box><picks-selector name="x" datasets="p"></picks-selector>
  <viz-card x="@x"></viz-card><viz-card from="p" type="histogram" x="Body Mass (g)"></viz-card></data-board>`;

test('on a phone the filter panel starts closed, and says how many filters are active', async (context) => {
  const filters = `<data-filter from="trees" variable="kind" values="Ash"></data-filter>
    <data-filter from="trees" variable="x"></data-filter><data-filter from="trees" variable="y" range="0, 9" enabled="false"></data-filter>`;
  const page = await visit(
    context,
    board(`${filters}<filter-panel></filter-panel><viz-card x="kind"></viz-card>`),
    PHONE,
  );
  assert.ok((await page.locator('filter-panel').boundingBox()).height < 60);
  assert.deepEqual(await accessFaults(page, 'filter-panel'), []);

  await page.locator('[part=mark]').first().tap();
  const button = page.getByRole('button', { name: 'Filters 2 active', expanded: false });
  await button.press('Enter');
  assert.equal(await page.locator('[part=filter]:visible').count(), 3);

  await page.keyboard.press('Enter');
  await page.setViewportSize({ width: 1000, height: 800 });
  assert.deepEqual([await page.locator('[part=filter]:visible').count(), await button.count()], [3, 0]);
});

const PAGES = { alone: PENGUINS, 'in an article': PLACEHOLDER + PARAGRAPH + PENGUINS + PARAGRAPH.repeat(3) };

for (const [name, html] of Object.entries(PAGES)) {
  test(`a board ${name} hardly shifts while it loads on a phone`, async (context) => {
    const page = await open(browser, 'about:blank', PHONE);
    context.after(() => page.close());
    const painted = () =>
      page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));

    // Code and data arrive only once the page has been painted without them.
    await page.route(/\.(js|json)$/, (route) => painted().then(() => route.continue()));
    await page.route('**/phone.html', (route) =>
      route.fulfill({ contentType: 'text/html', body: `<!doctype html>${HEAD}${html}` }),
    );
    await page.addInitScript(() => {
      window.shift = 0;
      const observer = new PerformanceObserver((list) => {
        for (const { value } of list.getEntries()) window.shift += value;
      });
      observer.observe({ type: 'layout-shift', buffered: true });
    });
    await page.goto(`${site.origin}/phone.html`);
    assert.deepEqual(await settle(page), []);
    await painted();

    const shift = await page.evaluate(() => window.shift);
    assert.ok(shift < 0.1, `The layout shift is ${shift}.`);
  });
}
