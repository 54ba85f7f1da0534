import assert from 'node:assert/strict';
import { test } from 'node:test';
import { chartOf, labelsOf } from './written-views.js';

const endsOf = ({ legends: [{ low, high }] }) => [low, high];

test('the ends of a colour legend differ, and one value is named once', async () => {
  const ends = async (v, format) =>
    endsOf(await chartOf({ g: ['a', 'b'], v }, { type: 'heatmap', x: 'g', y: 'g', of: 'v', stat: 'mean', format }));
  assert.deepEqual(await ends([75.231, 75.234]), ['75.231', '75.234']);
  assert.deepEqual(await ends([0.501, 0.503], '.0%'), ['50.1%', '50.3%']);
  assert.deepEqual(await ends([1.5, 20], '$,.2f'), ['$1.50', '$20.00']);
  assert.deepEqual(await ends([0.3, 0.1 + 0.2]), ['0.3', '']);
});

test("a scatter plot's legends keep to one notation", async () => {
  const data = { year: [2019, 2020, 2021, 2022, 2023], cost: [5000, 6000, 7000, 8000, 40000] };
  const chart = (color) => chartOf(data, { type: 'scatter', x: 'year', y: 'cost', color, size: 'cost' });
  assert.deepEqual(endsOf(await chart('year')), ['2019', '2023']);
  const byCost = await chart('cost');
  assert.deepEqual(endsOf(byCost), ['5,000', '40,000']);
  assert.deepEqual(
    byCost.legends[1].entries.map(({ label }) => label),
    ['5k', '20k'],
  );
});

test('a distribution of codes has whole ticks with no separator', async () => {
  const data = { orderID: [10248, 10249, 10249, 10250] };
  for (const [type, axis] of Object.entries({ boxplot: 'y', violin: 'y', density: 'x', histogram: 'x' })) {
    const chart = await chartOf(data, { type, x: 'orderID' });
    assert.match(labelsOf(chart[axis], 10).join(' '), /^102\d\d( 102\d\d)+$/, type);
  }
  const { panels } = await chartOf(data, { type: 'boxplot', x: 'orderID' });
  assert.equal(panels[0].layers[0].marks[0].tip[0][1], '10249');
});
