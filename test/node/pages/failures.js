// Failures that the sweep does not make: stalls, DuckDB's files, a redeploy, and a database that goes down.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { afterEach, test } from 'node:test';
import { accessFaults, open, settle } from '../../pages.js';
import { FAULTS, publish, routes } from './faults.js';
import { browser, dist } from './site.js';

const SCRIPT = '<script type="module" src="/dist/crossdeck.js"></script>';
const SOURCE = '<data-source name="adsl" src="a-adsl.csv"></data-source>';

const chunks = fs.readdirSync(path.join(dist, 'chunks')).filter((name) => name.endsWith('.js'));
const chunksNamed = (start) => chunks.filter((name) => name.startsWith(start)).map((name) => `/dist/chunks/${name}`);
const tryAgain = (page) => page.getByRole('button', { name: 'Try again' });
const countOf = (page) =>
  page
    .locator('value-box')
    .first()
    .evaluate(({ value }) => value);

function mendAll() {
  for (const url of Object.keys(routes)) delete routes[url];
}
afterEach(mendAll);

/** A page whose clock the test moves, so that nobody waits for a stall. */
async function openWithClock(context, html) {
  const profile = await browser.newContext();
  context.after(() => profile.close());
  await profile.clock.install();
  const page = await profile.newPage();
  await page.goto(publish('stall.html', SCRIPT + html), { waitUntil: 'commit' });
  return page;
}

test('a source that stalls says so, and can be asked for again', async (context) => {
  const asked = new Promise((resolve) => {
    routes['/a-adsl.csv'] = resolve;
  });
  const page = await openWithClock(context, `<data-board>${SOURCE}<value-box></value-box></data-board>`);
  await asked;
  await page.clock.fastForward(21_000);
  await page.getByText('adsl is taking long to load').waitFor();

  mendAll();
  await tryAgain(page).click();
  assert.deepEqual(await settle(page), []);
  assert.ok((await countOf(page)) > 0);
});

test('the viewer can go on without a source that stalls, and is told of its filter', async (context) => {
  const asked = new Promise((resolve) => {
    routes['/a-adae.csv'] = resolve;
  });
  const page = await openWithClock(
    context,
    `<data-board keys="cdisc">${SOURCE}<data-source name="adae" src="a-adae.csv"></data-source>
      <data-filter from="adae" variable="AESEV" values="Severe" lift></data-filter><value-box from="adsl"></value-box></data-board>`,
  );
  await asked;
  await page.waitForFunction(() => !document.querySelector('data-source').shadowRoot?.querySelector('progress'));
  await page.clock.fastForward(21_000);
  await page.getByRole('button', { name: 'Go on without it' }).click();
  assert.match((await settle(page)).join(), /not applied/);
  assert.ok((await countOf(page)) > 0);
});

test('a chunk that stalls holds nothing else up, and is used when it arrives after all', async (context) => {
  const [chunk] = chunksNamed('summary-table-');
  const asked = new Promise((resolve) => {
    routes[chunk] = (request, response) => resolve(response);
  });
  const views = '<value-box></value-box><data-table></data-table><summary-table variables="AGE"></summary-table>';
  const page = await openWithClock(context, `<data-board>${SOURCE}${views}</data-board>`);
  const response = await asked;
  await page.clock.fastForward(21_000);
  assert.match((await settle(page)).join(), /A part of Crossdeck could not be loaded/);
  await page.getByRole('columnheader', { name: /USUBJID/ }).waitFor();

  response.writeHead(200, { 'content-type': 'text/javascript' }).end(fs.readFileSync(path.join(dist, '..', chunk)));
  await page.locator('summary-table table').waitFor();
  assert.deepEqual(await settle(page), []);
});

test('no view shows unfiltered numbers while the code of a filter is on its way', async (context) => {
  const [chunk] = chunksNamed('layout-');
  const asked = new Promise((resolve) => {
    routes[chunk] = (request, response) => resolve(response);
  });
  const views = '<filter-input variable="SEX" values="F"></filter-input><value-box></value-box>';
  const page = await openWithClock(context, `<data-board>${SOURCE}${views}</data-board>`);
  const response = await asked;
  await page.waitForFunction(() => document.querySelector('value-box').shadowRoot);
  await page.waitForTimeout(1000);
  assert.ok((await countOf(page)) == null);

  response.writeHead(200, { 'content-type': 'text/javascript' }).end(fs.readFileSync(path.join(dist, '..', chunk)));
  assert.deepEqual(await settle(page), []);
  assert.equal(await countOf(page), 277);
});

test('after a redeploy, a menu far down the page says in sight that a reload is needed', async (context) => {
  const html = `<data-board>${SOURCE}<p style="height: 3000px"></p><viz-card x="ARM"></viz-card></data-board>`;
  const page = await open(browser, publish('redeploy.html', `${SCRIPT}<main><h1>Trial</h1>${html}</main>`));
  context.after(() => page.close());
  await page.locator('viz-card').scrollIntoViewIfNeeded();
  await page.locator('[part=mark]').first().waitFor();
  for (const url of chunksNamed('')) routes[url] = (request, response) => response.writeHead(404).end();

  await page.getByRole('button', { name: /^More options/ }).click();
  const reload = page.getByRole('button', { name: 'Reload the page' });
  const { y } = await reload.boundingBox();
  assert.ok(y >= 0 && y < page.viewportSize().height, `the button is at ${y}`);
  assert.deepEqual(await accessFaults(page), []);

  mendAll();
  await Promise.all([page.waitForEvent('load'), reload.press('Enter')]);
  assert.deepEqual(await settle(page), []);
});

test('an element with no board around it shows that it is missing', async (context) => {
  for (const url of chunksNamed('markdown-')) routes[url] = FAULTS[503];
  const page = await open(browser, publish('alone.html', `${SCRIPT}<markdown-text># Title</markdown-text>`));
  context.after(() => page.close());
  await page.locator('markdown-text').waitFor();
  const notice = await page
    .locator('markdown-text')
    .evaluate((element) => getComputedStyle(element, '::before').content);
  assert.equal(notice, '"This part of the page could not be loaded."');
});

test('a failure of any of DuckDB’s files is named once, and a retry starts it', async (context) => {
  const database = 'database="duckdb" database-url="/duckdb/"';
  const address = publish(
    'duckdb.html',
    `${SCRIPT}<data-board><data-source name="adsl" src="a-adsl.csv" ${database}></data-source>
      <data-source name="adae" src="a-adae.csv" ${database}></data-source><value-box from="adsl"></value-box></data-board>`,
  );
  const page = await browser.newPage();
  context.after(() => page.close());
  const cases = [
    ['duckdb-browser-eh.worker.js', 'an HTML fallback', /DuckDB could not be started/],
    ['duckdb-eh.wasm', 503, /the server answered 503/],
    ['duckdb-eh.wasm', 'an HTML fallback', /served as text\/html/],
    ['duckdb-eh.wasm', 'cut off', /its download was cut off/],
  ];
  for (const [file, fault, reason] of cases) {
    mendAll();
    routes[`/duckdb/${file}`] = FAULTS[fault];
    await page.goto(address);
    await settle(page);
    assert.match(await page.getByRole('alert').innerText(), reason);
  }

  mendAll();
  await tryAgain(page).click();
  assert.deepEqual(await settle(page), []);
  assert.ok((await countOf(page)) > 0);
});
