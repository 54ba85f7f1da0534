import assert from 'node:assert/strict';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import '../../../extensions/assays/index.ts';
import { random } from '../../../scripts/example-data/tools.js';
import { createBoard } from '../../../src/core.ts';
import { tryChart } from '../../../src/testing.ts';
import { SEEDS } from '../random-views.js';

const listed = (key, count) => Array.from({ length: count }, (_, at) => ({ [key]: `${key}${at}`, odd: at % 2 }));
const sides = (height, width) => [
  { name: 'genes', data: listed('g', height), primaryKey: ['g'] },
  { name: 'cells', data: listed('c', width), primaryKey: ['c'] },
];
const matrix = (data, options, name = 'm') => ({
  name,
  kind: 'matrix',
  data,
  options: { rows: 'genes', columns: 'cells', ...options },
});
const market = (kind, ...lines) => `%%MatrixMarket matrix ${kind}\n% A comment\n${lines.join('\n')}\n`;
const problemsOf = async (board) => {
  await board.settled();
  return board.problems.map(({ message }) => message).join('\n');
};

for (const seed of SEEDS) {
  test(`every way to write random matrix ${seed} gives the same figures, cut by a filter`, async () => {
    const { below, next } = random(seed * 7919 + 5);
    const height = 2 + below(6);
    const width = 2 + below(9);
    const number = () => [0, 0, 0, below(900), below(1e6) / 1000, -next() * 1e-7, next() * 1e25][below(7)];
    const rows = Array.from({ length: height }, () => Array.from({ length: width }, number));
    const entries = rows
      .flatMap((row, g) => row.flatMap((value, c) => (value ? { g: g + 1, c: c + 1, value } : [])))
      .sort(() => next() - 0.5);
    const sparse = market(
      'coordinate real general',
      `${height} ${width} ${entries.length}`,
      ...entries.map(({ g, c, value }) => `${g} ${c} ${value}`),
    );
    const columns = rows[0].map((_, c) => rows.map((row) => row[c]));
    const written = [
      [sparse],
      [gzipSync(sparse.replaceAll('\n', '\r\n').replace(/(\d) /g, '$1\t '))],
      [
        market(
          'coordinate real general',
          `${width} ${height} ${entries.length}`,
          ...entries.map(({ g, c, value }) => `${c} ${g} ${value}`),
        ),
        { transposed: true },
      ],
      [market('array real general', `${height} ${width}`, ...columns.flat())],
      [[`"",${columns.map((_, c) => `c${c}`)}`, ...rows.map((row, g) => `g${g},${row}`).reverse()].join('\n')],
      [
        [`cell,${rows.map((_, g) => `g${g}`)}`, ...columns.map((column, c) => `c${c},${column}`)].join('\n'),
        { transposed: true },
      ],
    ];
    const board = createBoard({
      sources: [...written.map(([data, options], at) => matrix(data, options, `m${at}`)), ...sides(height, width)],
      filters: [{ from: 'cells', variable: 'odd', values: [1] }],
    });
    const want = columns.flatMap((column, c) =>
      c % 2 ? { c: `c${c}`, ...Object.fromEntries(column.map((value, g) => [`g${g}`, value])) } : [],
    );
    for (const at of written.keys()) assert.deepEqual(await board.rows(`m${at}`), want, `way ${at}`);
  });
}

