import assert from 'node:assert/strict';
import { test } from 'node:test';
import { resolveView } from '../../../src/board/views/resolve-view.ts';
import { constantBatch } from '../../../src/plan/query-batch.ts';
import { boardWith } from '../random-views.js';

test("where(has_missing) chooses a view's columns from all rows, whatever the filters", async () => {
  const { graph, board } = boardWith([{ name: 't', data: 'id,weight,note\n1,70,a\n2,,' }]);
  board.filters.set({ from: 't', variable: 'id', values: [1] });
  const chosen = (list) =>
    graph.runOnce(() => {
      const { fields } = resolveView(graph, { from: 't', channels: { columns: { list } } });
      return constantBatch(fields.columns.map(({ variable }) => variable));
    });
  assert.deepEqual(await chosen('where(has_missing)'), ['weight', 'note']);
  assert.deepEqual(await chosen('where(is.numeric) & !where(has_missing)'), ['id']);
});
