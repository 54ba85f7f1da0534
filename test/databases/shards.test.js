import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startCluster } from '../../scripts/clickhouse/cluster.js';
import { fillShop, serveShop } from '../../scripts/clickhouse/shop.js';
import { assertSound, launch, open, settle } from '../pages.js';

test('a dashboard over two shards shows the loss of one, never a partial count, and recovers', async (context) => {
  const cluster = await startCluster();
  context.after(cluster.stop);
  await fillShop(cluster, 20_000);
  const server = await serveShop(cluster);
  const browser = await launch();
  context.after(() => {
    server.close();
    return browser.close();
  });
  /** Counts on each shard apart, with the region's stores written out. */
  async function salesIn(region) {
    const stores = (await cluster.onBoth(`SELECT id FROM stores_shard WHERE region = '${region}'`))
      .join('')
      .trim()
      .split('\n');
    return (await cluster.onBoth(`SELECT count() FROM sales_shard WHERE store IN (${stores})`))
      .map(Number)
      .reduce((a, b) => a + b);
  }
  const north = await salesIn('North');
  const east = await salesIn('East');

  const page = await open(browser, server.origin);
  await assertSound(page);
  await page.locator('#count [part=value]').evaluate((figure) => {
    window.shown = new Set();
    const note = () => window.shown.add(Number(figure.textContent.replace(/\D/g, '')));
    new MutationObserver(note).observe(figure, { subtree: true, characterData: true, childList: true });
    note();
  });
  const choose = (region) => page.locator(`#region [part=mark][aria-label^=${region}]`).click();
  await choose('North');
  await assertSound(page);

  await cluster.shards[1].stop();
  await choose('East');
  assert.match((await settle(page)).join(), /out of date.*shard of ClickHouse cannot be reached/);
  await page.locator('#count').getByText('Out of date', { exact: true }).waitFor();
  assert.match(await page.getByRole('alert').innerText(), /shard of ClickHouse cannot be reached/);
  assert.equal(await page.locator('#category [part=mark]').count(), 6);

  await cluster.shards[1].start();
  await page.waitForFunction(() => !document.querySelector('data-board').board.problems.length, null, {
    timeout: 60_000,
  });
  await settle(page);
  assert.deepEqual(await page.evaluate(() => [...window.shown]), [20_000, north, east]);
});