for (const [data, message, options] of [
  [market('coordinate real general', '2 3 2', '1 1 1'), /cut off/],
  [market('coordinate real general', '2 3 1', '1 1 1', '2 2 2'), /Line 5 is one more/],
  [market('coordinate real general', '2 3 1', '3 1 1'), /Line 4 lies outside/],
  [market('coordinate real general', '2 3 1', '0 1 1'), /lies outside/],
  [market('coordinate real general', '2 3 2', '1 1', '2 2 2 2'), /Line 4 has too few/],
  [market('coordinate real general', '2 3 1', '1 1 1,5'), /"1,5", which is no number/],
  [market('coordinate real symmetric', '2 2 0'), /Only general/],
  [market('coordinate real general', '9000000000 3 1'), /past the limit/],
  [market('coordinate real general', '2 3 190000000'), /cut off/],
  [market('coordinate real general', '3 2 0'), /Switch the option transposed/],
  [market('coordinate real general', '2 3 0'), /no source "gens". Did you mean "genes"/, { rows: 'gens' }],
  [market('coordinate real general', '2 3 0'), /no option "transpose"/, { transpose: true }],
  [market('coordinate real general', '2 3 0'), /plain source/, { rows: 'm' }],
  ['g,c0,c7\ng0,1,2', /cells has no c "c7"/],
  ['g,c0\ng0,1\ng0,2', /Two columns are called "g0"/],
  ['g,c0\ng0,high', /"c0" holds text/],
]) {
  test(`a matrix is refused with ${message}`, async () => {
    assert.match(await problemsOf(createBoard({ sources: [...sides(2, 3), matrix(data, options)] })), message);
  });
}

test('assays hang under one subject table through a sample map that they share', async () => {
  const map = [
    ['rna', 's1', 1],
    ['rna', 's2', 2],
    ['protein', 's1', 2],
  ].map(([assay, sample, id]) => ({ assay, sample, id }));
  const options = { columns: 'map', assay: 'assay' };
  const board = createBoard({
    sources: [
      sides(1, 1)[0],
      { name: 'subjects', data: [{ id: 1 }, { id: 2 }], primaryKey: ['id'] },
      { name: 'map', data: map, primaryKey: ['assay', 'sample'] },
      matrix('g,s1,s2\ng0,10,20', options, 'rna'),
      matrix(market('coordinate pattern general', '1 1 2', '1 1', '1 1'), options, 'protein'),
    ],
    links: [{ parent: 'subjects', child: 'map' }],
    filters: [{ from: 'subjects', variable: 'id', values: [2] }],
  });
  assert.deepEqual(
    [await board.rows('rna'), await board.rows('protein')],
    [[{ sample: 's2', assay: 'rna', g0: 20 }], [{ sample: 's1', assay: 'protein', g0: 2 }]],
  );
});

test('a matrix follows the tables that describe it, and takes its link along when it goes', async () => {
  const [genes, cells] = sides(1, 2);
  const board = createBoard({ sources: [genes] });
  const own = board.addSource(matrix(market('array integer general', '1 2', 5, 6)));
  const samples = board.addSource(cells);
  await board.settled();
  samples.update({ data: listed('c', 3) });
  assert.match(await problemsOf(board), /2 samples, but/);
  await assert.rejects(board.rows('m'));
  samples.update({ data: listed('c', 2).reverse() });
  await board.settled();
  assert.deepEqual(await board.rows('m'), [
    { c: 'c1', g0: 5 },
    { c: 'c0', g0: 6 },
  ]);
  own.remove();
  assert.equal(await problemsOf(board), '');
});

test('a large matrix is used a feature at a time, and is never expanded', async () => {
  const sources = [...sides(20_000, 50_000), matrix(market('coordinate real general', '20000 50000 1', '20000 2 5'))];
  const { data } = await tryChart({ type: 'bubbles', from: 'm', x: 'cells.odd', y: 'g19999' }, { sources });
  assert.deepEqual(data.at(-1), { x: 1, y: 'g19999', mean: 5 / 25_000, percent: 100 / 25_000, n: 25_000 });
  await assert.rejects(createBoard({ sources }).rows('m'), /too large to use all its columns/);
});

test('two features with one label have a row of bubbles each', async () => {
  const [genes, cells] = sides(3, 1);
  genes.data = genes.data.map((row, at) => ({ ...row, symbol: at < 2 ? 'TBCE' : 'IL6' }));
  const values = matrix(market('array real general', '3 1', '1', '2', '3'), { label: 'symbol' });
  const { data } = await tryChart(
    { type: 'bubbles', from: 'm', x: 'cells.odd', y: 'g0, g1, g2' },
    { sources: [genes, cells, values] },
  );
  assert.deepEqual(
    data.map(({ y, mean }) => [y, mean]),
    [
      ['TBCE (g0)', 1],
      ['TBCE (g1)', 2],
      ['IL6', 3],
    ],
  );
});
