import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertSound, open, settle } from '../../pages.js';
import { differenceOf } from '../helpers.js';
import { browser, examples } from './site.js';

const boardWith = (attributes) =>
  open(browser, `${examples.origin}/examples/trial/page`, {
    html: `<script type="module" src="/dist/crossdeck.js"></script><data-board>
      <data-source name="adsl" src="data/a-adsl.csv" primary-key="USUBJID" ${attributes}></data-source>
      <data-source name="adae" src="data/a-adae.csv" ${attributes}></data-source><data-link parent="adsl" child="adae"></data-link>
      <data-filter from="adsl" variable="AGE" range="50,"></data-filter><filter-panel></filter-panel><value-box from="adsl" stat="median" of="AGE"></value-box>
      <viz-card from="adae" x="AESEV"></viz-card><viz-card type="boxplot" from="adsl" x="ARM" y="AGE"></viz-card>
      <data-table from="adsl" columns="USUBJID, AGE, TRTSDT" order-by="-AGE"></data-table></data-board>`,
  });

test('with two attributes on its sources, a page runs in DuckDB-WASM and shows the same', async () => {
  const figures = [];
  for (const attributes of ['', 'database="duckdb" database-url="/duckdb/"']) {
    const page = await boardWith(attributes);
    await settle(page);
    await page.locator('[part=mark]').last().waitFor();
    await page.locator('[part=mark]').first().click();
    await assertSound(page);
    figures.push(
      await page.locator('value-box, viz-card, data-table').evaluateAll((views) => views.map(({ data }) => data)),
    );
    assert.equal(page.workers().length, attributes ? 1 : 0);
    await page.close();
  }
  assert.ok(figures[0].every(({ length }) => length));
  assert.equal(differenceOf(figures[1], figures[0]), undefined);
});

test('a folder without DuckDB is named', async () => {
  const page = await boardWith('database="duckdb" database-url="/nowhere"');
  assert.match((await settle(page)).join(), /DuckDB could not be started. Serve .* from \/nowhere\//);
  await page.close();
});
