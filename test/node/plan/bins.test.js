import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { evenEdges, roundEdges } from '../../../src/plan/bins.ts';
import { DAY } from '../../../src/table/time.ts';
import { SEED } from '../helpers.js';

function assertCovers(edges, min, max) {
  assert.ok(edges.length >= 2 && edges.length < 200, `${edges.length} edges`);
  assert.ok(edges[0] <= min && edges.at(-1) >= max);
  assert.ok(edges.every((edge, index) => index === 0 || edge > edges[index - 1]));
}

test('round edges rise, and leave no number out', () => {
  const number = fc.oneof(
    fc.integer().map((n) => n / 1000),
    fc.double({ min: -1e18, max: 1e18, noNaN: true }).filter((n) => Math.abs(n) > 1e-30),
  );
  fc.assert(
    fc.property(number, number, fc.integer({ min: 1, max: 50 }), (a, b, count) => {
      const min = Math.min(a, b);
      const max = Math.max(a, b);
      assertCovers(
        roundEdges({ min, max, integers: Number.isInteger(a) && Number.isInteger(b) }, count, 'number'),
        min,
        max,
      );
    }),
    { seed: SEED, numRuns: 2000 },
  );
});

test('edges of dates are whole days, and leave no date out', () => {
  const span = fc.oneof(fc.nat(120), fc.nat(40000));
  fc.assert(
    fc.property(
      fc.integer({ min: -20000, max: 30000 }),
      span,
      fc.integer({ min: 1, max: 50 }),
      (first, days, count) => {
        const extent = { min: first * DAY, max: (first + days) * DAY, integers: true };
        for (const edges of [roundEdges(extent, count, 'date'), evenEdges(extent, count, 'date')]) {
          assertCovers(edges, extent.min, extent.max);
          assert.ok(edges.every((edge) => edge % DAY === 0));
        }
      },
    ),
    { seed: SEED, numRuns: 2000 },
  );
});

test('edges are the numbers that one would write', () => {
  assert.deepEqual(roundEdges({ min: 0.12, max: 0.5, integers: false }, 4, 'number'), [0.1, 0.2, 0.3, 0.4, 0.5]);
  assert.deepEqual(roundEdges({ min: 1, max: 3, integers: true }, 30, 'number'), [1, 2, 3, 4]);
});
