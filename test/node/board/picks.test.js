import assert from 'node:assert/strict';
import { test } from 'node:test';
import { datasets, picks, values, variables } from '../../../src/core.ts';
import { boardOf, columnOf, messages, shop, shopLinks } from '../helpers.js';

const a = [1, 2, 3, 4, 5, 6].map((n) => ({
  n,
  g: n % 2 ? 'odd' : 'even',
  h: n > 4 ? 'odd' : 'low',
  m: n * 10,
  gap: n > 1 ? n : null,
}));
const b = [
  { z: 1, g: 'odd' },
  { z: 2, g: 'other' },
];

async function picksOn(...steps) {
  const board = boardOf({ a, b });
  const handle = board.addPicks('p', picks(...steps));
  await board.settled();
  const select = async (part) => {
    handle.select(part);
    await board.settled();
    return handle.selected;
  };
  return { board, handle, select };
}

test('everything is offered, and the first is selected', async () => {
  const { handle } = await picksOn();
  assert.deepEqual(handle.choices, { datasets: ['a', 'b'], variables: ['n', 'g', 'h', 'm', 'gap'], values: [] });
  assert.deepEqual(handle.selected, { datasets: ['a'], variables: ['n'], values: [] });
});

test('later steps keep what fits, and otherwise return to their defaults', async () => {
  const { select } = await picksOn(variables(undefined, 'g'), values());
  assert.deepEqual((await select({ values: ['odd'] })).values, ['odd']);
  assert.deepEqual(await select({ datasets: ['b'] }), { datasets: ['b'], variables: ['g'], values: ['odd'] });
  assert.deepEqual(await select({ variables: ['z'] }), { datasets: ['b'], variables: ['z'], values: [1, 2] });
  assert.deepEqual(await select({ datasets: ['a'] }), { datasets: ['a'], variables: ['g'], values: ['even', 'odd'] });
});

test('a new dataset is never seen with an old variable', async () => {
  const { handle } = await picksOn();
  handle.select({ datasets: ['b'] });
  assert.deepEqual(handle.selected, { datasets: ['b'], variables: ['z'], values: [] });
});

test('variable choices can differ by dataset, and be functions', async () => {
  const { handle, select } = await picksOn(
    datasets(({ columns }) => columns.length > 1),
    variables({ a: 'where(has_missing)', '*': ({ type }) => type === 'text' }),
  );
  assert.deepEqual(handle.choices.variables, ['gap']);
  assert.deepEqual((await select({ datasets: ['b'] })).variables, ['g']);
});

test('multiple, ordered and fixed', async () => {
  const chosen = async (options) =>
    (await (await picksOn(variables(undefined, '2:3', options))).select({ variables: ['m', 'n'] })).variables;
  assert.deepEqual(await chosen({}), ['m']);
  assert.deepEqual(await chosen({ multiple: true }), ['n', 'm']);
  assert.deepEqual(await chosen({ multiple: true, ordered: true }), ['m', 'n']);
  assert.deepEqual(await chosen({ multiple: true, fixed: true }), ['g', 'h']);
});

test('a number has a range, which is not carried to another variable', async () => {
  const { board, handle, select } = await picksOn(datasets('a'), variables('n, m, gap'), values());
  board.addMerge({ name: 'anl', picks: ['p'] });
  assert.deepEqual(handle.choices.values, [1, 6]);
  assert.deepEqual((await select({ values: [2, 3] })).values, [2, 3]);
  assert.deepEqual(await columnOf(board, 'anl', 'n'), [2, 3]);
  assert.deepEqual((await select({ variables: ['gap'] })).values, [2, 6]);
  assert.equal(await board.count('anl'), 6);
});

test('the values of several variables are the combinations that occur', async () => {
  const { board, handle, select } = await picksOn(
    datasets('a'),
    variables('g, h', 'everything()', { multiple: true }),
    values(),
  );
  board.addMerge({ name: 'anl', picks: ['p'] });
  assert.deepEqual(handle.choices.values, [
    ['even', 'low'],
    ['even', 'odd'],
    ['odd', 'low'],
    ['odd', 'odd'],
  ]);
  await select({
    values: [
      ['even', 'low'],
      ['odd', 'odd'],
    ],
  });
  assert.deepEqual([await board.count('anl'), await board.count('a')], [3, 6]);
});

