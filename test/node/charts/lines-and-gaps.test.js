import assert from 'node:assert/strict';
import { test } from 'node:test';
import { chartBoard, linesOf, marksIn, rowsOf } from './chart-of.js';

const STEPS = {
  periods: ['2024-01-01', '2024-02-01', '2024-03-01', '2024-04-01', '2024-05-01'],
  numbers: [2020, 2021, 2022, 2023, 2024],
  categories: ['A', 'B', 'C', 'D', 'E'],
};

for (const [kind, steps] of Object.entries(STEPS)) {
  const [a, b, c, d, e] = steps;
  const rows = rowsOf(
    't shop sales',
    [a, 'old', 1],
    [b, 'old', null],
    [c, 'old', 3],
    [c, 'old', null],
    [d, 'old', 4],
    [e, 'old', 5],
    [b, 'new', 10],
    [d, 'new', 20],
  );
  const card = {
    type: 'timeline',
    x: 't',
    color: 'shop',
    of: 'sales',
    period: kind === 'periods' ? 'month' : undefined,
  };
  const lineOf = (chart, shop) =>
    chart.rows().flatMap(({ x, color, value }) => (color === shop ? [`${steps.indexOf(x)}:${value}`] : []));

  test(`over ${kind}, a line keeps to its span, is 0 with no rows, and breaks with no values`, async () => {
    const { chart, select } = chartBoard(rows);
    const drawn = await chart(card);
    assert.deepEqual(lineOf(drawn, 'new'), ['1:10', '2:0', '3:20']);
    assert.deepEqual(lineOf(drawn, 'old'), ['0:1', '1:null', '2:3', '3:4', '4:5']);
    assert.deepEqual(
      marksIn(drawn, 'paths').map(({ ends }) => ends),
      [[10, 0, 20], [1], [3, 4, 5]],
    );

    // The span is that of the unfiltered data.
    select({ variable: 'sales', range: [4, 10] });
    const selected = await chart(card);
    assert.deepEqual(lineOf(selected, 'new'), ['1:10', '2:0', '3:0']);
    assert.deepEqual(lineOf(selected, 'old'), ['0:0', '1:0', '2:0', '3:4', '4:5']);
  });

  test(`over ${kind}, each facet has its own span`, async () => {
    const drawn = await chartBoard(rows).chart({ ...card, color: undefined, of: undefined, facet: 'shop' });
    assert.deepEqual(
      linesOf(drawn, 'facet', 'value').filter((line) => line.startsWith('new')),
      ['new 1', 'new 0', 'new 1'],
    );
  });

  test(`over ${kind}, stacked areas lie on each other in the order of the legend`, async () => {
    const drawn = await chartBoard(rows).chart({ ...card, of: undefined, shape: 'stacked' });
    const [lower, upper] = marksIn(drawn, 'paths');
    assert.deepEqual(lower.ends, [0, 1, 0, 1, 0]);
    assert.deepEqual([upper.at, upper.starts], [lower.at, lower.ends]);
    assert.equal(marksIn(drawn, 'dots').length, 8);
  });
}

test('a mean breaks where its rows have no values, and has error bars', async () => {
  const rows = rowsOf('year v', [2020, 1], [2020, 3], [2021, null], [2022, 5]);
  const drawn = await chartBoard(rows).chart({ type: 'timeline', x: 'year', stat: 'mean', of: 'v', errorBars: 'se' });
  assert.equal(marksIn(drawn, 'paths').length, 2);
  assert.deepEqual(
    marksIn(drawn, 'dots').map(({ error }) => error),
    [[1, 3], undefined],
  );
});

test('a missing weight is a gap too, but a count of values is 0', async () => {
  const { chart } = chartBoard(rowsOf('year n', [2020, 4], [2021, null], [2022, 0]));
  const card = { type: 'timeline', x: 'year' };
  assert.deepEqual(linesOf(await chart({ ...card, weight: 'n' }), 'value'), ['4', 'null', '0']);
  assert.deepEqual(linesOf(await chart({ ...card, stat: 'count', of: 'n' }), 'value'), ['1', '0', '1']);
});
