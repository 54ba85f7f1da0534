import assert from 'node:assert/strict';
import { test } from 'node:test';
import { exportTargets, exportBoard, datasetTarget } from '../../../src/export/export.ts';
import { readTable } from '../../../src/read/read-table.ts';
import { database } from '../databases/duckdb.js';
import { assertScripts, fromDuckDb, LANGUAGES, optionsFor } from '../export/run-scripts.js';
import { differenceOf } from '../helpers.js';
import { NAMES, SEEDS, tablesOf } from '../random-views.js';
import { pipelineBoard } from './pipelines.js';

const sorted = (rows) =>
  rows.toSorted((a, b) => JSON.stringify(Object.values(a)).localeCompare(JSON.stringify(Object.values(b))));

for (const seed of SEEDS) {
  test(`each transform gives what DuckDB gives, on random tables ${seed}`, async () => {
    const { board, cases } = pipelineBoard(seed);
    for (const name of ['people', 'visits']) {
      await database.load(`${name} ${seed}`, await readTable(tablesOf(seed)[name]));
    }
    // Odd seeds have a filter on, which every stack must follow.
    if (seed % 2) board.filters.set({ from: 'visits', variable: NAMES.k, range: [3, 28] });
    await database.run(`CREATE OR REPLACE VIEW people AS FROM "people ${seed}"`);
    await database.run(
      `CREATE OR REPLACE VIEW visits AS FROM "visits ${seed}" ${seed % 2 ? 'WHERE x BETWEEN 3 AND 28' : ''}`,
    );
    const faults = [];
    for (const { name, title, sql, isOrdered } of cases) {
      const want = (await database.run(sql)).map((row) =>
        Object.fromEntries(Object.entries(row).map(([key, value]) => [key, fromDuckDb(value)])),
      );
      const got = await board.rows(name);
      const fault = isOrdered ? differenceOf(got, want) : differenceOf(sorted(got), sorted(want));
      if (fault) faults.push(`${title}: ${fault}`);
      if (want.length) assert.deepEqual(Object.keys(got[0] ?? want[0]), Object.keys(want[0]), title);
    }
    assert.deepEqual(faults, []);
  });
}

for (const language of LANGUAGES) {
  test(`each transform exports as ${language} that gives the same rows`, optionsFor(language), async () => {
    const scripts = [];
    for (const seed of SEEDS.slice(0, 2)) {
      const { graph, board, cases } = pipelineBoard(seed);
      if (seed % 2) board.filters.set({ from: 'visits', variable: NAMES.k, range: [3, 28] });
      for (const { name, title } of cases) {
        scripts.push({
          name: title,
          want: await board.rows(name),
          ...(await exportTargets(graph, [await graph.runOnce(() => datasetTarget(graph, name))], language)),
        });
      }
    }
    await assertScripts(language, scripts);
  });

  test(`a whole workspace exports as one ${language} script that gives every stack`, optionsFor(language), async () => {
    const { graph, board, cases } = pipelineBoard(1);
    board.filters.set({ from: 'visits', variable: NAMES.k, range: [3, 28] });
    const from = ['few', ...cases.map(({ name }) => name)];
    const script = await exportBoard(graph, language, { from });
    const wanted = await Promise.all(from.map(async (name) => [name, await board.rows(name)]));
    // SQL ends with a SELECT for each, and the driver gives only the first.
    const only = (name) =>
      script.code.replace(/^SELECT \* FROM result_(\w+);$/gm, (line, own) => (own === name ? line : ''));
    await assertScripts(
      language,
      language === 'sql'
        ? wanted.map(([name, want]) => ({ ...script, name, want, code: only(name) }))
        : [{ ...script, name: 'workspace', want: Object.fromEntries(wanted) }],
    );
  });
}
