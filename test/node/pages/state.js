import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { LINK } from '../../fixtures/stored-v1.js';
import { accessFaults, assertSound, open, settle } from '../../pages.js';
import { browser, published } from './site.js';

const board = (attributes) =>
  published(`<script type="module" src="/dist/crossdeck.js"></script><main><h1>People</h1><data-board ${attributes}>
    <data-source name="people"><script type="text/csv">arm,at
a,2024-03-01T23:30:00Z
b,2024-03-02T00:30:00Z
b,2024-03-02T23:30:00Z
c,2024-03-03T00:30:00Z</script></data-source>
    <snapshot-menu></snapshot-menu><value-box></value-box><viz-card x="arm"></viz-card></data-board></main>`);
const count = async (page) => {
  await settle(page);
  return page.locator('value-box').evaluate(({ value }) => value);
};
const choose = (page, index) => page.locator('[part=mark]').nth(index).click();

test("a link holds the state in any zone, and leaves history and the host's route alone", async () => {
  const page = await open(browser, `${await board('persist="url"')}#/report?tab=2`);
  const entries = await page.evaluate(() => history.length);
  await choose(page, 0);
  await choose(page, 1);
  await page
    .locator('data-board')
    .evaluate((element) =>
      element.board.filters.set({ from: 'people', variable: 'at', range: ['2024-03-02', '2024-03-02'] }),
    );
  assert.equal(await count(page), 2);
  const address = await page.evaluate(() => location.href);
  assert.match(address, /#\/report\?tab=2&crossdeck=[\w-]+$/);
  assert.equal(await page.evaluate(() => history.length), entries);

  const other = await open(browser, 'about:blank', { timezoneId: 'Pacific/Auckland' });
  await other.addInitScript(() => {
    window.shown = new Set();
    const note = () => {
      window.shown.add(document.querySelector('value-box')?.value ?? null);
      return setTimeout(note);
    };
    note();
  });
  await other.goto(address);
  assert.equal(await count(other), 2);
  assert.equal(await other.evaluate(() => window.shown.has(4)), false);
  await assertSound(other);
});

test('a link of version 1 opens, and a damaged one is reported and left alone', async () => {
  const address = await board('persist="url"');
  assert.equal(await count(await open(browser, address + LINK)), 2);
  const page = await open(browser, address + LINK.slice(0, -12));
  await choose(page, 0);
  assert.match((await settle(page)).join(), /cut off or damaged/);
  assert.deepEqual([await count(page), await page.evaluate(() => location.hash)], [1, LINK.slice(0, -12)]);
});

test('sync keeps tabs in step, and storage survives a reload', async () => {
  const address = await board('persist="local" sync');
  const context = await browser.newContext();
  const first = await context.newPage();
  const second = await context.newPage();
  for (const page of [first, second]) await page.goto(address).then(() => settle(page));
  await choose(second, 1);
  await first.waitForFunction(() => document.querySelector('value-box').value === 2);
  await second.close();
  await first.reload();
  assert.equal(await count(first), 2);
});

test('a state goes through a downloaded file, and a broken file is refused', async () => {
  const page = await open(browser, await board(''));
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  await choose(page, 1);
  await press('Snapshots');
  assert.deepEqual(await accessFaults(page), []);
  const [download] = await Promise.all([page.waitForEvent('download'), press('Download')]);
  await press('Reset to the start');
  assert.equal(await count(page), 4);
  await press('Snapshots');
  const upload = (buffer) =>
    page.locator('[type=file]').setInputFiles({ name: 'state.json', mimeType: 'application/json', buffer });
  await upload(Buffer.from('{'));
  await page.locator('snapshot-menu').getByText('not valid JSON').waitFor();
  await upload(fs.readFileSync(await download.path()));
  await page.waitForFunction(() => document.querySelector('value-box').value === 2);
});
