import assert from 'node:assert/strict';
import { test } from 'node:test';
import { accessFaults, assertSound, open, settle, showAll } from '../../pages.js';
import { browser, examples, published } from './site.js';

const ORDERS =
  'id,shop,status,total\n1,North,paid,10\n2,North,paid,30\n3,South,paid,7\n4,South,open,100\n5,East,open,5\n';
const TARGETS =
  '<data-source name="targets"><script type="text/csv">shop,goal\nNorth,20\nNorth,25\nSouth,9\nEast,1</script></data-source>';
const pageWith = (attributes) =>
  published(
    `<script type="module" src="dist/crossdeck.js"></script><data-board ${attributes}>${TARGETS}<block-workspace></block-workspace></data-board>`,
  );

function clicker(page) {
  const click = async (target) => {
    await target.click();
    return settle(page);
  };
  const option = (name) => page.getByRole('option').filter({ has: page.getByText(name, { exact: true }) });
  const stack = (name) => page.getByRole('group', { name, exact: true }).and(page.locator('[part=card]'));
  return {
    addStack: () => click(page.getByRole('button', { name: 'Add stack' })),
    async add(name, block) {
      await click(stack(name).getByRole('button', { name: 'Add block' }));
      // The list draws only the options that are near.
      await page
        .getByRole('listbox')
        .evaluate((list, isLate) => (list.scrollTop = isLate ? 999 : 0), block === 'Chart');
      await click(option(block));
    },
    async pick(name, field, value) {
      const button = stack(name)
        .getByRole('button', { name: new RegExp(`^${field}:`) })
        .last();
      await click(button);
      await click(option(value));
      if (await page.getByRole('listbox').count()) await click(button);
    },
    async upload() {
      const [chooser] = await Promise.all([
        page.waitForEvent('filechooser'),
        page.getByRole('button', { name: 'Choose a file' }).click(),
      ]);
      await chooser.setFiles({ name: 'orders.csv', mimeType: 'text/csv', buffer: Buffer.from(ORDERS) });
      await page.getByText('5 rows × 4 columns').waitFor();
    },
  };
}

test('by clicks alone: upload, filter, join to a summary, chart, reload, and find the same figures', async () => {
  const page = await open(browser, await pageWith('persist="local"'), { viewport: { width: 1400, height: 2000 } });
  const { addStack, add, pick, upload } = clicker(page);
  await addStack();
  await add('Stack 1', 'Dataset');
  await pick('Stack 1', 'Dataset', 'targets');
  await add('Stack 1', 'Group and summarise');
  await pick('Stack 1', 'Group by', 'shop');
  await pick('Stack 1', 'Statistic', 'Sum');
  await pick('Stack 1', 'Of', 'goal');
  await addStack();
  await add('Stack 2', 'Upload a file');
  await upload();
  await add('Stack 2', 'Filter rows');
  await pick('Stack 2', 'Column', 'status');
  await pick('Stack 2', 'Values', 'paid');
  await add('Stack 2', 'Join');
  await pick('Stack 2', 'With', 'Stack 1');
  await pick('Stack 2', 'Column here', 'shop');
  await add('Stack 2', 'Chart');
  await pick('Stack 2', 'X', 'shop');
  await pick('Stack 2', 'Statistic', 'Mean');
  await pick('Stack 2', 'Of', 'sum_goal');
  const figures = async () => {
    await showAll(page);
    await assertSound(page);
    return [
      await page.locator('[part=view]').evaluate(({ data }) => data),
      await page.locator('[part=size]').allTextContents(),
    ];
  };
  const want = [
    [
      { x: 'North', value: 45 },
      { x: 'South', value: 9 },
    ],
    ['4 rows × 2 columns', '3 rows × 2 columns', '5 rows × 4 columns', '3 rows × 4 columns', '3 rows × 5 columns', ''],
  ];
  assert.deepEqual(await figures(), want);
  await page.reload();
  assert.deepEqual(await figures(), want);
  await page.close();
});

test('a board that keeps no state keeps no file, and a restored stack asks for it again', async () => {
  const page = await open(browser, await pageWith(''));
  const { addStack, add, upload } = clicker(page);
  await addStack();
  await add('Stack 1', 'Upload a file');
  await upload();
  const state = await page.evaluate(() => document.querySelector('data-board').board.saveState());
  assert.doesNotMatch(JSON.stringify(state), /North/);
  assert.deepEqual(await page.evaluate(() => indexedDB.databases()), []);
  await page.reload();
  await settle(page);
  await page.evaluate((saved) => document.querySelector('data-board').board.restoreState(saved), state);
  await page.getByText('Choose orders.csv again').waitFor();
  await upload();
  await assertSound(page);
  await page.close();
});

test('the example of blocks has no problem and no fault of access, at 1400 px or 360 px', async () => {
  const page = await open(browser, `${examples.origin}/examples/blocks/`);
  for (const width of [1400, 360]) {
    await page.setViewportSize({ width, height: 1000 });
    await showAll(page);
    await assertSound(page);
    assert.equal(await page.locator('.skeleton, [part=empty]').count(), 0);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
    assert.deepEqual(await accessFaults(page), []);
  }
  await page.close();
});
