// Selections keep the same rows on a database and in exported scripts as the row-by-row evaluator does.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { readTable } from '../../../src/core.ts';
import { exportTargets } from '../../../src/export/export.ts';
import { select } from '../../../src/plan/build.ts';
import { constantBatch } from '../../../src/plan/query-batch.ts';
import { database } from '../databases/duckdb.js';
import { assertScripts, LANGUAGES, optionsFor } from '../export/run-scripts.js';
import { columnOf, SEED } from '../helpers.js';
import { buildBoard, highlightedIds, selectingBoards } from './random-selections.js';
import { expectedIds } from './selections-row-by-row.js';

const isTelling = (given) =>
  given.links.length > 1 &&
  given.views.every(({ selection }) => selection.length) &&
  expectedIds(given).every(([, ids]) => ids.length > 0);
const boards = fc.sample(selectingBoards.filter(isTelling), { seed: SEED, numRuns: 12 });

test('DuckDB keeps the selected rows, also if one table is in memory', async () => {
  for (const [index, given] of boards.entries()) {
    const tableName = (name) => `selections ${index} ${name}`;
    for (const [name, rows] of Object.entries(given.tables)) {
      await database.load(tableName(name), await readTable(rows));
    }
    const { board } = buildBoard(given, (name) =>
      name === `t${index % 8}`
        ? { data: given.tables[name] }
        : { table: tableName(name), connection: database.connection },
    );
    for (const [name, want] of expectedIds(given)) {
      const got = await columnOf(board, name, 'id');
      assert.deepEqual(
        got.toSorted((a, b) => a - b),
        want,
        `board ${index}, ${name}`,
      );
    }
  }
});

test('DuckDB highlights a row that is matched by a missing value', async () => {
  const tables = {
    t0: [{ id: 0, x: 1, g: 'a' }],
    t1: [1, null, 2].map((x, id) => ({ id, k0: 0, x, g: 'a' })),
  };
  for (const [name, rows] of Object.entries(tables)) await database.load(`marked ${name}`, await readTable(rows));
  const links = [{ parent: 't0', child: 't1', on: [['k0', 'id']] }];
  const views = [{ from: 't1', where: { against: 't0' }, selection: [{ variable: 'g', values: ['a'] }] }];
  const given = { tables, links, views, transform: { table: 't0' }, filters: [] };
  const { graph } = buildBoard(given, (name) => ({ table: `marked ${name}`, connection: database.connection }));
  assert.deepEqual((await highlightedIds(graph, 't1')).sort(), [1, 2]);
});

for (const language of LANGUAGES) {
  test(`the exported ${language} keeps the selected rows`, optionsFor(language), async () => {
    const cases = [];
    for (const [index, given] of boards.entries()) {
      const { graph } = buildBoard(given);
      for (const [name, ids] of expectedIds(given)) {
        const plan = await graph.runOnce(() => constantBatch(select(graph.keptRows(name, { scopes: [] }), ['id'])));
        const script = await exportTargets(graph, [{ heading: name, plan }], language);
        cases.push({ name: `board ${index}, ${name}`, want: ids.map((id) => ({ id })), ...script });
      }
    }
    await assertScripts(language, cases);
  });
}
