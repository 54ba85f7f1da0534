import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { boardOf, columnOf, SEED } from '../helpers.js';
import { naiveKept } from './row-by-row.js';
import { conditionOn, linkedTables, linksFor } from './random-boards.js';

const boards = linkedTables.chain((board) => {
  const condition = conditionOn(Object.keys(board.tables));
  const filter = fc
    .tuple(condition, fc.boolean(), fc.nat(5))
    .map(([each, lift, on]) => ({ ...each, lift, enabled: on > 0 }));
  const moment = fc.record({
    filters: fc.array(filter, { maxLength: 3 }),
    selection: fc.array(condition, { maxLength: 2 }),
  });
  return fc.array(moment, { minLength: 1, maxLength: 3 }).map((moments) => ({ ...board, moments }));
});

test('the engine keeps and counts the rows that a row-by-row evaluator does', async () => {
  let narrowed = 0;
  await fc.assert(
    fc.asyncProperty(boards, async ({ tables, links, moments }) => {
      const board = boardOf(tables, linksFor(links));
      const view = board.addView({ from: 't0' });
      // Several moments on one board also try what the engine has cached.
      for (const { filters, selection } of moments) {
        board.filters.clear();
        filters.forEach((filter, index) => board.filters.set({ ...filter, id: `f${index}` }));
        view.selection = selection;
        const conditions = [...filters, ...selection.map((each) => ({ ...each, lift: true }))];
        for (const [name, rows] of Object.entries(naiveKept(tables, links, conditions))) {
          assert.deepEqual(
            await columnOf(board, name, 'id'),
            rows.map(({ id }) => id),
          );
          if (rows.length > 0 && rows.length < tables[name].length) narrowed++;
        }
        for (const [index, { from, variable }] of filters.entries()) {
          const others = naiveKept(tables, links, conditions.toSpliced(index, 1))[from];
          const having = (rows, value) => rows.filter((row) => row[variable] === value).length;
          const want = [...new Set(tables[from].map((row) => row[variable]))].map((value) => [
            value,
            [having(others, value), having(tables[from], value)],
          ]);
          const got = (await board.filters.counts(`f${index}`)).map(({ value, count, total }) => [
            value,
            [count, total],
          ]);
          assert.deepEqual(new Map(got), new Map(want));
        }
      }
    }),
    { seed: SEED, numRuns: 200 },
  );
  assert.ok(narrowed > 200, `only ${narrowed} of the random tables were partly kept`);
});
