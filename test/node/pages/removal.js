// A removed element leaves nothing behind.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertSound, open, settle } from '../../pages.js';
import { browser, published } from './site.js';

const VIEWS = `<filter-panel></filter-panel><filter-input variable="SEX"></filter-input><snapshot-menu></snapshot-menu>
  <report-menu></report-menu><picks-selector name="x" datasets="adsl"></picks-selector><value-box></value-box>
  <viz-card id="arms" x="ARM"></viz-card><viz-card type="scatter" x="AGE" y="BMI"></viz-card><viz-card type="pie" x="SEX"></viz-card>
  <tab-group><tab-panel path="Rows"><data-table></data-table></tab-panel><tab-panel path="Closed">Text</tab-panel></tab-group>
  <summary-table variables="AGE"></summary-table><markdown-text>Some **text**</markdown-text><code-view></code-view>
  <event-timeline from="adsl" subject="USUBJID" start="TRTSDT" end="TRTEDT"></event-timeline><not-ours></not-ours>`;

const BOARD = `<data-board persist="local" sync><data-source name="adsl" primary-key="USUBJID"></data-source>
  <data-filter from="adsl" variable="AGE"></data-filter>
  <block-stack name="stack" blocks='[{"type": "dataset", "from": "adsl"}, {"type": "value"}]'></block-stack>
  <app-shell heading="Trial"><app-page name="one" from="adsl">${VIEWS}</app-page></app-shell><not-ours></not-ours></data-board>`;

/** Runs in the page. It gives the test a way to add markup with fresh rows, and to remember things weakly. */
function installHelpers() {
  window.watched = [];
  const elementsIn = (root) =>
    [...root.querySelectorAll('*')].flatMap((each) => [each, ...(each.shadowRoot ? elementsIn(each.shadowRoot) : [])]);
  window.watch = (name, value) => window.watched.push({ name, ref: new WeakRef(value) });
  window.watchElements = (root) => {
    for (const element of elementsIn(root)) {
      if (element.localName.includes('-')) window.watch(element.localName, element);
    }
  };
  window.makeRows = () =>
    Array.from({ length: 12 }, (_, id) => ({
      USUBJID: `S${id}`,
      ARM: `Arm ${id % 3}`,
      SEX: id % 2 ? 'F' : 'M',
      AGE: 30 + id,
      BMI: 20 + (id % 7),
      TRTSDT: '2024-01-01',
      TRTEDT: '2024-02-01',
    }));
}

async function openHost(context, html) {
  const address = await published(`<script type="module" src="dist/crossdeck.js"></script>${html}`);
  const page = await open(browser, address, { viewport: { width: 1400, height: 3000 } });
  context.after(() => page.close());
  await page.evaluate(installHelpers);
  await settle(page);
  return page;
}

/** The names of what is still alive after a forced collection. */
async function survivors(page) {
  let names;
  // The browser lets go of a removed element only after it has painted, and a timer can hold one for a moment.
  for (let round = 0; round < 10 && names?.length !== 0; round++) {
    await page.mouse.move(round, round);
    await page.waitForTimeout(100);
    await page.requestGC();
    names = await page.evaluate(() => window.watched.filter(({ ref }) => ref.deref()).map(({ name }) => name));
  }
  return [...new Set(names)];
}

/** Clicks by position, since a locator would keep its element alive in the test's own world. */
async function click(page, hostSelector, selector) {
  const [x, y] = await page.evaluate(
    ([outer, inner]) => {
      const box = document.querySelector(outer).shadowRoot.querySelector(inner).getBoundingClientRect();
      return [box.x + box.width / 2, box.y + box.height / 2];
    },
    [hostSelector, selector],
  );
  await page.mouse.click(x, y);
  await settle(page);
}

test('50 boards that were added and removed are freed, with their elements and rows', async (context) => {
  const page = await openHost(context, '<div></div>');
  for (let round = 1; round <= 50; round++) {
    // A whole dashboard takes a while, so most rounds have a small one.
    const isWhole = round % 10 === 0;
    const small = '<data-board><data-source name="adsl"></data-source><viz-card x="ARM"></viz-card></data-board>';
    await page.evaluate(
      (html) => {
        document.querySelector('div').innerHTML = html;
        const rows = window.makeRows();
        document.querySelector('data-source').data = rows;
        window.watch('rows', rows);
        window.watch('board', document.querySelector('data-board').board);
      },
      isWhole ? BOARD : small,
    );
    await assertSound(page);
    if (isWhole) {
      await click(page, '#arms', '[data-mark]');
      await click(page, '#arms', 'header > button');
    }
    await page.evaluate(() => window.watchElements(document.querySelector('div')));
  }

  assert.ok((await survivors(page)).includes('data-board'), 'the board that is still on the page is alive');
  await page.evaluate(() => document.querySelector('div').replaceChildren());
  assert.deepEqual(await survivors(page), []);
});

test('views that were removed from a board that stays are freed', async (context) => {
  const page = await openHost(context, '<data-board><data-source name="adsl"></data-source><div></div></data-board>');
  await page.evaluate((html) => {
    document.querySelector('data-source').data = window.makeRows();
    document.querySelector('div').innerHTML = html;
  }, VIEWS);
  await assertSound(page);
  await click(page, '#arms', '[data-mark]');
  await page.evaluate(() => {
    window.watchElements(document.querySelector('div'));
    document.querySelector('div').replaceChildren();
  });
  await settle(page);
  assert.deepEqual(await survivors(page), []);
});
