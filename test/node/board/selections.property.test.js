import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { columnOf, SEED } from '../helpers.js';
import { buildBoard, highlightedIds, selectingBoards } from './random-selections.js';
import { expectedIds } from './selections-row-by-row.js';

test('selections with where, picks, selects and lift keep the rows that a row-by-row evaluator does', async () => {
  let narrowed = 0;
  await fc.assert(
    fc.asyncProperty(selectingBoards, async (given) => {
      const { graph, board } = buildBoard(given);
      // A filter that lifts carries up whatever else removes rows beside it, but a highlight that does not lift stays.
      const isComparable = given.views.every(({ lift }) => lift) || !given.filters.some(({ lift }) => lift);
      for (const [name, want] of expectedIds(given)) {
        assert.deepEqual(await columnOf(board, name, 'id'), want, `the rows of ${name}`);
        if (isComparable) assert.deepEqual(await highlightedIds(graph, name), want, `the highlighted rows of ${name}`);
        if (want.length > 0 && want.length < given.tables[name]?.length) narrowed++;
      }
      assert.doesNotMatch(board.problems.map(({ message }) => message).join(), /does not lift|is not applied/);
    }),
    { seed: SEED, numRuns: 300 },
  );
  assert.ok(narrowed > 300, `only ${narrowed} of the random tables were partly kept`);
});
