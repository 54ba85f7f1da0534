import assert from 'node:assert/strict';
import { test } from 'node:test';
import { random } from '../../../scripts/example-data/tools.js';
import { call, column, literal } from '../../../src/expr/expr.ts';
import { filter, sort } from '../../../src/plan/build.ts';
import { sortValues } from '../../../src/table/natural-order.ts';
import { runPlan, SEED } from '../helpers.js';

const ORDERS = [
  ['Baseline', 'Week 2', 'week 3', 'Week 10', 'Week 10 (repeat)', 'Weekend'],
  ['-$300', '-$20', 'Under $25,000', '$25,000', '$25,000.50', '$100,000', 'Over $100,000', '$1,000,000'],
  ['Aachen', 'Ægir', 'Evian', 'Évian', 'Łódź', 'Lyon', 'Øst', 'Straße', 'Strasser', 'Zug'],
  ['0mg', '0.125mg', '0.25mg', '.3mg', '0.5mg', '0.55mg', '1mg', '1.5mg', '10mg'],
  ['Day -14', 'Day -1.5', 'Day -1', 'Day 0', 'Day 1', 'Day 14'],
  ['A-1', 'A-2', 'A-10'],
  ['<5', '<=5', '5', '5-9', '10-14', '≥ 15', '>15', '100+', 'Unknown'],
  ['(-Inf,0]', '(0,50]', '(50,100]', '(100,200]', '(200,1000]'],
  ['v1.1', 'v1.1.1', 'v1.2', 'v1.2.9', 'v1.2.10', 'v1.10.0', 'v2'],
  ['007', '7', '08', '12345678901234567890', '12345678901234567891'],
  ['S-007', 'S-020', 'S-100'],
  ['T -9', 'T -1'],
  ['', 'A', 'a', 'B', 'b'],
  ['January', 'FEB', 'mar', 'Apr.', 'May', 'Sept', 'December'],
  ['Januar', 'März', 'Mai', 'Oktober'],
  ['Mon', 'Tuesday', 'Thurs', 'Fri', 'Sun'],
  // Not all are months, or all weekdays.
  ['April', 'August', 'Bob', 'June', 'May'],
  ['Fri', 'Jan', 'Mon'],
];

const sorted = async (values, key, where = literal(true)) => {
  const rows = await runPlan([{ v: values }], (scan) => sort(filter(scan, where), [{ name: 'v', ...key }]));
  return rows.map(({ v }) => v);
};

for (const order of ORDERS) {
  test(`sorts ${order.join(' | ')}`, async () => {
    const reversed = order.toReversed();
    assert.deepEqual(sortValues([null, ...reversed], 'text'), [...order, null]);
    assert.deepEqual(await sorted([null, ...reversed]), [...order, null]);
    assert.deepEqual(await sorted([null, ...order], { descending: true }), [...reversed, null]);
  });
}

test('random numbers inside a text are in the order of their values', () => {
  const { below } = random(SEED);
  const numbers = [...new Set(Array.from({ length: 2000 }, () => (below(10 ** below(9)) - 40) / 10 ** below(4)))];
  const textOf = (number) => `Dose ${number.toLocaleString('en')}mg`;
  assert.deepEqual(sortValues(numbers.map(textOf), 'text'), numbers.sort((a, b) => a - b).map(textOf));
});

test('months are in calendar order once the other values are listed or filtered out', async () => {
  const values = ['Unknown', 'Feb', 'Jan'];
  assert.deepEqual(await sorted(values), ['Feb', 'Jan', 'Unknown']);
  assert.deepEqual(await sorted(values, { first: ['Unknown'] }), ['Unknown', 'Jan', 'Feb']);
  assert.deepEqual(await sorted(values, {}, call('!=', column('v'), literal('Unknown'))), ['Jan', 'Feb']);
});

test('a comparison keeps the plain order', async () => {
  assert.deepEqual(await sorted(['Week 2', 'Week 10'], {}, call('<', column('v'), literal('Week 2'))), ['Week 10']);
});
