import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertSound, open } from '../../pages.js';
import { browser, published } from './site.js';

const BOARD = `<data-board><data-source name="adsl" src="t-adsl.csv" primary-key="USUBJID"></data-source>
  <filter-panel></filter-panel><value-box></value-box><viz-card x="ARM" color="SEX"></viz-card><viz-card type="histogram" x="AGE"></viz-card>
  <tab-group><tab-panel path="One">Text</tab-panel><tab-panel path="Two"><data-table></data-table></tab-panel></tab-group>
  <event-timeline from="adsl" subject="USUBJID" start="TRTSDT" end="TRTEDT"></event-timeline></data-board>`;

/** The number of style sheets of each element that has a shadow root. */
const sheetCounts = (board) =>
  [board, ...board.querySelectorAll('*')].map(
    (each) => `${each.localName} ${each.shadowRoot?.adoptedStyleSheets.length}`,
  );

test('a board that is moved into an iframe and back keeps its styles, and works there', async (context) => {
  const html = `<script type="module" src="dist/crossdeck.js"></script><iframe width="1300" height="900"></iframe>${BOARD}`;
  const page = await open(browser, await published(html), { viewport: { width: 1400, height: 2400 } });
  context.after(() => page.close());
  await assertSound(page);
  const board = await page.locator('data-board').elementHandle();
  const sheets = await board.evaluate(sheetCounts);
  const count = () => board.evaluate((element) => element.board.settled().then(() => element.board.count('adsl')));
  const total = await count();

  await board.evaluate((element) => document.querySelector('iframe').contentDocument.body.append(element));
  await count();
  assert.deepEqual(await board.evaluate(sheetCounts), sheets);

  // A click, undo, a popup that closes on a click elsewhere, and an element that first renders in the frame.
  const frame = page.frameLocator('iframe');
  await frame.locator('viz-card [part=mark]').first().click();
  assert.ok((await count()) < total);
  await page.keyboard.press('Control+z');
  assert.equal(await count(), total);
  await frame.getByRole('button', { name: 'Add filter' }).click();
  await frame.getByRole('option', { name: 'AGE' }).waitFor();
  await frame.locator('value-box').click({ position: { x: 400, y: 60 } });
  await frame.getByRole('option', { name: 'AGE' }).waitFor({ state: 'detached' });
  await frame.getByRole('tab', { name: 'Two' }).click();
  await frame.getByRole('columnheader', { name: /USUBJID/ }).waitFor();

  await board.evaluate((element) => document.body.append(element));
  await assertSound(page);
  assert.ok(!(await board.evaluate(sheetCounts)).includes('viz-card 0'));
});
