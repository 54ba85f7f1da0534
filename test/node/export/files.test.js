import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { test } from 'node:test';
import { unzipSync } from 'fflate';
import { root } from '../../../scripts/run.js';
import { serve } from '../../../scripts/serve.js';
import { zipBundle, exportBoard } from '../../../src/export/export.ts';
import { shop, shopLinks } from '../helpers.js';
import { boardWith } from '../random-views.js';
import { assertScripts, LANGUAGES, optionsFor, runScripts } from './run-scripts.js';

const fixture = (name) => new Uint8Array(fs.readFileSync(`${root}/${name}`));
/** A file that is too long to stand in the script. */
const long = (header, line, end = '\n') =>
  [header, ...Array.from({ length: 320 }, (_, row) => line(row))].join(end) + end;
const day = (row) => String(1 + (row % 28)).padStart(2, '0');

const FILES = {
  plain: long(
    'zip,size,day,ok',
    (row) => `0${row},${row % 9 ? row / 4 : 'NA'},2024-03-${day(row)},${row % 2 ? 'TRUE' : 'FALSE'}`,
  ),
  european: `\uFEFF${long('Größe;Tag;Ort', (row) => `${row},5;${day(row)}.03.2024;"a;""${row}"""`, '\r\n')}`,
  tabs: long('a\t2024\twhen', (row) => `${row}\t${row % 3 ? 'x' : ''}\t2024-03-${day(row)} 08:30:00`),
  decorated: long('price,share,code', (row) => `"$1,${100 + row}.50",${row}%,${row % 2 ? '"NA"' : 'b'}`),
  latin: Uint8Array.from(
    long('nom,n', (row) => `é${row},${row}`),
    (char) => char.charCodeAt(0),
  ),
  json: fixture('node_modules/vega-datasets/data/penguins.json'),
  rows: Array.from({ length: 400 }, (_, row) => ({ n: row / 7, text: ['', 'NA', null, 'a\nb'][row % 4] })),
};

async function casesFor(language, files, options = {}) {
  const cases = [];
  for (const [name, source] of Object.entries(files)) {
    const { graph, board } = boardWith([{ name, ...source }]);
    cases.push({
      name,
      want: await board.rows(name),
      ...(await exportBoard(graph, language, { from: name, ...options })),
    });
  }
  return cases;
}

for (const language of LANGUAGES) {
  test(`the exported ${language} reads each kind of file with the same types`, optionsFor(language), async () => {
    const files = Object.fromEntries(Object.entries(FILES).map(([name, data]) => [name, { data }]));
    const cases = await casesFor(language, files);
    await assertScripts(language, cases);
    assert.deepEqual(
      [...cases[0].files.values()],
      [new TextEncoder().encode(FILES.plain)],
      'the file itself goes along',
    );
  });

  test(
    `the exported ${language} reads SAS and SPSS files from their address`,
    optionsFor(language),
    async (context) => {
      const server = await serve({ '/': `${root}/test/fixtures` });
      context.after(server.close);
      const names = ['people-v8.xpt', 'people-zsav.sav'];
      const cases = await casesFor(
        language,
        Object.fromEntries(names.map((name) => [name, { src: `${server.origin}/${name}` }])),
      );
      for (const [index, { code }] of cases.entries()) {
        assert.ok(
          code.includes(
            createHash('sha256')
              .update(fixture(`test/fixtures/${names[index]}`))
              .digest('hex'),
          ),
        );
      }
      await assertScripts(language, cases);
    },
  );

  test(`the exported ${language} has a full join on keys of different types`, optionsFor(language), async () => {
    const { graph, board } = boardWith([
      {
        name: 'sites',
        data: [
          { id: 1, size: 5 },
          { id: 2, size: 6 },
        ],
        primaryKey: ['id'],
      },
      {
        name: 'visits',
        data: [
          { id: '1', cost: 7 },
          { id: 'x', cost: 8 },
        ],
      },
    ]);
    board.addLink({ parent: 'sites', child: 'visits' });
    board.addPicks('s', { datasets: { choices: 'sites' }, variables: { selected: 'size' } });
    board.addPicks('v', { datasets: { choices: 'visits' }, variables: { selected: 'cost' } });
    board.addMerge({ name: 'both', picks: ['s', 'v'], join: 'full' });
    const want = await board.rows('both');
    assert.equal(want.length, 3);
    await assertScripts(language, [{ name: 'both', want, ...(await exportBoard(graph, language, { from: 'both' })) }]);
  });

  test(`the exported ${language} applies picks, merges and transforms`, optionsFor(language), async () => {
    const { graph, board } = boardWith(
      Object.entries(shop).map(([name, data]) => ({ name, data, primaryKey: name === 'items' ? [] : ['id'] })),
    );
    for (const [parent, child, by] of shopLinks) board.addLink({ parent, child, by });
    board.addPicks('c', {
      datasets: { choices: 'customers' },
      variables: { selected: 'country' },
      values: { selected: ['FR'] },
    });
    board.addPicks('o', { datasets: { choices: 'orders' }, variables: { selected: 'total' } });
    for (const join of ['inner', 'left', 'full']) board.addMerge({ name: join, picks: ['c', 'o'], join });
    board.addTransform({ name: 'dear', from: 'items', compute: 'share = price / orders.total', where: 'share > 0.3' });
    board.filters.set({ from: 'products', variable: 'category', values: ['jam'], lift: true });
    const cases = [];
    for (const name of ['inner', 'left', 'full', 'dear']) {
      cases.push({ name, want: await board.rows(name), ...(await exportBoard(graph, language, { from: name })) });
    }
    assert.ok(cases.every(({ want }) => want.length));
    await assertScripts(language, cases);
  });
}

test('a script holds only what its figure depends on, each step once', async () => {
  const { board } = boardWith(Object.entries(shop).map(([name, data]) => ({ name, data })));
  for (const [parent, child, by] of shopLinks) board.addLink({ parent, child, by });
  board.filters.set({ from: 'customers', variable: 'country', values: ['FR'] });
  board.filters.set({ from: 'customers', variable: 'name' });
  board.filters.set({ from: 'items', variable: 'price', range: [2, null] });
  board.filters.set({ from: 'orders', variable: 'total', range: [0, 1], enabled: false });
  const code = await board.code('r', { from: 'orders' });
  assert.doesNotMatch(code, /items|products|price|\bname\b/);
  assert.deepEqual(code.match(/\b(filter|semi_join|mutate|arrange)\(/g), ['filter(', 'semi_join(']);
  await assert.rejects(board.code('python'), /cannot be "python"/);
});

test('the script of a whole board has a result for each dataset', async () => {
  const { board } = boardWith([
    { name: 'a b', data: shop.orders },
    { name: 'a-b', data: shop.products },
  ]);
  const [result] = await runScripts('js', [{ code: await board.code('js') }]);
  assert.deepEqual(result, { 'a b': shop.orders, 'a-b': shop.products });
});

test('a bundle has the script and the data, and no secret of an address', async (context) => {
  const server = await serve({ '/': `${root}/node_modules/vega-datasets/data` });
  context.after(server.close);
  const { graph } = boardWith([{ name: 'p', src: `${server.origin}/penguins.json?token=hush` }]);
  const files = unzipSync(
    new Uint8Array(await (await zipBundle(await exportBoard(graph, 'sql', { from: 'p' }, true))).arrayBuffer()),
  );
  assert.deepEqual(Object.keys(files), ['script.sql', 'data/p.json']);
  assert.doesNotMatch(new TextDecoder().decode(files['script.sql']), /hush/);
});
