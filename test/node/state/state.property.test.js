import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { conditionOn, linkedTables, linksFor } from '../board/random-boards.js';
import { boardOf, SEED } from '../helpers.js';

const states = linkedTables.chain((board) => {
  const condition = conditionOn(Object.keys(board.tables));
  const flags = fc.record({ lift: fc.boolean(), enabled: fc.boolean(), id: fc.constantFrom('a', 'b', 'c', 'd') });
  const filters = fc.array(
    fc.tuple(condition, flags).map(([each, more]) => ({ ...each, ...more })),
    { maxLength: 4 },
  );
  return fc
    .record({
      declared: filters.map((list) => [...new Map(list.map((each) => [each.id, each])).values()]),
      changed: filters,
      removed: fc.subarray(['a', 'b']),
      selection: fc.array(condition, { maxLength: 2 }),
      picked: fc.constantFrom('g', 'x', 'site'),
      part: fc.jsonValue({ maxDepth: 2 }),
    })
    .map((state) => ({ ...board, ...state }));
});

test('save, restore and save again gives the same document and the same rows', async () => {
  await fc.assert(
    fc.asyncProperty(states, async ({ tables, links, declared, changed, removed, selection, picked, part }) => {
      const [first, second] = [0, 1].map(() => {
        const board = boardOf(tables, linksFor(links), { filters: declared });
        return { board, view: board.addView({ from: 't0', id: 'v' }), picks: board.addPicks('p') };
      });
      const rowsOf = ({ board }) => Promise.all(Object.keys(tables).map((name) => board.rows(name)));
      const start = await rowsOf(first);
      for (const filter of changed) first.board.filters.set(filter);
      for (const id of removed) first.board.filters.remove(id);
      first.view.selection = selection;
      first.picks.select({ variables: [picked] });
      first.board.part('own').set(part);
      const saved = first.board.saveState();

      assert.deepEqual(await second.board.restoreState(JSON.stringify(saved)), { skipped: [] });
      assert.deepEqual(second.board.saveState(), saved);
      assert.deepEqual(await rowsOf(second), await rowsOf(first));
      assert.deepEqual(second.picks.selected.variables, [picked]);
      second.board.undo();
      assert.deepEqual(await rowsOf(second), start);
    }),
    { seed: SEED, numRuns: 60 },
  );
});
