import assert from 'node:assert/strict';
import { test } from 'node:test';
import { datasets, picks, values, variables } from '../../../src/core.ts';
import { boardOf, columnOf, messages } from '../helpers.js';

const tables = {
  s: ['A', 'A', 'B', 'B', null].map((arm, index) => ({ id: index + 1, arm, age: 30 + 10 * index })),
  e: [
    [1, 'mild'],
    [1, 'severe'],
    [2, 'mild'],
    [3, 'severe'],
    [3, 'severe'],
  ].map(([id, sev], seq) => ({ id, sev, seq })),
  l: [
    [1, 'ALT'],
    [2, 'ALT'],
    [3, 'ALT'],
    [4, 'ALT'],
    [1, 'AST'],
    [2, 'AST'],
    [3, 'AST'],
  ].map(([id, p]) => ({ id, p })),
};
const trial = (details) =>
  boardOf(
    tables,
    [
      ['s', 'e', 'id'],
      ['s', 'l', 'id'],
    ],
    { details },
  );
const subjects = async (board, from = 's') => (await columnOf(board, from, 'id')).join('');

function merged(join, ...sides) {
  const board = trial();
  for (const [index, [dataset, variable, value]] of sides.entries()) {
    board.addPicks(
      'xy'[index],
      picks(datasets(dataset), variables(variable), ...(value ? [values(undefined, [value])] : [])),
    );
  }
  board.addMerge({ name: 'm', picks: ['x', 'y'], join });
  return board;
}

test('the rows that a left join padded can be selected, and that lifts', async () => {
  const board = merged('left', ['s', 'arm'], ['e', 'sev']);
  const view = board.addView({ from: 'm' });
  const select = async (list) => {
    view.selection = [{ variable: 'sev', values: list }];
    return [await subjects(board, 'm'), await subjects(board)];
  };
  assert.deepEqual(await select([null]), ['45', '45']);
  assert.deepEqual(await select(['mild', null]), ['1245', '1245']);
  board.filters.set({ from: 'e', variable: 'sev', values: ['mild'] });
  assert.deepEqual(await select([null]), ['345', '345']);
});

test('a full merge of siblings has no rows that are on neither side', async () => {
  const board = merged('full', ['e', 'sev', 'severe'], ['l', 'p', 'AST']);
  assert.deepEqual((await columnOf(board, 'm', 'id')).sort(), [1, 2, 3, 3]);
  board.addView({ from: 'm' }).selection = [{ variable: 'id', values: [2] }];
  assert.equal(await subjects(board, 'm'), '2');
});

test("a merge of picks that exclude each other's rows says so", async () => {
  assert.match(
    await messages(merged('inner', ['l', 'p', 'ALT'], ['l', 'p', 'AST'])),
    /x and y pick different rows of l/,
  );
});

for (const details of [{}, { e: { primaryKey: ['seq'] } }]) {
  test(`a selection lifts from a transform that uses an ancestor, ${details.e ? 'with' : 'without'} a key`, async () => {
    const board = trial(details);
    board.addTransform({ name: 'u', from: 'e', where: 's.arm == "A"', compute: 'old = s.age >= 40' });
    const view = board.addView({ from: 'u' });
    for (const [clause, want] of [
      [{ variable: 'sev', values: ['severe'] }, '1'],
      [{ variable: 'old', values: [true] }, '2'],
    ]) {
      view.selection = [clause];
      assert.deepEqual(await Promise.all(['u', 'e', 's'].map((from) => subjects(board, from))), [want, want, want]);
    }
  });
}

test('a range of picked values takes two ends, the lesser first', async () => {
  const board = trial();
  const handle = board.addPicks('p', picks(datasets('s'), variables('age'), values()));
  board.addPicks('q', picks(datasets('s'), variables('age'), values(undefined, '60, 40')));
  assert.match(await messages(board), /has the greater first/);
  assert.throws(() => handle.select({ values: [30, 40, 50] }), /two ends/);
});
