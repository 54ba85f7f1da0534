import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { LINK } from '../../fixtures/stored-v1.js';
import { settle } from '../../pages.js';
import { browser, published } from './site.js';

const PEOPLE =
  '<data-source name="people"><script type="text/csv">arm,n\na,1\nb,2\nb,3\nc,4\nc,5\nc,6</script></data-source>';
const boardPage = (attributes, content = '') =>
  published(
    `<script type="module" src="/dist/crossdeck.js"></script><data-board ${attributes}>${PEOPLE}${content}</data-board>`,
  );

/** A browser profile, whose tabs share their storage. It is closed after the test. */
async function profile(context) {
  const browserContext = await browser.newContext({ viewport: { width: 1400, height: 1000 } });
  browserContext.setDefaultTimeout(20_000);
  context.after(() => browserContext.close());
  return async (address) => {
    const page = await browserContext.newPage();
    await page.goto(address);
    await settle(page);
    return page;
  };
}

async function onBoard(page, run, argument) {
  const result = await page.locator('data-board').evaluate(run, argument);
  await settle(page);
  return result;
}

const count = (page) => onBoard(page, ({ board }) => board.count('people'));
const setFilter = (page, filter) => onBoard(page, ({ board }, spec) => board.filters.set(spec), filter);
const arm = (value) => ({ id: 'arm', from: 'people', variable: 'arm', values: [value] });
const reload = (page) => page.reload().then(() => settle(page));

test('a link over a stored state can be left, and does not come back over a change', async (context) => {
  const visit = await profile(context);
  const address = await boardPage('persist="local"');
  await setFilter(await visit(address), arm('a'));

  const first = await visit(address + LINK);
  assert.deepEqual([await count(first), await count(await visit(address))], [2, 1]);
  await first.getByRole('button', { name: 'Back to my view' }).click();
  assert.equal(await count(first), 1);

  const second = await visit(address + LINK);
  await setFilter(second, arm('c'));
  await reload(second);
  assert.deepEqual([await count(second), second.url()], [3, address]);
});

test('a link that is pasted into a page without persist opens, and can be undone', async (context) => {
  const visit = await profile(context);
  const page = await visit(await boardPage('', '<value-box></value-box>'));
  await setFilter(page, arm('a'));
  await page.evaluate((hash) => location.assign(hash), LINK);
  await page.waitForFunction(() => document.querySelector('value-box').value === 2);
  await onBoard(page, ({ board }) => board.undo());
  assert.equal(await count(page), 1);
});

test('the open page and tab survive a reload, and a route wins over the stored page', async (context) => {
  const visit = await profile(context);
  const address = await boardPage(
    'persist="local"',
    `<app-shell heading="Trial"><app-page name="start" label="Start"><p>At the start</p></app-page>
    <app-page name="labs" label="Labs"><tab-group><tab-panel label="One"><p>In one</p></tab-panel>
    <tab-panel label="Two"><p>In two</p></tab-panel></tab-group></app-page></app-shell>`,
  );
  const page = await visit(`${address}#/labs`);
  await page.getByRole('tab', { name: 'Two' }).click();
  await settle(page);
  await reload(page);
  await page.getByText('In two').waitFor();

  const withoutRoute = await visit(address);
  await withoutRoute.getByText('In two').waitFor();
  assert.equal(withoutRoute.url(), `${address}#/labs`);
  assert.ok(await (await visit(`${address}#/start`)).getByText('At the start').isVisible());
});

test('two tabs without sync both keep their filters', async (context) => {
  const visit = await profile(context);
  const address = await boardPage('persist="local"');
  const first = await visit(address);
  const second = await visit(address);
  await setFilter(first, arm('c'));
  // Storage reaches another tab a moment later.
  await second.waitForFunction(() => localStorage.length > 0);
  await setFilter(second, { from: 'people', variable: 'n', range: [null, 5] });
  await reload(second);
  assert.equal(await count(second), 2);
});

test('synchronised tabs that change one filter at the same moment end up equal', async (context) => {
  const visit = await profile(context);
  const address = await boardPage('sync');
  const pages = [await visit(address), await visit(address)];

  // Messages are held back until both tabs have made their change.
  for (const [index, page] of pages.entries()) {
    await page.evaluate(() => {
      const { postMessage } = BroadcastChannel.prototype;
      const held = [];
      BroadcastChannel.prototype.postMessage = function hold(message) {
        held.push(() => postMessage.call(this, message));
      };
      window.release = () => held.forEach((post) => post());
    });
    await setFilter(page, arm(['a', 'c'][index]));
    await onBoard(page, ({ board }, id) => board.part(id).set(true), `tab ${index}`);
  }
  for (const page of pages) await page.evaluate(() => window.release());

  const hasBoth = () => Object.keys(document.querySelector('data-board').board.saveState().parts).length === 2;
  for (const page of pages) await page.waitForFunction(hasBoth);
  assert.equal(await count(pages[0]), await count(pages[1]));
});

for (const [attributes, entriesInNewTab] of [
  ['', 0],
  ['persist="local"', 1],
]) {
  test(`the report survives a reload, and a new tab has ${entriesInNewTab} of it`, async (context) => {
    const visit = await profile(context);
    const address = await boardPage(
      attributes,
      '<report-menu></report-menu><viz-card x="arm" heading="Arms"></viz-card>',
    );
    const page = await visit(address);
    const press = (name) => page.getByRole('button', { name }).last().click();
    await press(/^More options/);
    await press('Add to report');
    await page.getByRole('textbox', { name: 'Note', exact: true }).waitFor();
    await press('Add to report');
    await page.getByRole('textbox', { name: 'Note on Arms' }).fill('Arm c is the largest');

    await reload(page);
    await press(/^Report/);
    const [download] = await Promise.all([page.waitForEvent('download'), press('Download report')]);
    assert.match(fs.readFileSync(await download.path(), 'utf8'), /Arms.*Arm c is the largest.*data:image\/svg/s);

    const other = await visit(address);
    await other.getByRole('button', { name: /^Report/ }).waitFor();
    assert.equal(await other.locator('report-menu .count').count(), entriesInNewTab);
  });
}

for (const hasNavigationApi of [true, false]) {
  test(`Back changes the page and keeps the work, ${hasNavigationApi ? 'with' : 'without'} the Navigation API`, async (context) => {
    const visit = await profile(context);
    const pages =
      '<app-page name="one" label="One"><p>In one</p></app-page><app-page name="two" label="Two"></app-page>';
    const page = await visit(await boardPage('persist="url local"', `<app-shell>${pages}</app-shell>`));
    if (!hasNavigationApi) {
      await page.addInitScript(() => Object.assign(window, { navigation: undefined }));
      await reload(page);
    }
    await setFilter(page, arm('a'));
    await page.getByRole('link', { name: 'Two', exact: true }).click();
    await setFilter(page, arm('c'));
    await page.goBack();
    await page.getByText('In one').waitFor();
    await settle(page);
    assert.equal(await count(page), 3);
    await reload(page);
    assert.equal(await count(page), 3);

    await page.evaluate((hash) => location.assign(hash), LINK);
    await page.getByRole('button', { name: 'Back to my view' }).waitFor();
  });
}
