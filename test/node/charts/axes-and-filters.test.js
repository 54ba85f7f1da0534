import assert from 'node:assert/strict';
import { test } from 'node:test';
import { attempt } from '../../../src/reactive/outcome.ts';
import { chartBoard, linesOf, marksIn, rowsOf } from './chart-of.js';

const labs = rowsOf(
  'test value day',
  ['GLUC', 3.1, '2024-03-01'],
  ['GLUC', 5.2, '2024-03-02'],
  ['GLUC', 8.4, '2024-03-05'],
  ['GLUC', 12.6, '2024-03-09'],
  ['ALT', 20, '2020-01-01'],
  ['ALT', 160, '2021-06-01'],
  ['ALP', 60, '2020-01-01'],
  ['ALP', 680, '2024-12-01'],
);
const only = (name) => ({ variable: 'test', values: [name] });

for (const card of [
  { type: 'histogram', x: 'value' },
  { type: 'histogram', x: 'value', bins: 4 },
  { type: 'histogram', x: 'day' },
  { type: 'timeline', x: 'day' },
  { type: 'timeline', x: 'value' },
  { type: 'scatter', x: 'value', y: 'day' },
]) {
  test(`the axis of ${JSON.stringify(card)} follows a narrow filter, but no wide one and no selection`, async () => {
    const { chart, filter, select } = chartBoard(labs);
    const domain = async () => (await chart(card)).x.domain;
    const whole = await domain();
    select(only('GLUC'));
    assert.deepEqual(await domain(), whole);
    select();
    filter(only('ALT'));
    assert.deepEqual(await domain(), whole);

    filter(only('GLUC'));
    const narrow = (await chartBoard(labs.slice(0, 4)).chart(card)).x.domain;
    assert.deepEqual(await domain(), narrow);
    select({ variable: 'value', range: [5, 6] });
    assert.deepEqual(await domain(), narrow);
    filter(only('none of them'));
    assert.deepEqual(await domain(), whole);
  });
}

test('a brush from other bins keeps its range, and is not drawn if it lies outside the new ones', async () => {
  const { chart, filter } = chartBoard(labs);
  filter(only('GLUC'));
  const { brush } = await chart({ type: 'histogram', x: 'value' });
  assert.equal(brush.x.span([{ variable: 'value', range: [100, 200] }]), undefined);
  assert.deepEqual(brush.x.span([{ variable: 'value', range: [0, 100] }]), [0, 100]);
});

test('a drag of a slider has one look-up under way at a time', async () => {
  const { graph, chart, query, filter } = chartBoard(labs);
  const card = { type: 'histogram', x: 'value' };
  await chart(card);
  const run = graph.engine.run.bind(graph.engine);
  let runs = 0;
  graph.engine.run = (plan) => {
    runs++;
    return run(plan);
  };
  for (let max = 600; max > 12; max -= 7) {
    filter({ variable: 'value', range: [0, max] });
    attempt(() => query(card));
  }
  assert.equal(runs, 1);
  assert.ok((await chart(card)).x.domain[1] < 20);
});

test('a group that a fixed filter empties is left out, and one that another filter empties stays', async () => {
  const rows = rowsOf(
    'land age q r',
    ['FR', 10, 'No', 'No'],
    ['DE', 30, 'Yes', 'No'],
    ['Atlantis', 70, 'Refused', 'No'],
  );
  for (const fixed of [true, false]) {
    const { chart, filter } = chartBoard(rows);
    filter({ variable: 'land', values: ['FR', 'DE'], fixed });
    const counts = [
      (await chart({ x: 'land' })).x.labels.length,
      (await chart({ x: 'age', xBreaks: '0, 20, 60, 99' })).x.labels.length,
      (await chart({ x: 'r', facet: 'land' })).panels.length,
      (await chart({ x: 'r', color: 'land' })).legends[0].entries.length,
      (await chart({ type: 'scatter', x: 'age', y: 'age', color: 'land' })).legends[0].entries.length,
      (await chart({ type: 'stackedbar', x: 'q, r' })).legends[0].entries.length,
      2 + (await chart({ type: 'map', x: 'land' })).warnings.length,
    ];
    assert.deepEqual(counts, Array(7).fill(fixed ? 2 : 3));
  }
});

test('period makes a bar, a bin or a cell for each period, and an empty one keeps its place', async () => {
  const { chart } = chartBoard(
    rowsOf('day sales g', ['2022-01-05', 1, 'a'], ['2022-06-07', 2, 'a'], ['2024-02-01', 4, 'a']),
  );
  for (const card of [{ type: 'bar' }, { type: 'stackedbar', color: 'g' }, { type: 'heatmap', y: 'g' }]) {
    const drawn = await chart({ ...card, x: 'day', of: 'sales', period: 'year' });
    assert.deepEqual(linesOf(drawn, 'x', 'value'), ['2022-01-01 3', '2024-01-01 4']);
    assert.deepEqual(drawn.x.labels, ['2022', '2023', '2024']);
  }
  const [bar] = marksIn(await chart({ x: 'day', period: 'year' }), 'bars');
  assert.deepEqual(bar.clauses[0].range, ['2022-01-01', '2022-12-31']);
  const histogram = await chart({ type: 'histogram', x: 'day', period: 'year' });
  assert.deepEqual(linesOf(histogram, 'x0', 'value'), ['2022-01-01 2', '2023-01-01 0', '2024-01-01 1']);
});

test('the hour that repeats is two periods, with labels that differ', async () => {
  const start = Date.parse('2024-10-26T23:00:00Z');
  const times = Array.from({ length: 6 }, (_, index) => ({ t: new Date(start + index * 1_800_000).toISOString() }));
  const { chart } = chartBoard(times, { timeZone: 'Europe/Berlin' });
  for (const [type, kind] of Object.entries({ timeline: 'dots', bar: 'bars', histogram: 'bars' })) {
    const drawn = await chart({ type, x: 't', period: 'hour' });
    assert.deepEqual(linesOf(drawn, 'value'), ['2', '2', '2']);
    const offsets = marksIn(drawn, kind).map(({ label }) => /GMT[+\d:]+/.exec(label)?.[0]);
    assert.deepEqual(offsets, [undefined, 'GMT+02:00', 'GMT+01:00']);
  }
  const automatic = await chart({ type: 'histogram', x: 't' });
  assert.deepEqual(linesOf(automatic, 'value'), Array(6).fill('1'));
});

test('a density or violin of non-negative data is drawn from zero, and its data is whole', async () => {
  const rows = rowsOf('g v', ['a', 0], ['a', 1], ['a', 2], ['a', 9], ['b', -4], ['b', 3]);
  for (const [type, along] of Object.entries({ density: 'x', violin: 'y' })) {
    const { chart, filter } = chartBoard(rows);
    assert.ok(marksIn(await chart({ type, [along]: 'v' }), 'paths')[0].at[0] < -4);
    filter({ variable: 'g', values: ['a'] });
    const drawn = await chart({ type, [along]: 'v' });
    assert.equal(marksIn(drawn, 'paths')[0].at[0], 0);
    assert.ok(drawn.rows()[0][along] < 0);
  }
});
