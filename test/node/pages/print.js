import assert from 'node:assert/strict';
import { test } from 'node:test';
import { open, settle } from '../../pages.js';
import { board, stateOf, visit } from './embedded.js';
import { A4_WIDTH, assertHas, MARGIN, needsPdf, pixelsOf, sheetsOf, toPdf, wordsOf } from './paper.js';
import { browser, examples } from './site.js';

const FAR_DOWN = '<style>@media screen { .gap { height: 4000px } }</style><div class="gap"></div>';
const FILTER = '<data-filter from="trees" variable="x" range="0, 79"></data-filter>';
const TABS = `<tab-group><tab-panel label="Kinds"><viz-card id="kinds" x="kind" heading="By kind"></viz-card></tab-panel>
  <tab-panel path="More/Shares"><viz-card type="pie" x="kind"></viz-card></tab-panel>
  <tab-panel path="More/Rows"><data-table columns="id, x"></data-table></tab-panel></tab-group>`;
const SHELL = board(`<app-shell heading="Forest"><app-page name="all" label="Every tree">${TABS}</app-page>
  <app-page name="young" label="Young trees" from="trees" where="x < 12"><value-box label="Saplings"></value-box>
  <page-break></page-break><viz-card x="kind" heading="Young by kind"></viz-card></app-page></app-shell>`);

const isRed = (red, green, blue) => red > 200 && green < 130 && blue < 130;

test(
  'the first print has the views below the fold and in closed tabs, and names the filters',
  needsPdf,
  async (context) => {
    const page = await visit(context, board(`${FILTER}<filter-panel></filter-panel>${FAR_DOWN}${TABS}`));
    await page
      .locator('#kinds')
      .evaluate((card) => (card.selection = [{ variable: 'kind', values: ['Ash', 'Cedar'] }]));
    await page.evaluate(() => scrollTo(0, 300));
    const before = await stateOf(page);

    const text = sheetsOf(await toPdf(page)).join(' ');
    assertHas(text, 'Kinds Active filters: trees, x: 0 to 79 · kind: Ash, Cedar By kind', 'Douglas');
    assertHas(text, 'More › Shares Active filters', '50%', 'More › Rows', '40 rows', 'S78 78');
    assert.doesNotMatch(text, /Add filter|Clear all|Search|Not ready|Loading/);

    assert.deepEqual([await stateOf(page), await page.evaluate(() => scrollY), page.errors], [before, 300, []]);
    assert.equal(await page.locator('data-table').isVisible(), false);
    assert.equal(await page.locator('.printed-filters, .printed-heading').count(), 0);
  },
);

test('window.print() has every view drawn before it returns, though no microtask runs', async (context) => {
  const page = await visit(context, board(FAR_DOWN + TABS));
  const marks = await page.evaluate(() => {
    document
      .querySelector('data-board')
      .board.filters.set({ from: 'trees', variable: 'kind', values: ['Ash', 'Beech'] });
    print();
    return [...document.querySelectorAll('viz-card')].map(
      (card) => card.shadowRoot.querySelectorAll('[part=mark]').length,
    );
  });
  assert.deepEqual(marks, [2, 2]);

  // A headless browser never fires afterprint.
  await page.keyboard.press('Shift');
  assert.equal(await page.locator('data-table').isVisible(), false);
});