test('a mistake in a spec is reported', async () => {
  assert.match(await messages((await picksOn(datasets('a'), variables('nn, g'))).board), /a has no column "nn"/);
  assert.match(
    await messages((await picksOn(datasets('a'), variables('g'), values(undefined, 'od'))).board),
    /g has no value "od"/,
  );
});

function merged(spec, ...named) {
  const board = boardOf({ ...shop, lone: [{ x: 1 }] }, shopLinks);
  const handles = named.map(([dataset, variable], index) =>
    board.addPicks(`p${index}`, picks(datasets(dataset), variables(variable))),
  );
  return {
    board,
    handles,
    merge: board.addMerge({ name: 'anl', picks: named.map((_, index) => `p${index}`), ...spec }),
  };
}

test('a merge has keys and picked columns, renames a clash, and follows the filters', async () => {
  const { board, merge } = merged({}, ['customers', 'name'], ['items', 'price'], ['products', 'name']);
  board.filters.set({ from: 'customers', variable: 'country', values: ['FR'] });
  assert.deepEqual(await board.rows('anl'), [
    { id: 2, name: 'Bo', id_orders: 12, product_id: 8, price: 8, name_products: 'Plum' },
  ]);
  assert.deepEqual(merge.names, { p0: ['name'], p1: ['price'], p2: ['name_products'] });
});

test('a picks with nothing selected adds no join', async () => {
  const { board, handles } = merged({}, ['customers', 'name'], ['orders', 'total']);
  handles[1].select({ variables: [] });
  assert.deepEqual(await columnOf(board, 'anl', 'name'), ['Ada', 'Bo', 'Cy']);
});

test('unlinked datasets, and a join that multiplies rows, are refused by name', async () => {
  assert.match(
    await messages(merged({}, ['customers', 'name'], ['lone', 'x']).board),
    /customers and lone are not linked/,
  );
  const across = [
    ['customers', 'name'],
    ['products', 'name'],
  ];
  assert.match(await messages(merged({}, ...across).board), /customers and products meet only in items.*many-to-many/);
  assert.equal(await merged({ manyToMany: true }, ...across).board.count('anl'), 4);
});

test('transforms come after the filters, chain, and see their ancestors', async () => {
  const board = boardOf(shop, shopLinks);
  board.addTransform({
    name: 'taxed',
    from: 'items',
    compute: 'gross = price * 2, home = customers.country == "DE"',
    where: 'gross > 2',
  });
  board.addTransform({ name: 'home', from: 'taxed', compute: 'gross = gross + orders.total', where: 'home' });
  assert.deepEqual(await columnOf(board, 'home', 'gross'), [9, 15]);
  board.filters.set({ from: 'products', variable: 'category', values: ['tea'] });
  assert.deepEqual(await board.rows('home'), [{ order_id: 11, product_id: 7, price: 4, gross: 15, home: true }]);
});

test('a selection in a derived dataset lifts to the datasets behind it', async () => {
  const board = boardOf(shop, shopLinks);
  board.addTransform({ name: 'taxed', from: 'items', compute: 'gross = price * 2' });
  board.addView({ from: 'taxed' }).selection = [{ variable: 'gross', range: [10, null] }];
  assert.deepEqual(await columnOf(board, 'customers', 'name'), ['Bo']);
});

test('a transform of itself, or of a child, is refused', async () => {
  const board = boardOf(shop, shopLinks);
  board.addTransform({ name: 'x', from: 'y' });
  board.addTransform({ name: 'y', from: 'x' });
  board.addTransform({ name: 'z', from: 'orders', where: 'items.price > 1' });
  assert.match(
    await messages(board),
    /x is made from itself[^]*z can use only the columns of orders and of its ancestors/,
  );
});
