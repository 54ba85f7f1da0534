// Fails each request of a full dashboard in turn.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { root } from '../../../scripts/run.js';
import { settle } from '../../pages.js';
import { FAULTS, publish, routes } from './faults.js';
import { browser, folder } from './site.js';

const square = (id, x) => ({
  type: 'Feature',
  id,
  geometry: { type: 'Polygon', coordinates: [JSON.parse(`[[${x},0],[${x},1],[${x + 1},1],[${x + 1},0],[${x},0]]`)] },
});
const FILES = {
  'sweep-people.csv': 'id,age,site,country\n1,30,A,FRA\n2,45,A,DEU\n3,60,B,FRA\n4,75,B,ITA\n5,80,B,DEU\n',
  'sweep-events.json': JSON.stringify([1, 2, 3, 4, 4, 5].map((id, day) => ({ id, day, grade: day % 2 ? 'x' : 'y' }))),
  'sweep-doses.csv.gz': gzipSync('id,dose\n1,10\n3,20\n4,40\n'),
  'sweep-sites.json': JSON.stringify({ type: 'FeatureCollection', features: [square('A', 0), square('B', 1)] }),
};
for (const [name, content] of Object.entries(FILES)) fs.writeFileSync(path.join(folder, name), content);

/** The rules that the docs give for a page whose kit does not load. */
const [, START_UP_STYLES] = /```css\n([^`]*)```/.exec(fs.readFileSync(path.join(root, 'docs/failures.md'), 'utf8'));

const address = publish(
  'sweep.html',
  `<link rel="icon" href="data:,"><style>${START_UP_STYLES}</style><script type="module" src="/dist/crossdeck.js"></script>
  <data-board id="sweep" persist="url local">
    <data-source name="people" src="sweep-people.csv" primary-key="id"></data-source>
    <data-source name="events" src="sweep-events.json"></data-source>
    <data-source name="doses" src="sweep-doses.csv.gz"></data-source>
    <data-link parent="people" child="events"></data-link><data-link parent="people" child="doses"></data-link>
    <data-transform name="late" from="events" where="day > 2"></data-transform>
    <snapshot-menu></snapshot-menu>
    <app-shell heading="Study"><app-page name="overview" from="people">
      <filter-panel></filter-panel><filter-input variable="site"></filter-input>
      <value-box id="count"></value-box><value-box from="late"></value-box><value-box from="doses" stat="sum" of="dose"></value-box>
      <markdown-text>The **study**.</markdown-text>
      <viz-card id="grades" from="events" x="grade"></viz-card><viz-card type="pie" x="site"></viz-card>
      <viz-card type="map" x="country"></viz-card><viz-card type="map" x="site" geo="sweep-sites.json"></viz-card>
      <tab-group><tab-panel path="Rows"><data-table></data-table><summary-table variables="age"></summary-table></tab-panel></tab-group>
    </app-page></app-shell>
  </data-board>`,
);

/** Without these two, none of the kit runs, so only the page's CSS can tell the viewer. */
const isStartUp = (url) => /\/crossdeck\.js$|\/common-/.test(url);

const storageOf = (page) => page.evaluate(() => JSON.stringify({ ...localStorage }));

const figuresOf = (page) =>
  page.locator('value-box, viz-card, data-table, summary-table').evaluateAll((views) => views.map(({ data }) => data));

/** Does what loads more code: opens a chart's menu, and asks for its script. Returns whether the script is shown. */
async function showCode(page) {
  for (const name of [/^More options/, 'Show code']) {
    const button = page.locator('#grades').getByRole('button', { name });
    if (!(await button.isVisible())) return false;
    await button.click();
    await settle(page);
  }
  const isShown = await page.locator('dialog[open] pre').isVisible();
  await page.keyboard.press('Escape');
  return isShown;
}

/** The notice that the page's CSS shows once its delay is over. */
function lateNotice(board) {
  for (const animation of board.getAnimations({ subtree: true })) animation.finish();
  const { content, visibility } = getComputedStyle(board, '::before');
  return visibility === 'visible' ? content : '';
}

/** A browser that has stored a filter and a selection, with what a good load of the page then fetches and shows. */
async function prepare(context) {
  const profile = await browser.newContext({ viewport: { width: 1400, height: 2400 } });
  context.after(() => profile.close());
  const page = await profile.newPage();
  page.setDefaultTimeout(10_000);
  const uncaught = [];
  page.on('pageerror', ({ message }) => uncaught.push(message));

  await page.goto(address);
  await settle(page);
  await page.evaluate(() => {
    document.querySelector('data-board').board.filters.set({ id: 'old', from: 'people', where: 'age > 50' });
    document.querySelector('#grades').selection = [{ variable: 'grade', values: ['x'] }];
  });
  await settle(page);

  const requests = new Set();
  page.on('request', (request) => requests.add(new URL(request.url()).pathname));
  await page.goto(address);
  assert.deepEqual(await settle(page), []);
  assert.ok(await showCode(page));
  assert.equal(await page.locator('#count').evaluate(({ value }) => value), 2);
  const urls = [...requests].filter((url) => url !== '/sweep.html');
  return { page, uncaught, urls, figures: await figuresOf(page), storage: await storageOf(page) };
}

for (const [faultName, fault] of Object.entries(FAULTS)) {
  test(`whichever request gets ${faultName}, the viewer is told, loses nothing, and can retry`, async (context) => {
    const { page, uncaught, urls, figures, storage } = await prepare(context);
    assert.ok(urls.length > 15, `only ${urls.length} requests`);

    for (const url of urls.filter(isStartUp)) {
      routes[url] = fault;
      await page.goto(address).finally(() => delete routes[url]);
      assert.match(await page.locator('data-board').evaluate(lateNotice), /has not loaded/, url);
      assert.equal(await storageOf(page), storage, url);
    }

    for (const url of urls.filter((each) => !isStartUp(each))) {
      routes[url] = fault;
      try {
        await page.goto(address);
        await settle(page);
        const retry = page.getByRole('button', { name: /^Try again$|^Load .* again$/ }).first();
        if (!(await retry.isVisible())) await showCode(page);
        assert.ok(await page.getByRole('alert').first().isVisible(), `${url}: no message`);
        assert.equal(await storageOf(page), storage, `${url}: the storage has changed`);

        // The count is right, or absent, or the page says that filters are missing.
        const count = await page.locator('#count').evaluate(({ value }) => value);
        const isExplained = await page.getByText(/(is|are) not applied|lack any filters/).count();
        assert.ok(count === 2 || count == null || isExplained, `${url}: shows ${count} with no word of it`);

        delete routes[url];
        await retry.click();
        assert.deepEqual(await settle(page), [], url);
        assert.deepEqual(await figuresOf(page), figures, url);
        assert.deepEqual([await storageOf(page), uncaught], [storage, []], url);
      } finally {
        delete routes[url];
      }
    }
  });
}