test('nothing is cut at the right edge, and no card is split between sheets', needsPdf, async (context) => {
  const cards = [1, 2, 3, 4, 5].map(
    (n) => `<viz-card style="width: 1300px" x="kind" heading="Top${n}" footer="End${n}"></viz-card>`,
  );
  const columns = Array.from({ length: 30 }, (_, n) => `column${n} = x + ${n}`).join(', ');
  const page = await visit(
    context,
    board(`<view-defaults from="trees"><div>${cards.join('')}</div><summary-table variables="y" by="x" where="x < 14"></summary-table></view-defaults>
    <data-transform name="wide" from="trees" compute="${columns}"></data-transform><data-table from="wide"></data-table>`),
  );
  const pdf = await toPdf(page);
  const sheets = sheetsOf(pdf);
  for (const n of [1, 2, 3, 4, 5]) {
    assertHas(
      sheets.find((sheet) => sheet.includes(`Top${n}`)),
      `End${n}`,
    );
  }
  assertHas(sheets.join(' '), 'Total', 'column29', 'The first 50 of 100 rows. 50 more are not printed.');

  const words = wordsOf(pdf);
  assert.deepEqual(
    words.filter(({ right }) => right > A4_WIDTH - MARGIN),
    [],
  );
  // The charts fill the width, and their text has not been shrunk to fit.
  const labels = words.filter(({ text }) => text === 'Douglas').slice(0, 5);
  assert.ok(labels.length === 5 && labels.every(({ left, top, bottom }) => left > 440 && bottom - top > 8));
});

test(
  'a dark scatter plot prints light, with its swatch, and with its points on its axes',
  needsPdf,
  async (context) => {
    const plot = `<viz-card style="--cd-color-1: red" type="scatter" x="x" y="y" color="kind" where='x == 40 || kind != "Ash"'></viz-card>`;
    const pdf = await toPdf(await visit(context, board(plot, 'theme="dark"')));
    const words = wordsOf(pdf);
    const pixels = pixelsOf(pdf);
    const tick = words.findLast(({ text }) => text === '40');
    const legend = words.findLast(({ text }) => text === 'Ash');

    const point = pixels(isRed).filter(({ y }) => y > legend.bottom);
    assert.ok(point.length && point.every(({ x }) => x > tick.left && x < tick.right));
    assert.ok(pixels(isRed).some(({ x, y }) => x < legend.left && y < legend.bottom));
    const dark = pixels((red, green, blue) => red + green + blue < 560);
    assert.ok(dark.some(({ x, y }) => x > tick.left && x < tick.right && y > tick.top && y < tick.bottom));
    assert.ok(dark.length < 10_000);
  },
);

test('scrolled rows print from the top, say how many are left out, and stay scrolled', needsPdf, async (context) => {
  const timeline = '<event-timeline from="trees" subject="id" start="start" end="end"></event-timeline>';
  const page = await visit(context, board(`<data-table columns="id, x"></data-table>${timeline}`));
  const scrollers = page.locator('.scroller, .rows');
  await scrollers.evaluateAll((all) => all.forEach((scroller) => (scroller.scrollTop = 900)));
  await page.locator('data-table').getByText('S40').waitFor();

  const text = sheetsOf(await toPdf(page)).join(' ');
  assertHas(text, '50 more are not printed. id x S0 0');
  assert.match(text, /Study day.* S0 .*The first \d+ subjects\. \d+ more are not printed/);
  await settle(page);
  assert.deepEqual(await scrollers.evaluateAll((all) => all.map(({ scrollTop }) => scrollTop)), [900, 900]);
});

test('a view that cannot be ready says so, and does not print its old figures', needsPdf, async (context) => {
  const page = await visit(context, board('<viz-card x="kind"></viz-card><value-box stat="sum" of="x"></value-box>'));
  await page.route('**/slow.csv', () => {});
  await page.locator('data-source').evaluate((source) => {
    source.replaceChildren();
    source.src = 'slow.csv';
  });
  await page.locator('viz-card [aria-busy=true]').waitFor();
  const [text] = sheetsOf(await toPdf(page));
  assert.equal(text.match(/Not ready in time/g).length, 2);
  assert.doesNotMatch(text, /Douglas|4,950/);
});

test('views of a database say that they are late, and the next print has them', needsPdf, async (context) => {
  const page = await open(browser, `${examples.origin}/examples/trial/page`, {
    html: `<script type="module" src="/dist/crossdeck.js"></script><data-board>
      <data-source name="adsl" src="data/a-adsl.csv" database="duckdb" database-url="/duckdb/"></data-source>
      <data-source name="local"><script type="text/csv">fruit,n\nQuince,1</script></data-source>
      <value-box from="adsl"></value-box>${FAR_DOWN}<viz-card from="adsl" x="ARM"></viz-card>
      <viz-card from="local" x="fruit"></viz-card></data-board>`,
  });
  context.after(() => page.close());
  await settle(page);
  const [first] = sheetsOf(await toPdf(page));
  assertHas(first, '480', 'Not ready in time', 'Quince');

  await settle(page);
  const [second] = sheetsOf(await toPdf(page));
  assertHas(second, '480', 'Placebo');
  assert.doesNotMatch(second, /Not ready/);
});

