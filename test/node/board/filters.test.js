import assert from 'node:assert/strict';
import { test } from 'node:test';
import { boardOf, columnOf, messages } from '../helpers.js';

const t = [
  { id: 1, g: 'a', x: 0.1, at: '2024-05-01T21:59:59.999Z' },
  { id: 2, g: 'b', x: 0.3, at: '2024-05-01T22:00:00Z' },
  { id: 3, g: 'c', x: Infinity, at: '2024-05-02T23:59:59.500Z' },
  { id: 4, g: null, x: null, at: null },
];

async function kept(filter, options) {
  const board = boardOf({ t }, [], options);
  board.filters.set({ from: 't', ...filter });
  return columnOf(board, 't', 'id');
}

test('values are read as the type of their column', async () => {
  assert.deepEqual(await kept({ variable: 'id', values: ['2', 3] }), [2, 3]);
  assert.deepEqual(await kept({ variable: 'x', values: [Infinity] }), [3]);
  assert.deepEqual(await kept({ variable: 'at', values: [new Date('2024-05-01T22:00:00Z')] }), [2]);
});

test('an open end does not let the infinite in', async () => {
  assert.deepEqual(await kept({ variable: 'x', range: [0.3, null] }), [2]);
  assert.deepEqual(await kept({ variable: 'x', range: [0.3, null], keepInfinite: true, keepMissing: true }), [2, 3, 4]);
});

test("a day holds all its hours, by the board's zone", async () => {
  const filter = { variable: 'at', range: ['2024-05-02', '2024-05-02'] };
  assert.deepEqual(await kept(filter), [3]);
  assert.deepEqual(await kept(filter, { timeZone: 'Europe/Berlin' }), [2]);
});

test('choices limit what is kept and what is counted', async () => {
  assert.deepEqual(await kept({ variable: 'g', choices: ['b', 'a'] }), [1, 2]);
  assert.deepEqual(await kept({ variable: 'g', choices: ['b', 'a'], values: ['a', 'c'] }), [1]);
  const board = boardOf({ t }, [], { filters: [{ from: 't', variable: 'g', choices: ['b', 'z'] }] });
  assert.deepEqual(
    (await board.filters.counts('t g')).map(({ value, total }) => [value, total]),
    [
      ['b', 1],
      ['z', 0],
      [null, 1],
    ],
  );
});

test('a filter holds only in its scopes, and is one state in all of them', async () => {
  const board = boardOf({ t }, [], { filters: [{ from: 't', variable: 'g', values: ['a'], scopes: ['p', 'q'] }] });
  const counts = () => Promise.all([undefined, 'p', 'q', 'r'].map((scope) => board.count('t', { scope })));
  assert.deepEqual(await counts(), [4, 1, 1, 4]);
  board.filters.set({ ...board.filters.list()[0], values: ['a', 'b'] });
  assert.deepEqual(await counts(), [4, 2, 2, 4]);
});

test('a selection stays in its scope, and goes with its view', async () => {
  const board = boardOf({ t });
  const view = board.addView({ from: 't', scope: 'p' });
  view.selection = [{ anyOf: [[{ variable: 'g', values: ['a'] }], [{ variable: 'id', range: [4, 9] }]] }];
  assert.deepEqual([await board.count('t'), await columnOf(board, 't', 'id', { scope: 'p' })], [4, [1, 4]]);
  view.remove();
  assert.equal(await board.count('t', { scope: 'p' }), 4);
});

test('anchored filters stay, and fixed ones do not change', async () => {
  const board = boardOf({ t }, [], {
    filters: [
      { from: 't', variable: 'id', range: [2, 4], anchored: true },
      { from: 't', variable: 'g', values: ['b'], fixed: true },
    ],
  });
  board.filters.set({ from: 't', variable: 'g', values: ['c'] });
  board.filters.set({ from: 't', variable: 'id', range: [1, 3] });
  assert.deepEqual(await columnOf(board, 't', 'id'), [2]);
  board.filters.clear();
  assert.deepEqual(await columnOf(board, 't', 'id'), [1, 2, 3]);
});

test('what list() gives is a copy', async () => {
  const board = boardOf({ t }, [], { filters: [{ from: 't', variable: 'g', values: ['a'] }] });
  const [filter] = board.filters.list();
  filter.values.push('b');
  assert.equal(await board.count('t'), 1);
  board.filters.set(filter);
  assert.equal(await board.count('t'), 2);
});

test('a filter that does not fit is reported while it lasts', async () => {
  const board = boardOf({ t });
  board.filters.set({ id: 'f', from: 't', variable: 'id', values: ['many'] });
  assert.match(await messages(board), /"f" is not applied. id takes a number, not "many"/);
  board.filters.set({ id: 'f', from: 't', variable: 'g', range: [1, 2] });
  assert.match(await messages(board), /g holds text, and a range needs numbers or dates/);
  board.filters.remove('f');
  assert.equal(await messages(board), '');
});

test('a filter of the wrong shape is refused at once', () => {
  const { filters } = boardOf({ t });
  assert.throws(() => filters.set({ variable: 'g' }), /needs from/);
  assert.throws(() => filters.set({ from: 't', variable: 'g', values: 'a' }), /must be a list/);
  assert.throws(() => filters.set({ from: 't', variable: 'x', range: [1] }), /two ends/);
  assert.deepEqual(filters.list(), []);
});

test('a question about what is not there is rejected', async () => {
  const board = boardOf({ t, later: undefined });
  await assert.rejects(board.count('u'), /no dataset "u"/);
  await assert.rejects(board.rows('t', { columns: ['idd'] }), /Did you mean "id"/);
  await assert.rejects(board.count('later'), /no data yet/);
});
