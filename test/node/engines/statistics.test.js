import assert from 'node:assert/strict';
import { test } from 'node:test';
import { studentQuantile } from '../../../src/util/student.ts';
import { literal } from '../../../src/expr/expr.ts';
import { aggregate, filter, limit, sort } from '../../../src/plan/build.ts';
import { assertClose, runPlan } from '../helpers.js';

const STATS = [
  'count',
  'distinct',
  'sum',
  'mean',
  'min',
  'max',
  'sd',
  'se',
  'ci',
  'q1',
  'median',
  'q3',
  'low-whisker',
  'high-whisker',
];
const measures = (more) => STATS.map((stat) => ({ name: stat, stat, of: 'x', ...more }));
const figures = async (data, more) => (await runPlan([data], (scan) => aggregate(scan, [], measures(more))))[0];

test('each statistic of a small sample', async () => {
  const got = await figures({ x: [2, 4, 4, 4, 5, 5, 7, 29, null] });
  const sd = Math.sqrt(542 / 7);
  const want = {
    count: 8,
    distinct: 5,
    sum: 60,
    mean: 7.5,
    min: 2,
    max: 29,
    sd,
    se: sd / Math.sqrt(8),
    q1: 4,
    median: 4.5,
    q3: 5.5,
  };
  for (const [stat, value] of Object.entries({ ...want, 'low-whisker': 2, 'high-whisker': 7 })) {
    assertClose(got[stat], value);
  }
  assertClose(got.ci, want.se * 2.364624251592785, 1e-11);
});

test('with nothing to count, count, distinct and sum are 0 and the rest are missing', async () => {
  const [got] = await runPlan([{ x: [1] }], (scan) => aggregate(filter(scan, literal(false)), [], measures()));
  assert.deepEqual(
    got,
    Object.fromEntries(STATS.map((stat) => [stat, ['count', 'distinct', 'sum'].includes(stat) ? 0 : null])),
  );
});

test('whole weights count as repeated rows', async () => {
  const got = await figures({ x: [1, 5, 9, 100, 7], w: [3, 1, 2, 0, null] }, { weight: 'w' });
  for (const [stat, value] of Object.entries(await figures({ x: [1, 1, 1, 5, 9, 9] }))) assertClose(got[stat], value);
});

test('the scale of fractional weights does not move the median', async () => {
  for (const scale of [0.1, 0.37, 1.5]) {
    assert.equal(
      (await figures({ x: [1, 2, 3, 4], w: [1, 1, 1, 5].map((w) => w * scale) }, { weight: 'w' })).median,
      4,
    );
    assert.equal(
      (await figures({ x: [1, 2, 3, 4], w: [1, 1, 1, 1].map((w) => w * scale) }, { weight: 'w' })).median,
      2.5,
    );
  }
});

test('a negative weight is refused', () => assert.rejects(figures({ x: [1], w: [-1] }, { weight: 'w' }), /negative/));

test('sums and deviations keep their digits', async () => {
  assert.equal((await figures({ x: [1e16, 1, -1e16] })).sum, 1);
  assert.equal((await figures({ x: [1e12 + 1, 1e12 + 2, 1e12 + 3] })).sd, 1);
  assert.equal((await figures({ x: [0.1, 0.1, 0.1] })).sd, 0);
  assert.equal((await figures({ x: [1, Infinity] })).sum, Infinity);
});

test("Student's quantile agrees with its closed forms and with tables", () => {
  assertClose(studentQuantile(1), Math.tan(0.475 * Math.PI), 1e-11);
  assertClose(studentQuantile(2), 0.95 / Math.sqrt(2 * 0.975 * 0.025), 1e-11);
  assertClose(studentQuantile(10), 2.228138851986274, 1e-11);
  assertClose(studentQuantile(100), 1.983971518523552, 1e-11);
  assertClose(studentQuantile(1000), 1.962339080826408, 1e-11);
  assertClose(studentQuantile(499.9999999), studentQuantile(500), 1e-11);
});

test('bins are closed on the left, and the last at both ends', async () => {
  const rows = await runPlan([{ x: [-1, 0, 0.3, 0.29999, 10, 11, null] }], (input) => ({
    step: 'bin',
    input,
    name: 'x',
    of: 'x',
    edges: [0, 0.3, 10],
  }));
  assert.deepEqual(
    rows.map(({ x }) => x),
    [null, 0, 0.3, 0, 0.3, null, null],
  );
});

test('sorting is stable, puts listed values first and missing ones last', async () => {
  const data = { g: ['b', null, 'C', 'a', 'b'], i: [1, 2, 3, 4, 5] };
  const order = async (key, count) =>
    (await runPlan([data], (scan) => limit(sort(scan, [{ name: 'g', ...key }]), count))).map(({ i }) => i);
  assert.deepEqual(await order({}), [4, 1, 5, 3, 2]);
  assert.deepEqual(await order({ descending: true }), [3, 1, 5, 4, 2]);
  assert.deepEqual(await order({ first: ['C'] }, 2), [3, 4]);
});

test('a density has 512 points, reaches three bandwidths out, and has an area of 1', async () => {
  for (const length of [5, 20_000]) {
    const x = Array.from({ length }, (_, i) => Math.sin(i) * 10);
    const curve = await runPlan([{ x }], (input) => ({ step: 'density', input, by: [], of: 'x' }));
    assert.equal(curve.length, 512);
    assertClose(curve.reduce((sum, { density }) => sum + density, 0) * (curve[1].at - curve[0].at), 1, 2e-3);
  }
  const [first] = await runPlan([{ x: [1, 2, 3, 4, 5] }], (input) => ({ step: 'density', input, by: [], of: 'x' }));
  assertClose(first.at, 1 - 3 * 0.9 * (2 / 1.34) * 5 ** -0.2);
});
