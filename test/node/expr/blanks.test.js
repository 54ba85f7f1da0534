import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseCondition } from '../../../src/expr/check.ts';
import { failsForMissing } from '../../../src/expr/missing-values.ts';
import { datasetJson } from '../clinical-views.js';
import { columnOf } from '../helpers.js';
import { boardWith } from '../random-views.js';

const ROWS = [
  { id: 1, DTHFL: 'Y', SERFL: 'Y', REASON: 'Death', CHOSEN: 'Y' },
  { id: 2, DTHFL: null, SERFL: 'N', REASON: 'lost', CHOSEN: null },
  { id: 3, DTHFL: null, SERFL: null, REASON: null, CHOSEN: null },
];

const sasBoard = () => boardWith([{ name: 't', data: datasetJson(ROWS) }]);

async function keptIds(board, where, from = 't') {
  board.filters.set({ id: 'f', from, where });
  return columnOf(board, from, 'id');
}

async function blanksOf({ graph, board }, name = 't') {
  await board.columns(name);
  return graph.catalog.get(name).columns.map(({ blanks }) => blanks);
}

const KEPT = {
  'DTHFL != "Y"': [2, 3],
  'DTHFL == ""': [2, 3],
  '!(DTHFL == "Y")': [2, 3],
  'DTHFL == REASON': [3],
  'REASON < "E"': [1, 3],
  'between(REASON, "", "E")': [1, 3],
  'REASON %in% c("", "lost")': [2, 3],
  'REASON %in% c(NA)': [3],
  'REASON not in ("lost")': [1, 3],
  'upper(REASON) %in% c("")': [3],
  'upper(REASON) %in% c(NA, "LOST")': [2, 3],
  'trim(REASON) != "lost"': [1, 3],
  'nchar(REASON) == 0': [3],
  '!starts_with(REASON, "D")': [2, 3],
  'grepl("^$", REASON)': [3],
  'concat(DTHFL, REASON) == "lost"': [2],
  'coalesce(DTHFL, "N") == "N"': [2, 3],
  'coalesce(DTHFL, REASON) != "lost"': [1, 3],
  'if_else(id > 1, DTHFL, "x") == ""': [2, 3],
  'is.na(DTHFL)': [2, 3],
  'is.na(upper(REASON))': [3],
};

test('a blank is the empty text in a comparison, and missing elsewhere', async () => {
  const { board } = sasBoard();
  assert.deepEqual(await board.rows('t'), ROWS);
  assert.deepEqual(await board.columns('t').then((columns) => columns[1]), { name: 'DTHFL', type: 'text' });
  for (const [where, ids] of Object.entries(KEPT)) assert.deepEqual(await keptIds(board, where), ids, where);
});

test('a flag has only "Y" and blanks, and outside SAS files needs keys="cdisc" and its name', async () => {
  const sources = [{ name: 't', data: ROWS }];
  const none = undefined;
  assert.deepEqual(await blanksOf(sasBoard()), [none, 'flag', 'text', 'text', 'flag']);
  assert.deepEqual(await blanksOf(boardWith(sources, { keys: 'cdisc' })), [none, 'flag', none, none, none]);

  const { board, graph } = boardWith(sources);
  assert.deepEqual(await keptIds(board, 'DTHFL != "Y"'), []);
  graph.configure({ keys: 'cdisc' });
  assert.deepEqual(await keptIds(board, 'DTHFL != "Y"'), [2, 3]);
});

test('a flag that nobody has is still a flag', async () => {
  const { board } = boardWith([{ name: 't', data: 'id,DTHFL\n1,\n2,NA' }], { keys: 'cdisc' });
  assert.deepEqual(await keptIds(board, 'DTHFL != "Y"'), [1, 2]);
});

test('transforms, their computed columns and merges keep blanks', async () => {
  const { board } = sasBoard();
  board.addTransform({ name: 'more', from: 't', compute: 'WHY = upper(REASON)', where: 'DTHFL != "Y" & WHY != "X"' });
  assert.deepEqual(await columnOf(board, 'more', 'WHY'), ['LOST', null]);
  assert.deepEqual(await keptIds(board, 'WHY == ""', 'more'), [3]);

  board.addPicks('p', { datasets: { choices: ['t'] }, variables: { selected: ['id', 'DTHFL'], multiple: true } });
  board.addMerge({ name: 'merged', picks: ['p'] });
  assert.deepEqual(await keptIds(board, 'DTHFL != "Y"', 'merged'), [2, 3]);
});

test('a condition on blanks is known to reject an unmatched row, or to keep it', () => {
  const fails = (where) => failsForMissing(parseCondition(where, (name) => ({ name, type: 'text', blanks: 'flag' })));
  assert.deepEqual(['FL == "Y"', 'upper(FL) %in% c("Y")', 'FL != "Y"', 'FL %in% c("")'].map(fails), [
    true,
    true,
    false,
    false,
  ]);
});
