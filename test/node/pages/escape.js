import assert from 'node:assert/strict';
import { test } from 'node:test';
import { settle } from '../../pages.js';
import { board, visit } from './embedded.js';

const CONTENT = board(`<app-shell routing="false"><app-page name="a" group="More">
  <data-filter from="trees" where="x >= 0"></data-filter><data-filter from="trees" variable="id"></data-filter>
  <filter-panel></filter-panel><filter-input variable="kind"></filter-input><viz-card x="kind"></viz-card>
  <data-table></data-table><event-timeline from="trees" subject="id" start="start" end="end"></event-timeline>
  </app-page><app-page name="b" group="More"></app-page></app-shell>`);

const click = (selector) => (page) => page.locator(selector).first().click();
const type = (selector, text) => async (page) => {
  await page.locator(selector).first().clear();
  await page.keyboard.type(text);
};

/** What Escape ends: how it starts, and an element that is there until it has ended. */
const USES = {
  'a drop-down': [click('filter-input button.field'), '.popup:popover-open'],
  'a menu': [click('viz-card header .tool'), '.popup:popover-open'],
  'Add filter': [click('button.add'), '.popup:popover-open'],
  'a group of pages': [click('nav summary'), 'nav details[open]'],
  'the search of pages': [click('.tools button:has-text("Search")'), 'dialog[part=dialog]'],
  'the search of a table': [type('data-table [type=search]', 'Ash'), 'data-table :text("25 rows")'],
  'the search of a list': [type('filter-panel [type=search]', 'zz'), 'filter-panel :text("Nothing matches")'],
  completion: [type('textarea', 'ki'), 'filter-panel [role=option]'],
  "a chart's selection": [(page) => page.locator('viz-card [part=mark]').first().press('Enter'), '[part=clear]'],
  'a tooltip': [(page) => page.locator('viz-card [part=mark]').first().press('ArrowRight'), '.tooltip:popover-open'],
  "a table's selection": [click('data-table [part=row]'), '[part=clear]'],
  "a timeline's selection": [click('event-timeline [part=row]'), '[part=clear]'],
};

const HOSTS = {
  dialog: `<dialog id="host" style="width: 90%">${CONTENT}</dialog><script>host.showModal()</script>`,
  popover: `<div id="host" popover style="width: 90%; height: 90%">${CONTENT}</div><script>host.showPopover()</script>`,
};

for (const [host, html] of Object.entries(HOSTS)) {
  test(`an Escape that ends something of ours does not reach a ${host} around it`, async (context) => {
    const page = await visit(context, html);
    await page.evaluate(() => addEventListener('keydown', ({ key }) => (window.wasHeard ||= key === 'Escape')));
    for (const [name, [start, selector]] of Object.entries(USES)) {
      await start(page);
      await page.locator(selector).first().waitFor();
      await page.keyboard.press('Escape');
      await settle(page);
      const after = [
        await page.locator(selector).count(),
        await page.locator('#host').isVisible(),
        await page.evaluate(() => window.wasHeard),
      ];
      assert.deepEqual(after.map(Boolean), [false, true, false], name);
    }
  });
}

test('an Escape that we have no use for closes the dialog', async (context) => {
  const page = await visit(context, HOSTS.dialog);
  const idle = ['data-table .scroller', 'data-table [type=search]', 'event-timeline .rows', 'nav summary', 'textarea'];
  for (const selector of idle) {
    await page.locator('#host').evaluate((dialog) => dialog.open || dialog.showModal());
    await settle(page);
    await page.locator(selector).first().press('Escape');
    assert.equal(await page.locator('#host').isVisible(), false, selector);
  }
});
