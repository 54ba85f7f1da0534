import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fittingTicks } from '../../../components/viz-card/svg/ticks.ts';
import { testBoard } from '../views/trial.js';
import { chartBoard, linesOf, marksIn, rowsOf } from './chart-of.js';

const ticksOf = ({ x }, count = 6) => fittingTicks(x, x.domain, 800, count, () => 60);
const labelsOf = (chart, count) => ticksOf(chart, count).map(({ label }) => label);
const dated = (...days) => chartBoard(days.map((day) => ({ day })));

const deaths = rowsOf(
  'D VISIT ARM DTHFL',
  ['2023-12-06', 'V1', 'A', null],
  ['2024-01-05', 'V2', 'A', 'Y'],
  ['2024-01-06', 'V2', 'A', null],
  ['2024-02-05', 'V3', 'A', null],
  ['2024-02-06', 'V3', 'B', null],
  ['2024-03-05', 'V4', 'B', 'Y'],
  ['2024-03-06', 'V4', 'B', null],
  ['2024-04-06', 'V5', 'B', null],
);

async function deathValues(view, rows = deaths) {
  const board = testBoard([{ name: 't', data: rows }], { keys: 'cdisc' });
  const { data } = await board.ask({ type: 'timeline', from: 't', color: 'DTHFL', stat: 'percent', ...view });
  return data.map(({ value }) => value);
}

test('the percent of a flag is 0 wherever all rows are blank', async () => {
  assert.deepEqual(await deathValues({ x: 'D', period: 'month' }), [0, 50, 0, 50, 0]);
  assert.deepEqual(await deathValues({ x: 'VISIT' }), [0, 50, 0, 50, 0]);
});

test('the percent of a flag spans the rows of its facet, and has a gap where there are none', async () => {
  assert.deepEqual(await deathValues({ x: 'D', period: 'month', facet: 'ARM' }), [0, 50, 0, 0, 50, 0]);
  const withoutFebruary = deaths.filter(({ VISIT }) => VISIT !== 'V3');
  assert.deepEqual(await deathValues({ x: 'D', period: 'month' }, withoutFebruary), [0, 50, null, 50, 0]);
});

test('a single line ends where a fixed filter ends its rows', async () => {
  const { chart, filter } = chartBoard(deaths);
  filter({ id: 'arm', variable: 'ARM', values: ['B'], fixed: true });
  assert.deepEqual(linesOf(await chart({ type: 'timeline', x: 'D', period: 'month' }), 'value'), ['1', '2', '1']);
});

test('dates outside a narrowed axis of periods are not missing', async () => {
  for (const [extra, expected] of [
    [[], ['Jan 2024']],
    [[null], ['Jan 2024', 'Missing']],
  ]) {
    const { chart, filter } = dated('2024-01-10', '2024-01-11', '2024-05-10', ...extra);
    filter({ id: 'days', variable: 'day', range: ['2024-01-01', '2024-01-20'] });
    assert.deepEqual((await chart({ x: 'day', period: 'month', includeMissing: true })).x.labels, expected);
  }
});

test('ticks name the periods, and stand at their points', async () => {
  const { chart } = dated('1996-07-04', '1997-03-01', '1998-05-06');
  const years = await chart({ type: 'timeline', x: 'day', period: 'year' });
  assert.deepEqual(labelsOf(years), ['1996', '1997', '1998']);
  assert.deepEqual(
    ticksOf(years).map(({ position }) => position),
    marksIn(years, 'dots').map(({ x }) => x),
  );

  const quarters = await chart({ type: 'timeline', x: 'day', period: 'quarter' });
  assert.deepEqual(labelsOf(quarters, 4), ['Q3 1996', 'Q1 1997', 'Q3 1997', 'Q1 1998']);
  assert.deepEqual(labelsOf(await chart({ type: 'histogram', x: 'day', period: 'year' })), ['1996', '1997', '1998']);
});

test('a single period has its tick, and months are those of the time zone', async () => {
  assert.deepEqual(labelsOf(await dated('2024-02-03').chart({ type: 'timeline', x: 'day', period: 'year' })), ['2024']);
  const { chart } = chartBoard([{ at: '2024-01-31T23:30:00Z' }, { at: '2024-04-02T00:00:00Z' }], {
    timeZone: 'Europe/Berlin',
  });
  const months = await chart({ type: 'timeline', x: 'at', period: 'month' });
  assert.deepEqual(labelsOf(months), ['Feb 2024', 'Mar 2024', 'Apr 2024']);
});

test('a timeline states its period, whatever its heading and labels', async () => {
  const { chart } = dated('2024-01-01', '2024-12-01');
  const timeline = { type: 'timeline', x: 'day', heading: 'Orders' };
  assert.equal((await chart(timeline)).x.title, 'day by week');
  const labelled = await chart({ ...timeline, xLabel: 'Ordered' });
  assert.deepEqual([labelled.x.title, labelled.note], ['Ordered', 'Ordered by week']);
  assert.equal((await chart({ ...timeline, xLabel: 'Month', period: 'month' })).note, undefined);
});

test('a single line of all rows needs no query for its span', async () => {
  const { graph, chart } = dated('2024-01-01', '2024-12-01');
  const { lookUp } = graph;
  const plans = [];
  graph.lookUp = (plan) => {
    plans.push(JSON.stringify(plan));
    return lookUp(plan);
  };
  await chart({ type: 'timeline', x: 'day' });
  assert.ok(plans.length > 0);
  assert.ok(!plans.join().includes('last step'));
});
