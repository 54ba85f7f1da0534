import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { readTable } from '../../../src/core.ts';
import { SEED } from '../helpers.js';

const types = (table) => table.columns.map(({ type }) => type);
const cells = async (data) => (await readTable(data)).rows().map((row) => Object.values(row)[0]);

test('CSV gives the five types', async () => {
  const table = await readTable(
    'n,t,b,d,dt\n1.5,a,TRUE,2024-03-01,2024-03-01 08:00:00\n-2e3,b,false,2024-03-02,2024-03-02\n',
  );
  assert.deepEqual(types(table), ['number', 'text', 'boolean', 'date', 'datetime']);
  assert.deepEqual(table.rows()[1], { n: -2000, t: 'b', b: false, d: '2024-03-02', dt: '2024-03-02T00:00:00.000Z' });
});

test('an unquoted NA or an empty cell is missing, and a quoted NA is text', async () => {
  assert.deepEqual(await cells('a,b\n"NA",1\nNA,2\n,3\nx,4'), ['NA', null, null, 'x']);
  assert.deepEqual(await cells('a\n1\nNA\nNaN\nInf\n-Inf'), [1, null, null, Infinity, -Infinity]);
});

test('quoted digits are text where only text is quoted, and numbers where everything is', async () => {
  assert.deepEqual(await cells('"site","n"\n"701",1\n"702",2'), ['701', '702']);
  assert.deepEqual(await cells('"site","n"\n"701","1"\n"702","2"'), [701, 702]);
});

test('codes keep their digits', async () => {
  assert.deepEqual(await cells('a\n12\n007'), ['12', '007']);
  assert.deepEqual(await cells('a\n1\n12345678901234567890'), ['1', '12345678901234567890']);
  assert.deepEqual(await cells('a\n1.50\n-0.0\n2.\nx'), ['1.50', '-0.0', '2.', 'x']);
});

test('blank and repeated names lose no column', async () => {
  const { columns } = await readTable('a,a,,a 2\n1,2,3,4');
  assert.deepEqual(
    columns.map(({ name }) => name),
    ['a', 'a 3', 'column 3', 'a 2'],
  );
});

test('a broken file is refused with its line', async () => {
  await assert.rejects(readTable('a,b\n1,2\n3,4,5'), /Line 3 has more cells/);
  await assert.rejects(readTable('a,b\r\n1,"2\r\n3,4'), /Line 2 opens a quote/);
  await assert.rejects(readTable(' \n'), /empty/);
  await assert.rejects(readTable('<!DOCTYPE html><p>'), /web page/);
  await assert.rejects(readTable('[{"a":1},]'), /not valid JSON/);
  await assert.rejects(readTable({ a: [1], b: [1, 2] }), /"b" has 2 values, but "a" has 1/);
  await assert.rejects(readTable([{ a: 1 }, 2]), /Row 2/);
});

test('JSON keeps the empty string, finds dates, and takes its columns from every row', async () => {
  const table = await readTable('[{"t":"","d":"2024-03-01"},{"t":"NA","d":null,"constructor":true}]');
  assert.deepEqual(types(table), ['text', 'date', 'boolean']);
  assert.deepEqual(table.rows(), [
    { t: '', d: '2024-03-01', constructor: null },
    { t: 'NA', d: null, constructor: true },
  ]);
});

test('rows, columns, bytes and files give the same table', async () => {
  const want = [{ a: 1 }, { a: null }];
  for (const data of [
    want,
    { a: new Float64Array([1, NaN]) },
    new TextEncoder().encode('\uFEFFa\n1\nNA'),
    new Blob(['a\n1\nNA\n']),
  ]) {
    assert.deepEqual((await readTable(data)).rows(), want);
  }
});

test('whatever is written as CSV is read back', async () => {
  const text = fc.string({ unit: fc.constantFrom('a', ',', '"', '\n', '\r', ' ', 'é', ';') }).map((tail) => `x${tail}`);
  const number = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true, min: -1e15, max: 1e15 }),
    fc.integer().map((n) => n / 1000),
  );
  const row = fc.record({ t: text, n: number.map((n) => n + 0) }, { noNullPrototype: true });
  await fc.assert(
    fc.asyncProperty(
      fc.array(row, { minLength: 1, maxLength: 40 }),
      fc.constantFrom('\n', '\r\n', '\r'),
      async (rows, end) => {
        const lines = rows.map(({ t, n }) => `"${t.replaceAll('"', '""')}",${n}`);
        assert.deepEqual((await readTable(['t,n', ...lines].join(end))).rows(), rows);
      },
    ),
    { seed: SEED, numRuns: 200 },
  );
});

test('a long file reports progress, and can be given up', async () => {
  const text = `a,b\n${'123456,abcdef\n'.repeat(200_000)}`;
  const shares = [];
  assert.equal((await readTable(text, { progress: (share) => shares.push(share) })).length, 200_000);
  assert.ok(shares.length >= 2 && shares[0] < shares[1]);
  await assert.rejects(readTable(text, { signal: AbortSignal.abort() }), { name: 'AbortError' });
});
