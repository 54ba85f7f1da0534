import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createBoard } from '../../../src/core.ts';
import { boardOf, columnOf, messages, shop, shopLinks } from '../helpers.js';

test('a filter travels down, and with lift also up and across', async () => {
  const board = boardOf(shop, shopLinks);
  const counts = () => Promise.all(['customers', 'orders', 'items', 'products'].map((name) => board.count(name)));
  board.filters.set({ from: 'products', variable: 'category', values: ['tea'] });
  assert.deepEqual(await counts(), [3, 3, 2, 1]);
  board.filters.set({ from: 'products', variable: 'category', values: ['tea'], lift: true });
  assert.deepEqual(await counts(), [1, 2, 2, 1]);
  assert.equal(await messages(board), '');
});

test('a number key matches the same key read as text', async () => {
  const board = boardOf({ p: [{ k: 7 }, { k: 8 }], c: [{ k: '007' }, { k: '8' }] }, [['p', 'c', 'k']]);
  board.filters.set({ from: 'p', variable: 'k', values: [7] });
  assert.deepEqual(await columnOf(board, 'c', 'k'), ['007']);
});

test('each fault in the keys gets a plain message', async () => {
  const one = [{ k: 1 }, { k: 2 }];
  const many = [{ k: 1 }, { k: 1 }, { k: 2 }];
  const said = (...given) => messages(boardOf(...given));
  assert.match(
    await said({ many }, [], { details: { many: { primaryKey: ['k'] } } }),
    /primary key of many is not unique.*k = 1/,
  );
  assert.match(await said({ one, many }, [['many', 'one', 'k']]), /looks reversed.*Swap parent and child/);
  assert.match(
    await said({ one, c: [{ k: 1 }, { k: 5 }, { k: null }] }, [['one', 'c', 'k']]),
    /2 rows of c have no parent in one/,
  );
  assert.match(
    await said({ a: one, b: one, c: one }, [
      ['a', 'b', 'k'],
      ['b', 'c', 'k'],
      ['a', 'c', 'k'],
    ]),
    /loop: a – b – c – a.*second name/,
  );
  assert.match(await said({ a: one }, [['a', 'a', 'k']]), /loop/);
  assert.match(
    await said(shop, [['customers', 'orders', 'id = customer_id']]),
    /customers has no column "customer_id"/,
  );
  assert.match(await said({ one, many }, [['one', 'many']]), /needs by, or a primary-key on one/);
  assert.equal(
    await said({ one, many }, [
      ['one', 'many', 'k'],
      ['one', 'many', 'k'],
    ]),
    '',
  );
});

test('keys="cdisc" links to ADSL in any letter case, and passes over what does not fit', async () => {
  const subject = (usubjid, more) => ({ studyid: 's', usubjid, ...more });
  const tables = {
    Adsl: [subject('1', { sex: 'F' }), subject('2', { sex: 'M' })],
    adae: [subject('1'), subject('1'), subject('2')],
    notes: [{ text: 'x' }],
  };
  const board = boardOf(tables, [], { keys: 'cdisc' });
  board.filters.set({ from: 'Adsl', variable: 'sex', values: ['F'] });
  assert.deepEqual([await board.count('adae'), await board.count('notes'), await messages(board)], [2, 1, '']);
});

test('another set of datasets keeps the filters that fit, and reports the others', async () => {
  const board = createBoard({
    sources: [
      {
        name: 't',
        set: 'A',
        data: [
          { g: 'x', n: 1 },
          { g: 'y', n: 2 },
        ],
      },
      { name: 't', set: 'B', data: [{ g: 'x' }, { g: 'x' }, { g: 'y' }] },
    ],
    filters: [
      { from: 't', variable: 'g', values: ['x'] },
      { from: 't', variable: 'n', range: [0, 5] },
    ],
  });
  assert.deepEqual([board.sets, await board.count('t'), await messages(board)], [['A', 'B'], 1, '']);
  board.activeSet = 'B';
  assert.equal(await board.count('t'), 2);
  assert.match(await messages(board), /"t n" is not applied. t has no column "n"/);
  board.activeSet = 'A';
  assert.equal(await messages(board), '');
  assert.throws(() => (board.activeSet = 'C'), /cannot be "C"/);
});

test('the latest data of a source wins, however slow the earlier was', async () => {
  const board = createBoard();
  const source = board.addSource({ name: 't', data: `a\n${'1\n'.repeat(1_500_000)}` });
  await Promise.resolve();
  source.update({ data: [{ a: 2 }] });
  await board.settled();
  assert.deepEqual(await board.rows('t'), [{ a: 2 }]);
});
