import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { MemoryEngine } from '../../../src/engines/memory/memory-engine.ts';
import { PrefixSums } from '../../../src/engines/memory/prefix-sums.ts';
import { tuning } from '../../../src/engines/memory/tally.ts';
import { among, anyOf, call, column, within } from '../../../src/expr/expr.ts';
import { aggregate, filter, filterByPredicates, sort } from '../../../src/plan/build.ts';
import { Table } from '../../../src/table/table.ts';
import { buildCoded, buildVector } from '../../../src/table/vector.ts';
import { SEED } from '../helpers.js';

const maybe = (arbitrary) => fc.option(arbitrary, { freq: 8 });
const place = fc.integer({ min: -40, max: 40 }).map((n) => n / 7);
const number = fc.oneof({ weight: 20, arbitrary: place }, fc.constantFrom(Infinity, -Infinity));
const row = fc.record({
  x: maybe(number),
  y: maybe(place),
  g: maybe(fc.nat(3)),
  whole: maybe(fc.integer({ min: -1e9, max: 1e9 })),
  broken: maybe(place),
  w: maybe(fc.nat(5)),
});
const bound = maybe(fc.oneof(place, fc.double({ min: -7, max: 7, noNaN: true })));
const move = fc.record({ on: fc.constantFrom('x', 'x', 'x', 'y'), min: bound, max: bound });

const MEASURES = [
  { stat: 'count' },
  { stat: 'count', weight: 'w' },
  ...['whole', 'broken'].flatMap((of) =>
    ['sum', 'mean', 'min', 'max', 'distinct', 'median'].map((stat) => ({ stat, of })),
  ),
  { stat: 'mean', of: 'whole', weight: 'w' },
].map((measure, index) => ({ ...measure, name: `m${index}` }));

/** The answers after each move of two brushes: by group, over all, and across a link. */
async function answers(rows, build, moves, keepsOthers) {
  const vectorOf = (name) => build('number', rows.length, (at) => rows[at][name]);
  const engine = new MemoryEngine();
  const revision = engine.add(
    new Table(
      rows.length,
      Object.keys(rows[0]).map((name) => ({ name, type: 'number', vector: vectorOf(name) })),
    ),
  );
  const scan = { step: 'scan', source: 't', revision };
  const ranges = {};
  const all = [];
  for (const { on, min, max } of moves) {
    const others = keepsOthers ? [call('is_missing', column(on)), among(column(on), [Infinity])] : [];
    ranges[on] = anyOf([within(column(on), min, max), ...others]);
    const kept = Object.values(ranges).reduce(filter, scan);
    const linked = filterByPredicates(scan, [{ other: kept, on: [['g', 'g']] }]);
    for (const plan of [
      sort(aggregate(kept, ['g'], MEASURES), [{ name: 'g' }]),
      aggregate(kept, [], MEASURES),
      aggregate(linked, [], MEASURES),
    ]) {
      all.push((await engine.run(plan)).rows());
    }
  }
  return all;
}

test('prefix sums give exactly the answers of a scan, for any bounds', async (context) => {
  const used = context.mock.method(PrefixSums.prototype, 'within');
  await fc.assert(
    fc.asyncProperty(
      fc.array(row, { minLength: 1, maxLength: 120, size: 'max' }),
      fc.array(move, { minLength: 4, maxLength: 8 }),
      fc.boolean(),
      async (rows, moves, keepsOthers) => {
        Object.assign(tuning, { minRows: Infinity });
        const want = await answers(rows, buildVector, moves, keepsOthers);
        // A bucket for each value, several values a bucket, and codes with too many values for a bucket each.
        for (const [build, buckets] of [
          [buildCoded, undefined],
          [buildVector, 5],
          [buildCoded, 2],
        ]) {
          Object.assign(tuning, { minRows: 0, buckets });
          assert.deepEqual(await answers(rows, build, moves, keepsOthers), want);
        }
      },
    ),
    { seed: SEED, numRuns: 100 },
  );
  const hasContents = used.mock.calls.map((each) => !!each.this.index.contents);
  assert.ok(hasContents.filter(Boolean).length > 1000 && hasContents.filter((has) => !has).length > 1000);
});
