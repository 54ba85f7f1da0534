import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DuckDBInstance } from '@duckdb/node-api';
import fc from 'fast-check';
import { datasets, picks, values, variables } from '../../../src/core.ts';
import { boardOf, SEED } from '../helpers.js';

const maybe = (arbitrary) => fc.option(arbitrary, { freq: 6 });
const letter = fc.constantFrom('a', 'b', 'c');
const tableOf = (keys) =>
  fc
    .array(fc.record({ ...Object.fromEntries(keys.map((key) => [key, maybe(fc.nat(7))])), v: maybe(letter) }), {
      maxLength: 12,
      size: 'max',
    })
    .map((rows) =>
      [{ ...Object.fromEntries(keys.map((key) => [key, 0])), v: 'a' }, ...rows].map((row, id) => ({ ...row, id })),
    );

// who has two children, and labs has a child of its own.
const LINKS = [
  ['who', 'events', 'who_id = id'],
  ['who', 'labs', 'who_id = id'],
  ['labs', 'notes', 'labs_id = id'],
];
const COLUMNS = { who: [], events: ['who_id'], labs: ['who_id'], notes: ['labs_id'] };
const LINE = ['events', 'who', 'labs', 'notes'];

const cases = fc.record({
  tables: fc.record(Object.fromEntries(Object.entries(COLUMNS).map(([name, keys]) => [name, tableOf(keys)]))),
  ends: fc.shuffledSubarray(LINE, { minLength: 2, maxLength: 2 }),
  picked: fc.tuple(
    ...[0, 1].map(() =>
      fc.option(
        fc.uniqueArray(letter).map((some) => ['a', ...some]),
        { freq: 2 },
      ),
    ),
  ),
  join: fc.constantFrom('inner', 'left', 'full'),
  keptWho: fc.option(fc.uniqueArray(letter, { minLength: 1 }), { freq: 2 }),
});

const sqlValue = (value) => (value === null ? 'NULL' : typeof value === 'string' ? `'${value}'` : value);

/** The same merge, written by hand for DuckDB. */
function query({ tables, ends, picked, join, keptWho }) {
  const raw = Object.entries(tables).map(([name, rows]) => {
    const names = ['id', 'v', ...COLUMNS[name]];
    return `raw_${name}(${names}) AS (VALUES ${rows.map((row) => `(${names.map((each) => sqlValue(row[each]))})`)})`;
  });
  const kept = {
    who: `v IN (${keptWho?.map(sqlValue)})`,
    events: 'who_id IN (SELECT id FROM kept_who)',
    labs: 'who_id IN (SELECT id FROM kept_who)',
    notes: 'labs_id IN (SELECT id FROM kept_labs)',
  };
  const filtered = Object.entries(kept).map(
    ([name, test]) => `kept_${name} AS (SELECT * FROM raw_${name} WHERE ${keptWho ? test : 'true'})`,
  );
  const side = (name) => {
    const chosen = picked[ends.indexOf(name)];
    return `(SELECT * FROM kept_${name} WHERE ${chosen ? `v IN (${chosen.map(sqlValue)})` : 'true'}) ${name}`;
  };
  const [from, to] = ends.map((name) => LINE.indexOf(name));
  const path = from < to ? LINE.slice(from, to + 1) : LINE.slice(to, from + 1).reverse();
  const joins = path.slice(1).map((name, index) => {
    const [parent, child] = LINKS.find((link) => link.includes(name) && link.includes(path[index]));
    // After a full join, a key is that of whichever side has the row.
    const throughWho = index > 0 && path[index] === 'who';
    const parentKey = throughWho ? `coalesce(who.id, ${path[index - 1]}.who_id)` : `${parent}.id`;
    return `${join} JOIN ${side(name)} ON ${parentKey} = ${child}.${parent}_id`;
  });
  return `WITH ${[...raw, ...filtered]} SELECT ${ends[0]}.v, ${ends[1]}.v FROM ${side(path[0])} ${joins.join(' ')}
    WHERE ${ends[0]}.id IS NOT NULL OR ${ends[1]}.id IS NOT NULL`;
}

test('merges give the rows that DuckDB gives', async () => {
  const database = await (await DuckDBInstance.create()).connect();
  const sorted = (rows) => rows.map((row) => JSON.stringify(row)).sort();
  await fc.assert(
    fc.asyncProperty(cases, async (given) => {
      const { tables, ends, picked, join, keptWho } = given;
      const board = boardOf(tables, LINKS, { filters: [{ from: 'who', variable: 'v', values: keptWho ?? undefined }] });
      for (const [index, name] of ends.entries()) {
        const chosen = picked[index];
        board.addPicks(
          `p${index}`,
          picks(datasets(name), variables('v'), chosen ? values(undefined, (value) => chosen.includes(value)) : {}),
        );
      }
      const merge = board.addMerge({ name: 'm', picks: ['p0', 'p1'], join, manyToMany: true });
      const got = (await board.rows('m')).map((row) => [row[merge.names.p0[0]], row[merge.names.p1[0]]]);
      assert.deepEqual(sorted(got), sorted((await database.runAndReadAll(query(given))).getRows()));
    }),
    { seed: SEED, numRuns: 250 },
  );
  database.closeSync();
});
