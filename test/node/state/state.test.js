import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { boardOf, columnOf, messages, shop, shopLinks } from '../helpers.js';

const country = { id: 'country', from: 'customers', variable: 'country', values: ['FR'] };
const cheap = { id: 'cheap', from: 'items', variable: 'price', range: [null, 2] };
const shopWith = (...filters) => boardOf(shop, shopLinks, { filters });
const prices = (board, options) => columnOf(board, 'items', 'price', options);

test('a state of version 1 opens whole', async () => {
  const json = fs.readFileSync(new URL('../../fixtures/state-v1.json', import.meta.url), 'utf8');
  const board = shopWith(country);
  const picks = board.addPicks('p');
  board.addView({ from: 'products', id: 'kinds' });
  assert.deepEqual(await board.restoreState(json), { skipped: [] });
  assert.deepEqual([await prices(board), await prices(board, { scope: 'side' })], [[1, 4], []]);
  assert.deepEqual([picks.selected.variables, board.part('note').get()], [['total'], { text: 'kept' }]);
  assert.deepEqual(board.saveState(), JSON.parse(json));
});

test('a state holds only what the viewer changed', async () => {
  const board = shopWith(country);
  await board.settled();
  assert.deepEqual(board.saveState(), { version: 1 });
});

const nested = (depth) => (depth ? [nested(depth - 1)] : 1);
const REFUSED = {
  'not valid JSON': '{"version": 1',
  'not a saved state': '[]',
  'no version': {},
  'newer Crossdeck': { version: 2 },
  'no such field': { version: 1, src: 'data.csv' },
  'filters/0/range': { version: 1, filters: [{ ...cheap, range: [1] }] },
  'a variable or a where': { version: 1, filters: [{ id: 'a', from: 'items' }] },
  '5 MB': { version: 1, parts: { a: 'x'.repeat(5e6) } },
  32: { version: 1, parts: { a: nested(40) } },
};
for (const [reason, state] of Object.entries(REFUSED)) {
  test(`a refused state changes nothing: ${reason}`, async () => {
    const board = shopWith();
    board.filters.set(cheap);
    const before = board.saveState();
    await assert.rejects(board.restoreState(state), new RegExp(reason, 'i'));
    assert.deepEqual([board.saveState(), await prices(board)], [before, [1, 2]]);
    assert.match(await messages(board), /not restored/);
  });
}

test('a state cannot change a fixed filter, or remove an anchored one', async () => {
  const board = shopWith({ ...country, values: ['DE'], fixed: true }, { ...cheap, anchored: true });
  const { skipped } = await board.restoreState({ version: 1, filters: [country], removedFilters: ['cheap'] });
  assert.match(skipped.join(), /"country" is fixed.*"cheap" is anchored/);
  assert.deepEqual(await prices(board), [1, 2]);
  await board.restoreState({ version: 1, filters: [{ ...cheap, range: [2, 9], anchored: false }] });
  board.filters.clear();
  assert.deepEqual(await prices(board), [2, 4, 8]);
});

test('an anchored filter that code added outlasts a state that leaves it out', async () => {
  const board = shopWith();
  board.filters.set({ ...cheap, anchored: true });
  await board.restoreState({ version: 1 });
  assert.deepEqual(await prices(board), [1, 2]);
});

test('where the data has changed, what fits is restored and the rest is listed', async () => {
  const board = shopWith();
  board.addPicks('p');
  const { skipped } = await board.restoreState({
    version: 1,
    filters: [cheap, { id: 'gone', from: 'items', variable: 'weight', values: [1] }],
    picks: { p: { variables: ['age'], variablesOf: 'customers' }, q: {} },
    selections: { old: { conditions: [{ variable: 'price', values: [1] }] } },
  });
  assert.deepEqual(await prices(board), [1, 2]);
  assert.match(skipped.join(), /"gone".*weight.*had age.*"q".*"old"/);
});

test('undo and redo go step by step, and a restore is one step', async () => {
  const board = shopWith();
  assert.equal(board.canUndo, false);
  board.filters.set(cheap);
  await board.restoreState({ version: 1, filters: [country], parts: { a: 1 } });
  const seen = [];
  for (const step of ['undo', 'undo', 'undo', 'redo', 'redo']) {
    board[step]();
    seen.push((await prices(board)).join(''));
  }
  assert.deepEqual([seen, board.canRedo], [['12', '1248', '1248', '12', '8'], false]);
  board.undo();
  board.filters.remove('cheap');
  assert.equal(board.canRedo, false);
});

test('a part is saved and undone with the rest, whatever its name', async () => {
  const board = shopWith();
  const part = board.part('__proto__');
  const seen = [];
  part.subscribe((value) => seen.push(value));
  for (const act of [() => {}, () => part.set({ tab: 2 }), () => board.undo(), () => board.redo()]) {
    act();
    await board.settled();
  }
  assert.deepEqual(seen, [undefined, { tab: 2 }, undefined, { tab: 2 }]);
  const other = shopWith();
  await other.restoreState(JSON.stringify(board.saveState()));
  assert.deepEqual(other.part('__proto__').get(), { tab: 2 });
});

test('a pattern that could take for ever is not run', async () => {
  const where = 'matches(name, "(a+)+$")';
  const { skipped } = await shopWith().restoreState({ version: 1, filters: [{ id: 'f', from: 'customers', where }] });
  assert.match(skipped.join(), /"f" was left out/);
});