test('a shell prints its open page, or with print() each page with its own filters', needsPdf, async (context) => {
  const page = await visit(context, SHELL);
  const before = [await stateOf(page), page.url()];
  const openPage = sheetsOf(await toPdf(page)).join(' ');
  assertHas(openPage, 'Forest Every tree Kinds', 'More › Rows');
  assert.doesNotMatch(openPage, /Saplings/);

  let sheets;
  await page.exposeFunction('save', async () => {
    sheets = sheetsOf(await toPdf(page));
  });
  await page.locator('app-shell').evaluate((shell) => shell.print(window.save));
  assertHas(sheets[0], 'Forest Every tree Kinds No filter or selection applies. By kind');
  assert.match(sheets.at(-2), /^Young trees Active filters: trees, .*x < 12.* Saplings 12/);
  assertHas(sheets.at(-1), 'Young by kind', 'Douglas');

  assert.deepEqual([await stateOf(page), page.url()], before);
  assert.equal(await page.getByText('Saplings').isVisible(), false);
});

test('the print button waits for slow data, can be cancelled, and gives the focus back', async (context) => {
  const page = await visit(context, SHELL);
  const requests = [];
  await page.route('**/slow.csv', (route) => requests.push(route));
  await page.evaluate(() => {
    window.prints = [];
    window.print = () => window.prints.push(document.querySelector('[heading^=Young]').data.length);
    const source = document.querySelector('data-source');
    source.replaceChildren();
    source.src = 'slow.csv';
  });

  const button = page.getByRole('button', { name: 'Print', exact: true });
  await button.press('Enter');
  await page.getByText('Drawing every page').waitFor();
  await page.keyboard.press('Escape');
  await page.getByText('Saplings').waitFor({ state: 'hidden' });

  await page.keyboard.press('Enter');
  await page.getByText('Drawing every page').waitFor();
  await requests[0].fulfill({ body: 'id,kind,x\na,Ash,1\nb,Elm,2' });
  await page.waitForFunction(() => window.prints.length);
  assert.deepEqual(await page.evaluate(() => window.prints), [2]);
});

test("a page's filter panel prints its count on that page's sheet", needsPdf, async (context) => {
  const pageWith = (name, where) =>
    `<app-page name="${name}" from="trees" where="${where}"><filter-panel></filter-panel><viz-card x="kind"></viz-card></app-page>`;
  const page = await visit(
    context,
    board(`<app-shell>${pageWith('Young', 'x < 12')}${pageWith('Grown', 'x < 37')}</app-shell>`),
  );
  let sheets;
  await page.exposeFunction('save', async () => {
    sheets = sheetsOf(await toPdf(page));
  });
  await page.locator('app-shell').evaluate((shell) => shell.print(window.save));
  assert.deepEqual(
    sheets.map((sheet) => sheet.match(/\d+(?=\/100)/g)),
    [['12'], ['37']],
  );
});

test('each block of a wide table repeats the column that tells its rows apart', needsPdf, async (context) => {
  const names = Array.from({ length: 30 }, (_, n) => `column${n}`);
  const compute = ['study = 7', ...names.map((name) => `${name} = 1`)].join(', ');
  const page = await visit(
    context,
    board(`<data-transform name="wide" from="trees" compute="${compute}" where="x < 3"></data-transform>
      <data-table from="wide" columns="study, id, ${names.join()}"></data-table>`),
  );
  const text = sheetsOf(await toPdf(page)).join(' ');
  assert.equal(text.match(/\bS2\b/g).length, 3);
});
