import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { open } from '../../pages.js';
import { browser, published } from './site.js';

const ROWS = Array.from({ length: 120 }, (_, index) => `${index},${index % 2 ? 'Skin,Rash' : 'Lung,Cough'}`);
const SOURCE = `<data-source name="d" set="Pilot" labels='{"term": "Reported term"}'>
<script type="text/csv">n,organ,term\n${ROWS.join('\n')}</script></data-source>`;

/** Adds a view to the report, and opens the downloaded file. */
async function reportOf(view) {
  const html = `<script type="module" src="dist/crossdeck.js"></script><data-board>${SOURCE}${view}</data-board>`;
  const page = await open(browser, await published(html));
  const press = (name) => page.getByRole('button', { name }).last().click();
  await press(/^More options/);
  await press('Add to report');
  await page.getByRole('textbox', { name: 'Note', exact: true }).waitFor();
  await press('Add to report');
  const [download] = await Promise.all([page.waitForEvent('download'), press('Download report')]);
  await page.setContent(fs.readFileSync(await download.path(), 'utf8'));
  return page;
}

test('a report has the labels of a cut table, and says how many rows it has', async () => {
  const page = await reportOf('<data-table where="n >= 10" order-by="-n" footer="Draft"></data-table>');
  assert.deepEqual(await page.locator('th').allTextContents(), ['n', 'organ', 'Reported term']);
  assert.equal(await page.locator('tbody tr').count(), 50);
  assert.equal(await page.locator('td').first().textContent(), '119');
  assert.deepEqual(await page.locator('p').allTextContents(), [
    'Data: Pilot',
    'n ≥ 10',
    'The first 50 of 110 rows',
    'Draft',
  ]);
});

test('a report keeps the nesting of a summary table', async () => {
  const page = await reportOf('<summary-table variables="organ, term" nested></summary-table>');
  const indentOf = (name) =>
    page.getByRole('rowheader', { name }).evaluate((cell) => parseFloat(getComputedStyle(cell).paddingLeft));
  assert.ok((await indentOf('Rash')) > (await indentOf('Skin')));
  assert.match(await page.locator('thead').textContent(), /\(N = 120\)/);
});
